% A balance that grows every day is larger after two.
% Engine : saturation
% Status : Theorem

tff(balance, type, balance: $int > $rat).
tff(grows, axiom, ! [Day: $int] : $less(balance(Day),balance($sum(Day,1)))).
tff(two_days, conjecture, ! [Day: $int] : $less(balance(Day),balance($sum(Day,2)))).
