% A group in which every element is its own inverse is commutative.
% Engine : saturation
% Status : Theorem

include('group.ax').
fof(involution, axiom, ! [X] : mul(X,X) = e).
fof(commutative, conjecture, ! [X,Y] : mul(X,Y) = mul(Y,X)).
