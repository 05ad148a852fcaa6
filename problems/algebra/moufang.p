% The octonions are not associative, but like every alternative ring they obey Moufang's laws.
% Status : Theorem

include('ring.ax').

fof(left, axiom, ![X, Y]: times(times(X, X), Y) = times(X, times(X, Y))).
fof(right, axiom, ![X, Y]: times(times(X, Y), Y) = times(X, times(Y, Y))).
fof(moufang, conjecture, ![X, Y, Z]:
    times(times(X, Y), times(Z, X)) = times(times(X, times(Y, Z)), X)).
