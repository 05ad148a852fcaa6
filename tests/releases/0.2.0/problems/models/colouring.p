% A ring of five regions can be painted in three colours, with no neighbours alike.
% Engine : finite-model
% Status : Satisfiable

tff(region, type, region: $tType).
tff(colour, type, colour: $tType).
tff(start, type, start: region).
tff(next, type, next: region > region).
tff(red, type, red: colour).
tff(green, type, green: colour).
tff(blue, type, blue: colour).
tff(paint, type, paint: region > colour).

tff(ring, axiom, next(next(next(next(next(start))))) = start).
tff(three_colours, axiom, ! [C: colour] : (C = red | C = green | C = blue)).
tff(neighbours_differ, axiom, ! [R: region] : paint(R) != paint(next(R))).
