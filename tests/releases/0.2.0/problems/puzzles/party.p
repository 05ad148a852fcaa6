% Among six people, three all know each other or three are all strangers.
% Engine : herbrand
% Status : Unsatisfiable

cnf(ab, axiom, before(a,b)).
cnf(bc, axiom, before(b,c)).
cnf(cd, axiom, before(c,d)).
cnf(de, axiom, before(d,e)).
cnf(ef, axiom, before(e,f)).
cnf(in_a_row, axiom, ~ before(X,Y) | ~ before(Y,Z) | before(X,Z)).
cnf(no_friends, negated_conjecture,
    ~ before(X,Y) | ~ before(Y,Z) | ~ knows(X,Y) | ~ knows(Y,Z) | ~ knows(X,Z)).
cnf(no_strangers, negated_conjecture,
    ~ before(X,Y) | ~ before(Y,Z) | knows(X,Y) | knows(Y,Z) | knows(X,Z)).
