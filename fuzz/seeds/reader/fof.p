fof(parent, axiom, ! [X] : ? [Y] : older(Y,X)).
fof(elder, axiom, ! [X,Y] : (older(X,Y) => wise(X))).
fof(cases, axiom, ! [X,Y] : (~ wise(X) | tame(X) | f(Y) = "c")).
fof(choice, axiom, (p <=> q) <=> (r <=> f(a) != f(b))).
fof(goal, conjecture, ! [X] : tame(X) | ((p <=> q) <=> ~ r)).
