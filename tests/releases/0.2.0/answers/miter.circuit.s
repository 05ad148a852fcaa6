% SZS status Unsatisfiable for miter
% Checked: wholly, by the kernel
% Strategy: engine=circuit,slice=300
% SZS output start CNFRefutation for miter
fof(s0, axiom, g8 <=> (i0 & i1), file('problems/forms/miter.aag', gate_8)).
fof(s1, plain, (~ g8 | (i0 & i1)) & (g8 | ~ i0 | ~ i1), inference(nnf,[status(thm)],[s0])).
cnf(s2, plain, ~ g8 | i0, inference(clausify,[status(thm)],[s1])).
cnf(s3, plain, ~ g8 | i1, inference(clausify,[status(thm)],[s1])).
fof(s4, axiom, g10 <=> (g8 & i2), file('problems/forms/miter.aag', gate_10)).
fof(s5, plain, (~ g10 | (g8 & i2)) & (g10 | ~ g8 | ~ i2), inference(nnf,[status(thm)],[s4])).
cnf(s6, plain, ~ g10 | g8, inference(clausify,[status(thm)],[s5])).
cnf(s7, plain, ~ g10 | i2, inference(clausify,[status(thm)],[s5])).
fof(s8, axiom, g12 <=> (i1 & i2), file('problems/forms/miter.aag', gate_12)).
fof(s9, plain, (~ g12 | (i1 & i2)) & (g12 | ~ i1 | ~ i2), inference(nnf,[status(thm)],[s8])).
cnf(s10, plain, g12 | ~ i1 | ~ i2, inference(clausify,[status(thm)],[s9])).
fof(s11, axiom, g14 <=> (i0 & g12), file('problems/forms/miter.aag', gate_14)).
fof(s12, plain, (~ g14 | (i0 & g12)) & (g14 | ~ i0 | ~ g12), inference(nnf,[status(thm)],[s11])).
cnf(s13, plain, g14 | ~ i0 | ~ g12, inference(clausify,[status(thm)],[s12])).
fof(s14, axiom, g16 <=> (g10 & ~ g14), file('problems/forms/miter.aag', gate_16)).
fof(s15, plain, (~ g16 | (g10 & ~ g14)) & (g16 | ~ g10 | g14), inference(nnf,[status(thm)],[s14])).
cnf(s16, plain, ~ g16 | g10, inference(clausify,[status(thm)],[s15])).
cnf(s17, plain, ~ g16 | ~ g14, inference(clausify,[status(thm)],[s15])).
fof(s18, axiom, g16, file('problems/forms/miter.aag', some_output)).
cnf(s19, plain, g16, inference(clausify,[status(thm)],[s18])).
cnf(s20, plain, g8 | ~ g10 | g14, inference(unit_propagation,[status(thm)],[s6])).
cnf(s21, plain, ~ g10 | i2 | g14, inference(unit_propagation,[status(thm)],[s7])).
cnf(s22, plain, i0 | ~ g10 | g14, inference(unit_propagation,[status(thm)],[s20,s2])).
cnf(s23, plain, i1 | ~ g10 | g14, inference(unit_propagation,[status(thm)],[s20,s3])).
cnf(s24, plain, ~ g10 | g12 | g14, inference(unit_propagation,[status(thm)],[s21,s23,s10])).
cnf(s25, plain, ~ g10 | g14, inference(unit_propagation,[status(thm)],[s22,s24,s13])).
cnf(s26, plain, ~ g10 | ~ g16, inference(unit_propagation,[status(thm)],[s17,s25])).
cnf(s27, plain, g10 | ~ g16, inference(unit_propagation,[status(thm)],[s16])).
cnf(s28, plain, ~ g16, inference(unit_propagation,[status(thm)],[s27,s26])).
cnf(s29, plain, $false, inference(unit_propagation,[status(thm)],[s19,s28])).
% SZS output end CNFRefutation for miter
