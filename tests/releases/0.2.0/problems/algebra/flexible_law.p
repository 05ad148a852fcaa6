% The octonions are not associative, but like every alternative ring they are flexible.
% Status : Theorem

include('ring.ax').

fof(left, axiom, ![X, Y]: times(times(X, X), Y) = times(X, times(X, Y))).
fof(right, axiom, ![X, Y]: times(times(X, Y), Y) = times(X, times(Y, Y))).
fof(flexible, conjecture, ![X, Y]: times(times(X, Y), X) = times(X, times(Y, X))).
