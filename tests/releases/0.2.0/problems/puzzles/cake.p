% Who took the cake? The puzzle of docs/tutorial.md.
% Status : Theorem

fof(theft, axiom, ? [X] : took(X)).
fof(suspects, axiom, ! [X] : (took(X) => (X = ann | X = ben | X = cy))).
fof(locked, axiom, ! [X] : (took(X) => has_key(X))).
fof(keyless, axiom, ~ has_key(ann)).
fof(alibis, axiom, ! [X] : (with(X, ann) => ~ took(X))).
fof(alibi, axiom, with(ben, ann)).
fof(culprit, conjecture, took(cy)).
