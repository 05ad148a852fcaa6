% The larger of two numbers is at least their mean.
% Status : Theorem

tff(max, type, max: ($real * $real) > $real).
tff(first, axiom, ! [X: $real, Y: $real] : ($greatereq(X,Y) => max(X,Y) = X)).
tff(second, axiom, ! [X: $real, Y: $real] : ($less(X,Y) => max(X,Y) = Y)).
tff(above_mean, conjecture,
    ! [X: $real, Y: $real] : $lesseq($product(0.5,$sum(X,Y)), max(X,Y))).
