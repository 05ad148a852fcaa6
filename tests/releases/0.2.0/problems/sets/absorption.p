% The union with a subset adds nothing.
% Engine : saturation
% Status : Theorem

include('sets.ax').
fof(absorbed, conjecture, ! [A,B] : (subset(A,B) => union(A,B) = B)).
