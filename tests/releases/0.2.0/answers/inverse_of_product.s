% SZS status Theorem for inverse_of_product
% Checked: wholly, by the kernel
% Strategy: slice=10,keep=8000,split=off,permutations=on,by_network=32
% SZS output start CNFRefutation for inverse_of_product
fof(s0, axiom, ! [X,Y,Z] : mul(mul(X,Y),Z) = mul(X,mul(Y,Z)), file('problems/algebra/inverse_of_product.p', associative)).
cnf(s1, plain, mul(mul(X0,X1),X2) = mul(X0,mul(X1,X2)), inference(clausify,[status(thm)],[s0])).
fof(s2, axiom, ! [X] : mul(e,X) = X, file('problems/algebra/inverse_of_product.p', identity)).
cnf(s3, plain, mul(e,X0) = X0, inference(clausify,[status(thm)],[s2])).
fof(s4, axiom, ! [X] : mul(inv(X),X) = e, file('problems/algebra/inverse_of_product.p', inverse)).
cnf(s5, plain, mul(inv(X0),X0) = e, inference(clausify,[status(thm)],[s4])).
fof(s6, conjecture, ! [X,Y] : inv(mul(X,Y)) = mul(inv(Y),inv(X)), file('problems/algebra/inverse_of_product.p', reversed)).
fof(s7, negated_conjecture, ~ ! [X0,X1] : (inv(mul(X0,X1)) = mul(inv(X1),inv(X0))), inference(negated_conjecture,[status(cth)],[s6])).
fof(s8, plain, ? [X0,X1] : (inv(mul(X0,X1)) != mul(inv(X1),inv(X0))), inference(nnf,[status(thm)],[s7])).
fof(s9, plain, ? [X1] : (inv(mul(sK0,X1)) != mul(inv(X1),inv(sK0))), inference(skolemize,[status(esa),new_symbols(skolem,[sK0]),skolemize(X0,sK0)],[s8])).
fof(s10, plain, inv(mul(sK0,sK1)) != mul(inv(sK1),inv(sK0)), inference(skolemize,[status(esa),new_symbols(skolem,[sK1]),skolemize(X1,sK1)],[s9])).
cnf(s11, plain, inv(mul(sK0,sK1)) != mul(inv(sK1),inv(sK0)), inference(clausify,[status(thm)],[s10])).
cnf(s12, plain, mul(e,X0) = mul(inv(X1),mul(X1,X0)), inference(superposition,[status(thm),instance(s1,[bind(X0,$fot(inv(X1))),bind(X2,$fot(X0))]),instance(s5,[bind(X0,$fot(X1))])],[s1,s5])).
cnf(s13, plain, mul(inv(X1),mul(X1,X0)) = X0, inference(demodulation,[status(thm)],[s12,s3])).
cnf(s14, plain, mul(inv(inv(X0)),X1) = mul(X0,X1), inference(superposition,[status(thm),instance(s13,[bind(X0,$fot(mul(X0,X1))),bind(X1,$fot(inv(X0)))]),instance(s13,[bind(X0,$fot(X1)),bind(X1,$fot(X0))])],[s13])).
cnf(s15, plain, mul(inv(mul(X0,X1)),mul(X0,mul(X1,X2))) = X2, inference(superposition,[status(thm),instance(s13,[bind(X0,$fot(X2)),bind(X1,$fot(mul(X0,X1)))])],[s13,s1])).
cnf(s16, plain, mul(X1,mul(inv(X1),X0)) = X0, inference(superposition,[status(thm),instance(s14,[bind(X0,$fot(X1)),bind(X1,$fot(mul(inv(X1),X0)))]),instance(s13,[bind(X1,$fot(inv(X1)))])],[s14,s13])).
cnf(s17, plain, mul(X0,inv(X0)) = e, inference(superposition,[status(thm),instance(s14,[bind(X1,$fot(inv(X0)))]),instance(s5,[bind(X0,$fot(inv(X0)))])],[s14,s5])).
cnf(s18, plain, mul(inv(mul(X0,mul(X1,X2))),mul(mul(X0,X1),mul(X2,X3))) = X3, inference(superposition,[status(thm),instance(s15,[bind(X0,$fot(mul(X0,X1))),bind(X1,$fot(X2)),bind(X2,$fot(X3))])],[s15,s1])).
cnf(s19, plain, inv(e) = e, inference(superposition,[status(thm),instance(s17,[bind(X0,$fot(e))]),instance(s3,[bind(X0,$fot(inv(e)))])],[s17,s3])).
cnf(s20, plain, mul(X0,e) = X0, inference(superposition,[status(thm),instance(s16,[bind(X1,$fot(X0))])],[s16,s5])).
cnf(s21, plain, mul(X0,e) = inv(inv(X0)), inference(superposition,[status(thm),instance(s20,[bind(X0,$fot(inv(inv(X0))))]),instance(s14,[bind(X1,$fot(e))])],[s20,s14])).
cnf(s22, plain, inv(inv(X0)) = X0, inference(demodulation,[status(thm)],[s21,s20])).
cnf(s23, plain, mul(inv(mul(X0,mul(X1,X2))),mul(X0,mul(X1,mul(X2,X3)))) = X3, inference(demodulation,[status(thm),instance(s1,[bind(X2,$fot(mul(X2,X3)))])],[s18,s1])).
cnf(s24, plain, mul(inv(mul(inv(mul(X0,mul(X1,X2))),mul(X0,X1))),e) = X2, inference(superposition,[status(thm),instance(s23,[bind(X0,$fot(inv(mul(X0,mul(X1,X2))))),bind(X1,$fot(X0)),bind(X2,$fot(X1)),bind(X3,$fot(X2))]),instance(s5,[bind(X0,$fot(mul(X0,mul(X1,X2))))])],[s23,s5])).
cnf(s25, plain, inv(mul(inv(mul(X0,mul(X1,X2))),mul(X0,X1))) = X2, inference(demodulation,[status(thm),instance(s20,[bind(X0,$fot(inv(mul(inv(mul(X0,mul(X1,X2))),mul(X0,X1)))))])],[s24,s20])).
cnf(s26, plain, inv(mul(inv(e),mul(inv(mul(X0,X1)),X0))) = X1, inference(superposition,[status(thm),instance(s25,[bind(X0,$fot(inv(mul(X0,X1)))),bind(X1,$fot(X0)),bind(X2,$fot(X1))]),instance(s5,[bind(X0,$fot(mul(X0,X1)))])],[s25,s5])).
cnf(s27, plain, inv(mul(inv(mul(X0,X1)),X0)) = X1, inference(demodulation,[status(thm),instance(s3,[bind(X0,$fot(mul(inv(mul(X0,X1)),X0)))])],[s26,s19,s3])).
cnf(s28, plain, inv(mul(inv(X0),inv(X1))) = mul(X1,X0), inference(superposition,[status(thm),instance(s27,[bind(X0,$fot(inv(X1))),bind(X1,$fot(mul(X1,X0)))])],[s27,s13])).
cnf(s29, plain, inv(mul(X0,inv(X1))) = mul(X1,inv(X0)), inference(superposition,[status(thm),instance(s28,[bind(X0,$fot(inv(X0)))])],[s28,s22])).
cnf(s30, plain, mul(inv(X1),inv(X0)) = inv(mul(X0,X1)), inference(superposition,[status(thm),instance(s29,[bind(X1,$fot(inv(X1)))]),instance(s22,[bind(X0,$fot(X1))])],[s29,s22])).
cnf(s31, plain, $false, inference(demodulation,[status(thm),instance(s30,[bind(X0,$fot(sK0)),bind(X1,$fot(sK1))])],[s11,s30])).
% SZS output end CNFRefutation for inverse_of_product
