% The union of two sets need not be their intersection.
% Status : CounterSatisfiable
% Engine : finite-model

thf(union_type, type, union: ($i > $o) > ($i > $o) > $i > $o).
thf(meet_type, type, meet: ($i > $o) > ($i > $o) > $i > $o).
thf(red_type, type, red: $i > $o).
thf(round_type, type, round: $i > $o).

thf(union, definition, union = (^ [A: $i > $o, B: $i > $o, X: $i] : ((A @ X) | (B @ X)))).
thf(meet, definition, meet = (^ [A: $i > $o, B: $i > $o, X: $i] : ((A @ X) & (B @ X)))).
thf(both, axiom, ? [X: $i] : (meet @ red @ round @ X)).

thf(the_same, conjecture, (union @ red @ round) = (meet @ red @ round)).
