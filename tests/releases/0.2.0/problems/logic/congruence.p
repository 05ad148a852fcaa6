% What comes back after three steps and after five is a fixed point.
% Engine : herbrand
% Status : Theorem

fof(three, axiom, f(f(f(a))) = a).
fof(five, axiom, f(f(f(f(f(a))))) = a).
fof(fixed, conjecture, f(a) = a).
