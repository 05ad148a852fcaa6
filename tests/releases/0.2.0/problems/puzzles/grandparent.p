% A question: who is a grandparent of Cleo? The output names the answer.
% Status : Theorem

fof(ada_ben, axiom, parent(ada,ben)).
fof(ben_cleo, axiom, parent(ben,cleo)).
fof(ben_dov, axiom, parent(ben,dov)).
fof(grandparent, axiom,
    ! [X,Z] : (grandparent(X,Z) <=> ? [Y] : (parent(X,Y) & parent(Y,Z)))).
fof(who, question, ? [X] : grandparent(X,cleo)).
