% The inverse of a product is the product of the inverses, reversed.
% Engine : saturation
% Status : Theorem

include('group.ax').
fof(reversed, conjecture, ! [X,Y] : inv(mul(X,Y)) = mul(inv(Y),inv(X))).
