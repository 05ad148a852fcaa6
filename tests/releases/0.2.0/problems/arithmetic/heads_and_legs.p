% Hens and goats have 11 heads and 30 legs. The model says how many there are of each.
% Status : Satisfiable

tff(hens, type, hens: $int).
tff(goats, type, goats: $int).
tff(heads, axiom, $sum(hens,goats) = 11).
tff(legs, axiom, $sum($product(2,hens),$product(4,goats)) = 30).
