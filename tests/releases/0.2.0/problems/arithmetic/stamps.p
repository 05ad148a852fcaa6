% Any amount from 8 up is a sum of threes and fives. Eliminating the quantifiers decides it.
% Checked : partly
% Status : Theorem

tff(stamps, conjecture,
    ! [N: $int] : ($greatereq(N,8) => ? [Threes: $int, Fives: $int] :
        ( $greatereq(Threes,0) & $greatereq(Fives,0)
        & N = $sum($product(3,Threes),$product(5,Fives)) ))).
