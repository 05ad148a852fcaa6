% SZS status Theorem for involutions_commute
% Checked: wholly, by the kernel
% Strategy: slice=10,keep=8000,split=off,permutations=on,by_network=32
% SZS output start CNFRefutation for involutions_commute
fof(s0, axiom, ! [X,Y,Z] : mul(mul(X,Y),Z) = mul(X,mul(Y,Z)), file('problems/algebra/involutions_commute.p', associative)).
cnf(s1, plain, mul(mul(X0,X1),X2) = mul(X0,mul(X1,X2)), inference(clausify,[status(thm)],[s0])).
fof(s2, axiom, ! [X] : mul(e,X) = X, file('problems/algebra/involutions_commute.p', identity)).
cnf(s3, plain, mul(e,X0) = X0, inference(clausify,[status(thm)],[s2])).
fof(s4, axiom, ! [X] : mul(X,X) = e, file('problems/algebra/involutions_commute.p', involution)).
cnf(s5, plain, mul(X0,X0) = e, inference(clausify,[status(thm)],[s4])).
fof(s6, conjecture, ! [X,Y] : mul(X,Y) = mul(Y,X), file('problems/algebra/involutions_commute.p', commutative)).
fof(s7, negated_conjecture, ~ ! [X0,X1] : (mul(X0,X1) = mul(X1,X0)), inference(negated_conjecture,[status(cth)],[s6])).
fof(s8, plain, ? [X0,X1] : (mul(X0,X1) != mul(X1,X0)), inference(nnf,[status(thm)],[s7])).
fof(s9, plain, ? [X1] : (mul(sK0,X1) != mul(X1,sK0)), inference(skolemize,[status(esa),new_symbols(skolem,[sK0]),skolemize(X0,sK0)],[s8])).
fof(s10, plain, mul(sK0,sK1) != mul(sK1,sK0), inference(skolemize,[status(esa),new_symbols(skolem,[sK1]),skolemize(X1,sK1)],[s9])).
cnf(s11, plain, mul(sK0,sK1) != mul(sK1,sK0), inference(clausify,[status(thm)],[s10])).
cnf(s12, plain, mul(e,X0) = mul(X1,mul(X1,X0)), inference(superposition,[status(thm),instance(s1,[bind(X0,$fot(X1)),bind(X2,$fot(X0))]),instance(s5,[bind(X0,$fot(X1))])],[s1,s5])).
cnf(s13, plain, mul(X1,mul(X1,X0)) = X0, inference(demodulation,[status(thm)],[s12,s3])).
cnf(s14, plain, mul(X0,mul(X1,mul(mul(X0,X1),X2))) = X2, inference(superposition,[status(thm),instance(s13,[bind(X0,$fot(X2)),bind(X1,$fot(mul(X0,X1)))]),instance(s1,[bind(X2,$fot(mul(mul(X0,X1),X2)))])],[s13,s1])).
cnf(s15, plain, mul(X0,e) = X0, inference(superposition,[status(thm),instance(s13,[bind(X1,$fot(X0))])],[s13,s5])).
cnf(s16, plain, mul(X0,mul(X1,mul(X0,mul(X1,X2)))) = X2, inference(demodulation,[status(thm)],[s14,s1])).
cnf(s17, plain, mul(mul(X0,X1),mul(X0,e)) = X1, inference(superposition,[status(thm),instance(s16,[bind(X0,$fot(mul(X0,X1))),bind(X1,$fot(X0)),bind(X2,$fot(X1))]),instance(s5,[bind(X0,$fot(mul(X0,X1)))])],[s16,s5])).
cnf(s18, plain, mul(X0,mul(X1,X0)) = X1, inference(demodulation,[status(thm),instance(s1,[bind(X2,$fot(X0))])],[s17,s15,s1])).
cnf(s19, plain, mul(X0,X1) = mul(X1,X0), inference(superposition,[status(thm),instance(s13,[bind(X0,$fot(mul(X1,X0))),bind(X1,$fot(X0))])],[s13,s18])).
cnf(s20, plain, $false, inference(demodulation,[status(thm),instance(s19,[bind(X0,$fot(sK1)),bind(X1,$fot(sK0))])],[s11,s19])).
% SZS output end CNFRefutation for involutions_commute
