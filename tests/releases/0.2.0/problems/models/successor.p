% Every model of these axioms is infinite, so the evidence is a saturation.
% Checked : no
% Status : Satisfiable

fof(zero_is_first, axiom, ! [X] : s(X) != zero).
fof(injective, axiom, ! [X,Y] : (s(X) = s(Y) => X = Y)).
