% Four pigeons do not fit in three holes.
% Engine : herbrand
% Status : Unsatisfiable

tff(pigeon, type, pigeon: $tType).
tff(hole, type, hole: $tType).
tff(p1, type, p1: pigeon).
tff(p2, type, p2: pigeon).
tff(p3, type, p3: pigeon).
tff(p4, type, p4: pigeon).
tff(left, type, left: hole).
tff(middle, type, middle: hole).
tff(right, type, right: hole).
tff(home, type, home: pigeon > hole).

tff(four_pigeons, axiom, $distinct(p1,p2,p3,p4)).
tff(three_holes, axiom, ! [H: hole] : (H = left | H = middle | H = right)).
tff(no_sharing, axiom, ! [P: pigeon, Q: pigeon] : (home(P) = home(Q) => P = Q)).
