% SZS status Satisfiable for heads_and_legs
% Checked: wholly, by the kernel
% Strategy: engine=herbrand,slice=20
% SZS output start Model for heads_and_legs
tff(type_1, type, hens: $int).
tff(type_2, type, goats: $int).
tff(type_9, type, d1_0: $i).
tff(domain_1, interpretation, ! [X0: $i] : (X0 = d1_0)).
tff(table_1, interpretation, hens = 7).
tff(table_2, interpretation, goats = 4).
% SZS output end Model for heads_and_legs
