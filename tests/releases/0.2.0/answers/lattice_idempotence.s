% SZS status Unsatisfiable for lattice_idempotence
% Checked: wholly, by the kernel
% Strategy: slice=10,keep=8000,split=off,permutations=on,by_network=32
% SZS output start CNFRefutation for lattice_idempotence
cnf(s0, axiom, meet(X,join(X,Y)) = X, file('problems/algebra/lattice_idempotence.p', meet_absorbs)).
cnf(s1, plain, meet(X0,join(X0,X1)) = X0, inference(clausify,[status(thm)],[s0])).
cnf(s2, axiom, join(X,meet(X,Y)) = X, file('problems/algebra/lattice_idempotence.p', join_absorbs)).
cnf(s3, plain, join(X0,meet(X0,X1)) = X0, inference(clausify,[status(thm)],[s2])).
cnf(s4, negated_conjecture, meet(a,a) != a, file('problems/algebra/lattice_idempotence.p', not_idempotent)).
cnf(s5, plain, meet(a,a) != a, inference(clausify,[status(thm)],[s4])).
cnf(s6, plain, meet(X0,X0) = X0, inference(superposition,[status(thm),instance(s1,[bind(X1,$fot(meet(X0,X1)))])],[s1,s3])).
cnf(s7, plain, $false, inference(demodulation,[status(thm),instance(s6,[bind(X0,$fot(a))])],[s5,s6])).
% SZS output end CNFRefutation for lattice_idempotence
