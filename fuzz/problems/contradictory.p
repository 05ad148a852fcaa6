fof(moves, axiom, ! [X] : f(X) != X).
fof(flips, axiom, ! [X] : (p(X) <=> ~ p(f(X)))).
fof(round, axiom, f(f(f(a))) = a).
