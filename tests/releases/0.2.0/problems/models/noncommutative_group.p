% Not every group is commutative. The smallest that is not has six elements.
% Engine : finite-model
% Status : CounterSatisfiable

include('../algebra/group.ax').
fof(commutative, conjecture, ! [X,Y] : mul(X,Y) = mul(Y,X)).
