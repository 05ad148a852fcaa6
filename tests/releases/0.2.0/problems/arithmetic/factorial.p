% Unfolding a recursive definition.
% Status : Theorem

tff(factorial, type, factorial: $int > $int).
tff(base, axiom, factorial(0) = 1).
tff(step, axiom,
    ! [N: $int] : ($greater(N,0) => factorial(N) = $product(N,factorial($difference(N,1))))).
tff(of_three, conjecture, factorial(3) = 6).
