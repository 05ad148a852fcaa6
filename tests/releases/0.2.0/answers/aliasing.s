% SZS status Satisfiable for aliasing
% Checked: wholly, by the kernel
% Strategy: engine=herbrand,slice=2000,relevancy=off
% SZS output start FiniteModel for aliasing
tff(kind_0, type, array: ($tType * $tType) > $tType).
tff(constant_1, type, store: !> [T0: $tType,T1: $tType] : ((array(T0,T1) * T0 * T1) > array(T0,T1))).
tff(constant_2, type, const: !> [T0: $tType,T1: $tType] : (T1 > array(T0,T1))).
tff(constant_4, type, memory: array($int,$int)).
tff(constant_5, type, p: $int).
tff(constant_6, type, q: $int).
tff(mapping_0, interpretation-mappings, (memory = store($int,$int,const($int,$int,0),-8,9))).
tff(mapping_1, interpretation-mappings, (p = -8)).
tff(mapping_2, interpretation-mappings, (q = -8)).
% SZS output end FiniteModel for aliasing
