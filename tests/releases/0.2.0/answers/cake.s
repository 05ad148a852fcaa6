% SZS status Theorem for cake
% Checked: wholly, by the kernel
% Strategy: engine=herbrand,slice=10
% SZS output start CNFRefutation for cake
fof(s0, axiom, ? [X] : took(X), file('problems/puzzles/cake.p', theft)).
fof(s1, plain, ? [X0] : took(X0), inference(nnf,[status(thm)],[s0])).
fof(s2, plain, took(sK0), inference(skolemize,[status(esa),new_symbols(skolem,[sK0]),skolemize(X0,sK0)],[s1])).
cnf(s3, plain, took(sK0), inference(clausify,[status(thm)],[s2])).
fof(s4, axiom, ! [X] : (took(X) => (X = ann | X = ben | X = cy)), file('problems/puzzles/cake.p', suspects)).
cnf(s5, plain, ~ took(X0) | X0 = ann | X0 = ben | X0 = cy, inference(clausify,[status(thm)],[s4])).
fof(s6, axiom, ! [X] : (took(X) => has_key(X)), file('problems/puzzles/cake.p', locked)).
cnf(s7, plain, ~ took(X0) | has_key(X0), inference(clausify,[status(thm)],[s6])).
fof(s8, axiom, ~ has_key(ann), file('problems/puzzles/cake.p', keyless)).
cnf(s9, plain, ~ has_key(ann), inference(clausify,[status(thm)],[s8])).
fof(s10, axiom, ! [X] : (with(X, ann) => ~ took(X)), file('problems/puzzles/cake.p', alibis)).
cnf(s11, plain, ~ with(X0,ann) | ~ took(X0), inference(clausify,[status(thm)],[s10])).
fof(s12, axiom, with(ben, ann), file('problems/puzzles/cake.p', alibi)).
cnf(s13, plain, with(ben,ann), inference(clausify,[status(thm)],[s12])).
fof(s14, conjecture, took(cy), file('problems/puzzles/cake.p', culprit)).
fof(s15, negated_conjecture, ~ took(cy), inference(negated_conjecture,[status(cth)],[s14])).
cnf(s16, plain, ~ took(cy), inference(clausify,[status(thm)],[s15])).
cnf(s17, plain, ~ took(sK0) | sK0 = ann | sK0 = ben | sK0 = cy, inference(instantiation,[status(thm),instance(s5,[bind(X0,$fot(sK0))])],[s5])).
cnf(s18, plain, ~ took(sK0) | has_key(sK0), inference(instantiation,[status(thm),instance(s7,[bind(X0,$fot(sK0))])],[s7])).
cnf(s19, plain, has_key(sK0), inference(unit_propagation,[status(thm)],[s3,s18])).
cnf(s20, plain, sK0 != ann, inference(congruence,[status(thm)],[s9,s19])).
cnf(s21, plain, ~ with(ben,ann) | ~ took(ben), inference(instantiation,[status(thm),instance(s11,[bind(X0,$fot(ben))])],[s11])).
cnf(s22, plain, ~ took(ben), inference(unit_propagation,[status(thm)],[s13,s21])).
cnf(s23, plain, sK0 != ben, inference(congruence,[status(thm)],[s3,s22])).
cnf(s24, plain, sK0 = cy, inference(unit_propagation,[status(thm)],[s3,s20,s23,s17])).
cnf(s25, plain, $false, inference(congruence,[status(thm)],[s16,s3,s24])).
% SZS output end CNFRefutation for cake
