% The lambdas of a higher-order problem have been given names, and the logic hides behind them.
% Status : Theorem

fof(all, axiom, ![P]: (holds(app(all, P)) <=> ![X]: holds(app(P, X)))).
fof(union, axiom, ![X, A, B]: (in(X, union(A, B)) <=> (in(X, A) | in(X, B)))).
fof(insert, axiom, ![X, A]: insert(X, A) = union(single(X), A)).
fof(single, axiom, ![X, Y]: (in(X, single(Y)) <=> X = Y)).
fof(inner, axiom, ![X, A]: (holds(app(inner(X), A)) <=> in(X, insert(X, A)))).
fof(outer, axiom, ![X]: (holds(app(outer, X)) <=> holds(app(all, inner(X))))).
fof(goal, conjecture, holds(app(all, outer))).
