% SZS status Theorem for liars
% Checked: wholly, by the kernel
% Strategy: engine=herbrand,slice=100,unfold=off
% SZS output start CNFRefutation for liars
fof(s0, axiom, honest(ann) <=> ~ honest(bo), file('problems/puzzles/liars.p', ann_says)).
fof(s1, plain, (~ honest(ann) | ~ honest(bo)) & (honest(ann) | honest(bo)), inference(nnf,[status(thm)],[s0])).
cnf(s2, plain, ~ honest(ann) | ~ honest(bo), inference(clausify,[status(thm)],[s1])).
cnf(s3, plain, honest(ann) | honest(bo), inference(clausify,[status(thm)],[s1])).
fof(s4, axiom, honest(bo) <=> ~ honest(cy), file('problems/puzzles/liars.p', bo_says)).
fof(s5, plain, (~ honest(bo) | ~ honest(cy)) & (honest(bo) | honest(cy)), inference(nnf,[status(thm)],[s4])).
cnf(s6, plain, ~ honest(bo) | ~ honest(cy), inference(clausify,[status(thm)],[s5])).
cnf(s7, plain, honest(bo) | honest(cy), inference(clausify,[status(thm)],[s5])).
fof(s8, axiom, honest(cy) <=> (~ honest(ann) & ~ honest(bo)), file('problems/puzzles/liars.p', cy_says)).
fof(s9, plain, (~ honest(cy) | (~ honest(ann) & ~ honest(bo))) & (honest(cy) | honest(ann) | honest(bo)), inference(nnf,[status(thm)],[s8])).
cnf(s10, plain, ~ honest(cy) | ~ honest(ann), inference(clausify,[status(thm)],[s9])).
fof(s11, conjecture, ~ honest(ann) & honest(bo) & ~ honest(cy), file('problems/puzzles/liars.p', only_bo)).
fof(s12, negated_conjecture, ~ (~ honest(ann) & honest(bo) & ~ honest(cy)), inference(negated_conjecture,[status(cth)],[s11])).
cnf(s13, plain, honest(ann) | ~ honest(bo) | honest(cy), inference(clausify,[status(thm)],[s12])).
cnf(s14, plain, honest(cy), inference(unit_propagation,[status(thm)],[s7,s13,s2])).
cnf(s15, plain, ~ honest(bo), inference(unit_propagation,[status(thm)],[s14,s6])).
cnf(s16, plain, ~ honest(ann), inference(unit_propagation,[status(thm)],[s14,s10])).
cnf(s17, plain, $false, inference(unit_propagation,[status(thm)],[s15,s16,s3])).
% SZS output end CNFRefutation for liars
