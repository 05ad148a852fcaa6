% SZS status Satisfiable for colouring
% Checked: wholly, by the kernel
% Strategy: engine=finite-model,slice=10
% SZS output start FiniteModel for colouring
tff(sort_5, type, region: $tType).
tff(sort_6, type, colour: $tType).
tff(type_1, type, start: region).
tff(type_2, type, next: region > region).
tff(type_3, type, red: colour).
tff(type_4, type, green: colour).
tff(type_5, type, blue: colour).
tff(type_6, type, paint: region > colour).
tff(type_d5_0, type, d5_0: region).
tff(type_d5_1, type, d5_1: region).
tff(type_d5_2, type, d5_2: region).
tff(type_d5_3, type, d5_3: region).
tff(type_d5_4, type, d5_4: region).
tff(distinct_5, interpretation,
    $distinct(d5_0,d5_1,d5_2,d5_3,d5_4)).
tff(domain_5, interpretation,
    ! [X0: region] : (X0 = d5_0 | X0 = d5_1 | X0 = d5_2 | X0 = d5_3 | X0 = d5_4)).
tff(type_d6_0, type, d6_0: colour).
tff(type_d6_1, type, d6_1: colour).
tff(type_d6_2, type, d6_2: colour).
tff(distinct_6, interpretation,
    $distinct(d6_0,d6_1,d6_2)).
tff(domain_6, interpretation,
    ! [X0: colour] : (X0 = d6_0 | X0 = d6_1 | X0 = d6_2)).
tff(table_1, interpretation,
    start = d5_0).
tff(table_2, interpretation,
    next(d5_0) = d5_1
  & next(d5_1) = d5_2
  & next(d5_2) = d5_3
  & next(d5_3) = d5_4
  & next(d5_4) = d5_0).
tff(table_3, interpretation,
    red = d6_0).
tff(table_4, interpretation,
    green = d6_1).
tff(table_5, interpretation,
    blue = d6_2).
tff(table_6, interpretation,
    paint(d5_0) = d6_0
  & paint(d5_1) = d6_1
  & paint(d5_2) = d6_2
  & paint(d5_3) = d6_0
  & paint(d5_4) = d6_1).
% SZS output end FiniteModel for colouring
