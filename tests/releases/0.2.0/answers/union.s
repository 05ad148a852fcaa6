% SZS status CounterSatisfiable for union
% Checked: wholly, by the kernel
% Strategy: engine=finite-model,slice=10
% SZS output start FiniteModel for union
thf(constant_0, type, union: ($i > $o) > ($i > $o) > $i > $o).
thf(constant_1, type, meet: ($i > $o) > ($i > $o) > $i > $o).
thf(constant_2, type, red: $i > $o).
thf(constant_3, type, round: $i > $o).
thf(constant_4, type, d0: $i).
thf(constant_5, type, d1: $i).
thf(domain_0, interpretation-domains, (! [X: $i] : ((X = d0) | (X = d1))) & $distinct(d0,d1)).
thf(mapping_0, interpretation-mappings, (union = (^ [A: ($i > $o),B: ($i > $o),X: $i] : ((A @ X) | (B @ X))))).
thf(mapping_1, interpretation-mappings, (meet = (^ [A: ($i > $o),B: ($i > $o),X: $i] : ((A @ X) & (B @ X))))).
thf(mapping_2, interpretation-mappings, (red = (^ [X: $i] : $true))).
thf(mapping_3, interpretation-mappings, (round = (^ [X: $i] : (~ (X = d0))))).
% SZS output end FiniteModel for union
