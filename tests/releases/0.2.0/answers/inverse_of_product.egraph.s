% SZS status Theorem for inverse_of_product
% Checked: wholly, by the kernel
% Strategy: engine=egraph,slice=10,seed=7,generation_weight=10,single_terms=on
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
cnf(s12, plain, mul(inv(sK0),sK0) = e, inference(instantiation,[status(thm),instance(s5,[bind(X0,$fot(sK0))])],[s5])).
cnf(s13, plain, mul(inv(sK1),sK1) = e, inference(instantiation,[status(thm),instance(s5,[bind(X0,$fot(sK1))])],[s5])).
cnf(s14, plain, mul(e,sK1) = sK1, inference(instantiation,[status(thm),instance(s3,[bind(X0,$fot(sK1))])],[s3])).
cnf(s15, plain, mul(inv(mul(sK0,sK1)),mul(sK0,sK1)) = e, inference(instantiation,[status(thm),instance(s5,[bind(X0,$fot(mul(sK0,sK1)))])],[s5])).
cnf(s16, plain, mul(inv(inv(mul(sK0,sK1))),inv(mul(sK0,sK1))) = e, inference(instantiation,[status(thm),instance(s5,[bind(X0,$fot(inv(mul(sK0,sK1))))])],[s5])).
cnf(s17, plain, mul(e,inv(mul(sK0,sK1))) = inv(mul(sK0,sK1)), inference(instantiation,[status(thm),instance(s3,[bind(X0,$fot(inv(mul(sK0,sK1))))])],[s3])).
cnf(s18, plain, mul(e,mul(sK0,sK1)) = mul(sK0,sK1), inference(instantiation,[status(thm),instance(s3,[bind(X0,$fot(mul(sK0,sK1)))])],[s3])).
cnf(s19, plain, mul(inv(mul(inv(sK1),inv(sK0))),mul(inv(sK1),inv(sK0))) = e, inference(instantiation,[status(thm),instance(s5,[bind(X0,$fot(mul(inv(sK1),inv(sK0))))])],[s5])).
cnf(s20, plain, mul(e,mul(inv(sK1),inv(sK0))) = mul(inv(sK1),inv(sK0)), inference(instantiation,[status(thm),instance(s3,[bind(X0,$fot(mul(inv(sK1),inv(sK0))))])],[s3])).
cnf(s21, plain, mul(mul(inv(sK0),sK0),sK1) = mul(inv(sK0),mul(sK0,sK1)), inference(instantiation,[status(thm),instance(s1,[bind(X0,$fot(inv(sK0))),bind(X1,$fot(sK0)),bind(X2,$fot(sK1))])],[s1])).
cnf(s22, plain, mul(mul(inv(mul(sK0,sK1)),mul(sK0,sK1)),inv(mul(sK0,sK1))) = mul(inv(mul(sK0,sK1)),mul(mul(sK0,sK1),inv(mul(sK0,sK1)))), inference(instantiation,[status(thm),instance(s1,[bind(X0,$fot(inv(mul(sK0,sK1)))),bind(X1,$fot(mul(sK0,sK1))),bind(X2,$fot(inv(mul(sK0,sK1))))])],[s1])).
cnf(s23, plain, mul(mul(inv(mul(sK0,sK1)),mul(sK0,sK1)),mul(inv(sK1),inv(sK0))) = mul(inv(mul(sK0,sK1)),mul(mul(sK0,sK1),mul(inv(sK1),inv(sK0)))), inference(instantiation,[status(thm),instance(s1,[bind(X0,$fot(inv(mul(sK0,sK1)))),bind(X1,$fot(mul(sK0,sK1))),bind(X2,$fot(mul(inv(sK1),inv(sK0))))])],[s1])).
cnf(s24, plain, mul(mul(inv(inv(mul(sK0,sK1))),inv(mul(sK0,sK1))),mul(sK0,sK1)) = mul(inv(inv(mul(sK0,sK1))),mul(inv(mul(sK0,sK1)),mul(sK0,sK1))), inference(instantiation,[status(thm),instance(s1,[bind(X0,$fot(inv(inv(mul(sK0,sK1))))),bind(X1,$fot(inv(mul(sK0,sK1)))),bind(X2,$fot(mul(sK0,sK1)))])],[s1])).
cnf(s25, plain, mul(mul(inv(inv(mul(sK0,sK1))),e),inv(mul(sK0,sK1))) = mul(inv(inv(mul(sK0,sK1))),mul(e,inv(mul(sK0,sK1)))), inference(instantiation,[status(thm),instance(s1,[bind(X0,$fot(inv(inv(mul(sK0,sK1))))),bind(X1,$fot(e)),bind(X2,$fot(inv(mul(sK0,sK1))))])],[s1])).
cnf(s26, plain, mul(mul(inv(mul(inv(sK1),inv(sK0))),mul(inv(sK1),inv(sK0))),mul(sK0,sK1)) = mul(inv(mul(inv(sK1),inv(sK0))),mul(mul(inv(sK1),inv(sK0)),mul(sK0,sK1))), inference(instantiation,[status(thm),instance(s1,[bind(X0,$fot(inv(mul(inv(sK1),inv(sK0))))),bind(X1,$fot(mul(inv(sK1),inv(sK0)))),bind(X2,$fot(mul(sK0,sK1)))])],[s1])).
cnf(s27, plain, mul(mul(inv(mul(inv(sK1),inv(sK0))),e),mul(inv(sK1),inv(sK0))) = mul(inv(mul(inv(sK1),inv(sK0))),mul(e,mul(inv(sK1),inv(sK0)))), inference(instantiation,[status(thm),instance(s1,[bind(X0,$fot(inv(mul(inv(sK1),inv(sK0))))),bind(X1,$fot(e)),bind(X2,$fot(mul(inv(sK1),inv(sK0))))])],[s1])).
cnf(s28, plain, mul(mul(inv(sK1),inv(sK0)),mul(sK0,sK1)) = mul(inv(sK1),mul(inv(sK0),mul(sK0,sK1))), inference(instantiation,[status(thm),instance(s1,[bind(X0,$fot(inv(sK1))),bind(X1,$fot(inv(sK0))),bind(X2,$fot(mul(sK0,sK1)))])],[s1])).
cnf(s29, plain, $false, inference(congruence,[status(thm)],[s11,s12,s13,s14,s15,s16,s17,s18,s19,s20,s21,s22,s23,s24,s25,s26,s27,s28])).
% SZS output end CNFRefutation for inverse_of_product
