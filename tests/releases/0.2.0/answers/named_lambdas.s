% SZS status Theorem for named_lambdas
% Checked: wholly, by the kernel
% Strategy: slice=10,reach=16,early_subsumption=off,by_network=32,network=graph
% SZS output start CNFRefutation for named_lambdas
fof(s0, axiom, ![P]: (holds(app(all, P)) <=> ![X]: holds(app(P, X))), file('problems/sets/named_lambdas.p', all)).
fof(s1, plain, ! [X0] : ((~ holds(app(all,X0)) | (! [X1] : holds(app(X0,X1)))) & (holds(app(all,X0)) | (? [X2] : ~ holds(app(X0,X2))))), inference(nnf,[status(thm)],[s0])).
fof(s2, plain, ! [X0] : (holds(app(all,X0)) | (? [X2] : ~ holds(app(X0,X2)))), inference(conjuncts,[status(thm)],[s1])).
fof(s3, plain, ! [X0] : (holds(app(all,X0)) | ~ holds(app(X0,sK0(X0)))), inference(skolemize,[status(esa),new_symbols(skolem,[sK0]),skolemize(X2,sK0(X0))],[s2])).
cnf(s4, plain, holds(app(all,X0)) | ~ holds(app(X0,sK0(X0))), inference(clausify,[status(thm)],[s3])).
fof(s5, axiom, ![X, A, B]: (in(X, union(A, B)) <=> (in(X, A) | in(X, B))), file('problems/sets/named_lambdas.p', union)).
fof(s6, plain, ! [X0,X1,X2] : ((~ in(X0,union(X1,X2)) | in(X0,X1) | in(X0,X2)) & (in(X0,union(X1,X2)) | (~ in(X0,X1) & ~ in(X0,X2)))), inference(nnf,[status(thm)],[s5])).
cnf(s7, plain, in(X0,union(X1,X2)) | ~ in(X0,X1), inference(clausify,[status(thm)],[s6])).
fof(s8, axiom, ![X, A]: insert(X, A) = union(single(X), A), file('problems/sets/named_lambdas.p', insert)).
cnf(s9, plain, insert(X0,X1) = union(single(X0),X1), inference(clausify,[status(thm)],[s8])).
fof(s10, axiom, ![X, Y]: (in(X, single(Y)) <=> X = Y), file('problems/sets/named_lambdas.p', single)).
fof(s11, plain, ! [X0,X1] : ((~ in(X0,single(X1)) | X0 = X1) & (in(X0,single(X1)) | X0 != X1)), inference(nnf,[status(thm)],[s10])).
cnf(s12, plain, in(X0,single(X1)) | X0 != X1, inference(clausify,[status(thm)],[s11])).
fof(s13, axiom, ![X, A]: (holds(app(inner(X), A)) <=> in(X, insert(X, A))), file('problems/sets/named_lambdas.p', inner)).
fof(s14, plain, ! [X0,X1] : ((~ holds(app(inner(X0),X1)) | in(X0,insert(X0,X1))) & (holds(app(inner(X0),X1)) | ~ in(X0,insert(X0,X1)))), inference(nnf,[status(thm)],[s13])).
cnf(s15, plain, holds(app(inner(X0),X1)) | ~ in(X0,insert(X0,X1)), inference(clausify,[status(thm)],[s14])).
fof(s16, axiom, ![X]: (holds(app(outer, X)) <=> holds(app(all, inner(X)))), file('problems/sets/named_lambdas.p', outer)).
fof(s17, plain, ! [X0] : ((~ holds(app(outer,X0)) | holds(app(all,inner(X0)))) & (holds(app(outer,X0)) | ~ holds(app(all,inner(X0))))), inference(nnf,[status(thm)],[s16])).
cnf(s18, plain, holds(app(outer,X0)) | ~ holds(app(all,inner(X0))), inference(clausify,[status(thm)],[s17])).
fof(s19, conjecture, holds(app(all, outer)), file('problems/sets/named_lambdas.p', goal)).
fof(s20, negated_conjecture, ~ holds(app(all,outer)), inference(negated_conjecture,[status(cth)],[s19])).
cnf(s21, plain, ~ holds(app(all,outer)), inference(clausify,[status(thm)],[s20])).
cnf(s22, plain, in(X0,single(X0)), inference(equality_resolution,[status(thm),instance(s12,[bind(X1,$fot(X0))])],[s12])).
cnf(s23, plain, in(X0,insert(X1,X2)) | ~ in(X0,single(X1)), inference(superposition,[status(thm),instance(s7,[bind(X1,$fot(single(X1)))]),instance(s9,[bind(X0,$fot(X1)),bind(X1,$fot(X2))])],[s7,s9])).
cnf(s24, plain, ~ in(X0,single(X0)) | holds(app(inner(X0),X1)), inference(resolution,[status(thm),instance(s23,[bind(X1,$fot(X0)),bind(X2,$fot(X1))])],[s23,s15])).
cnf(s25, plain, holds(app(inner(X0),X1)), inference(subsumption_resolution,[status(thm)],[s24,s22])).
cnf(s26, plain, holds(app(all,inner(X0))), inference(resolution,[status(thm),instance(s25,[bind(X1,$fot(sK0(inner(X0))))]),instance(s4,[bind(X0,$fot(inner(X0)))])],[s25,s4])).
cnf(s27, plain, holds(app(outer,X0)), inference(subsumption_resolution,[status(thm)],[s18,s26])).
cnf(s28, plain, holds(app(all,outer)), inference(resolution,[status(thm),instance(s27,[bind(X0,$fot(sK0(outer)))]),instance(s4,[bind(X0,$fot(outer))])],[s27,s4])).
cnf(s29, plain, $false, inference(subsumption_resolution,[status(thm)],[s28,s21])).
% SZS output end CNFRefutation for named_lambdas
