% A lattice in which the two medians of any three elements are equal is distributive.
% Status : Unsatisfiable

cnf(meet_commutes, axiom, meet(X,Y) = meet(Y,X)).
cnf(join_commutes, axiom, join(X,Y) = join(Y,X)).
cnf(meet_associates, axiom, meet(meet(X,Y),Z) = meet(X,meet(Y,Z))).
cnf(join_associates, axiom, join(join(X,Y),Z) = join(X,join(Y,Z))).
cnf(meet_absorbs, axiom, meet(X,join(X,Y)) = X).
cnf(join_absorbs, axiom, join(X,meet(X,Y)) = X).
cnf(medians, axiom,
    join(meet(X,Y),join(meet(Y,Z),meet(Z,X))) = meet(join(X,Y),meet(join(Y,Z),join(Z,X)))).
cnf(not_distributive, negated_conjecture, meet(a,join(b,c)) != join(meet(a,b),meet(a,c))).
