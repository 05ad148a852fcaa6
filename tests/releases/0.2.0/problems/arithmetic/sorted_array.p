% The step of a binary search: in a sorted array, a value above the middle one lies to its right.
% Engine : herbrand
% Status : Theorem

tff(at, type, at: $int > $int).
tff(sorted, axiom, ! [I: $int, J: $int] : ($lesseq(I,J) => $lesseq(at(I),at(J)))).
tff(to_the_right, conjecture,
    ! [Middle: $int, I: $int] : ($less(at(Middle),at(I)) => $lesseq($sum(Middle,1),I))).
