% SZS status Theorem for congruence
% Checked: wholly, by the kernel
% Strategy: engine=herbrand,slice=100,unfold=off
% SZS output start CNFRefutation for congruence
fof(s0, axiom, f(f(f(a))) = a, file('problems/logic/congruence.p', three)).
cnf(s1, plain, f(f(f(a))) = a, inference(clausify,[status(thm)],[s0])).
fof(s2, axiom, f(f(f(f(f(a))))) = a, file('problems/logic/congruence.p', five)).
cnf(s3, plain, f(f(f(f(f(a))))) = a, inference(clausify,[status(thm)],[s2])).
fof(s4, conjecture, f(a) = a, file('problems/logic/congruence.p', fixed)).
fof(s5, negated_conjecture, f(a) != a, inference(negated_conjecture,[status(cth)],[s4])).
cnf(s6, plain, f(a) != a, inference(clausify,[status(thm)],[s5])).
cnf(s7, plain, $false, inference(congruence,[status(thm)],[s6,s1,s3])).
% SZS output end CNFRefutation for congruence
