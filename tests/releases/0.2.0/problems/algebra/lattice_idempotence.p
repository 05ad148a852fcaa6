% The two laws of absorption make the meet idempotent.
% Status : Unsatisfiable

cnf(meet_absorbs, axiom, meet(X,join(X,Y)) = X).
cnf(join_absorbs, axiom, join(X,meet(X,Y)) = X).
cnf(not_idempotent, negated_conjecture, meet(a,a) != a).
