% Each islander always lies or never does. Ann says that Bo lies, Bo says that Cy lies,
% and Cy says that both of them lie. Only Bo is honest.
% Status : Theorem

fof(ann_says, axiom, honest(ann) <=> ~ honest(bo)).
fof(bo_says, axiom, honest(bo) <=> ~ honest(cy)).
fof(cy_says, axiom, honest(cy) <=> (~ honest(ann) & ~ honest(bo))).
fof(only_bo, conjecture, ~ honest(ann) & honest(bo) & ~ honest(cy)).
