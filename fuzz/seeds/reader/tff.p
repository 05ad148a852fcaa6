tff(one, type, one: $tType).
tff(c, type, c: one).
tff(size, type, size: one > $int).
tff(single, axiom, ! [X: one] : X = c).
tff(large, axiom, $less(1, size(c))).
tff(goal, conjecture, ! [X: one] : $less(5, $product(2, size(X)))).
