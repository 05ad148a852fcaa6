% Whales are mammals and mammals breathe air, so something in the sea breathes air.
% Status : Theorem

fof(whales_are_mammals, axiom, ! [X] : (whale(X) => mammal(X))).
fof(mammals_breathe, axiom, ! [X] : (mammal(X) => breathes_air(X))).
fof(fish_swim, axiom, ! [X] : (fish(X) => swims(X))).
fof(a_whale, axiom, ? [X] : (whale(X) & in_sea(X))).
fof(goal, conjecture, ? [X] : (in_sea(X) & breathes_air(X))).
