% No set holds just the sets that do not hold themselves.
% Status : Unsatisfiable

fof(russell, axiom, ? [R] : ! [X] : (in(X,R) <=> ~ in(X,X))).
