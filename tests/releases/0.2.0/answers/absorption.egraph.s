% SZS status Theorem for absorption
% Checked: wholly, by the kernel
% Strategy: engine=egraph,slice=10,generation_weight=30,distance_weight=5,use_weight=5,split_every=64
% SZS output start CNFRefutation for absorption
fof(s0, axiom, ! [A,B] : (subset(A,B) <=> ! [X] : (in(X,A) => in(X,B))), file('problems/sets/absorption.p', subset)).
fof(s1, plain, ! [X0,X1] : ((~ subset(X0,X1) | (! [X2] : (~ in(X2,X0) | in(X2,X1)))) & (subset(X0,X1) | (? [X3] : (in(X3,X0) & ~ in(X3,X1))))), inference(nnf,[status(thm)],[s0])).
fof(s2, plain, ! [X0,X1] : ((~ subset(X0,X1) | (! [X2] : (~ in(X2,X0) | in(X2,X1)))) & (subset(X0,X1) | (in(sK0(X0,X1),X0) & ~ in(sK0(X0,X1),X1)))), inference(skolemize,[status(esa),new_symbols(skolem,[sK0]),skolemize(X3,sK0(X0,X1))],[s1])).
cnf(s3, plain, ~ subset(X0,X1) | ~ in(X2,X0) | in(X2,X1), inference(clausify,[status(thm)],[s2])).
cnf(s4, plain, subset(X0,X1) | in(sK0(X0,X1),X0), inference(clausify,[status(thm)],[s2])).
cnf(s5, plain, subset(X0,X1) | ~ in(sK0(X0,X1),X1), inference(clausify,[status(thm)],[s2])).
fof(s6, axiom, ! [A,B] : ((subset(A,B) & subset(B,A)) => A = B), file('problems/sets/absorption.p', extensionality)).
cnf(s7, plain, ~ subset(X0,X1) | ~ subset(X1,X0) | X0 = X1, inference(clausify,[status(thm)],[s6])).
fof(s8, axiom, ! [X,A,B] : (in(X,union(A,B)) <=> (in(X,A) | in(X,B))), file('problems/sets/absorption.p', union)).
fof(s9, plain, ! [X0,X1,X2] : ((~ in(X0,union(X1,X2)) | in(X0,X1) | in(X0,X2)) & (in(X0,union(X1,X2)) | (~ in(X0,X1) & ~ in(X0,X2)))), inference(nnf,[status(thm)],[s8])).
cnf(s10, plain, ~ in(X0,union(X1,X2)) | in(X0,X1) | in(X0,X2), inference(clausify,[status(thm)],[s9])).
cnf(s11, plain, in(X0,union(X1,X2)) | ~ in(X0,X2), inference(clausify,[status(thm)],[s9])).
fof(s12, conjecture, ! [A,B] : (subset(A,B) => union(A,B) = B), file('problems/sets/absorption.p', absorbed)).
fof(s13, negated_conjecture, ~ ! [X0,X1] : (subset(X0,X1) => union(X0,X1) = X1), inference(negated_conjecture,[status(cth)],[s12])).
fof(s14, plain, ? [X0,X1] : (subset(X0,X1) & union(X0,X1) != X1), inference(nnf,[status(thm)],[s13])).
fof(s15, plain, ? [X1] : (subset(sK1,X1) & union(sK1,X1) != X1), inference(skolemize,[status(esa),new_symbols(skolem,[sK1]),skolemize(X0,sK1)],[s14])).
fof(s16, plain, subset(sK1,sK2) & union(sK1,sK2) != sK2, inference(skolemize,[status(esa),new_symbols(skolem,[sK2]),skolemize(X1,sK2)],[s15])).
cnf(s17, plain, subset(sK1,sK2), inference(clausify,[status(thm)],[s16])).
cnf(s18, plain, union(sK1,sK2) != sK2, inference(clausify,[status(thm)],[s16])).
cnf(s19, plain, ~ subset(union(sK1,sK2),sK2) | ~ subset(sK2,union(sK1,sK2)) | union(sK1,sK2) = sK2, inference(instantiation,[status(thm),instance(s7,[bind(X0,$fot(union(sK1,sK2))),bind(X1,$fot(sK2))])],[s7])).
cnf(s20, plain, subset(union(sK1,sK2),sK2) | in(sK0(union(sK1,sK2),sK2),union(sK1,sK2)), inference(instantiation,[status(thm),instance(s4,[bind(X0,$fot(union(sK1,sK2))),bind(X1,$fot(sK2))])],[s4])).
cnf(s21, plain, subset(union(sK1,sK2),sK2) | ~ in(sK0(union(sK1,sK2),sK2),sK2), inference(instantiation,[status(thm),instance(s5,[bind(X0,$fot(union(sK1,sK2))),bind(X1,$fot(sK2))])],[s5])).
cnf(s22, plain, ~ in(sK0(union(sK1,sK2),sK2),union(sK1,sK2)) | in(sK0(union(sK1,sK2),sK2),sK1) | in(sK0(union(sK1,sK2),sK2),sK2), inference(instantiation,[status(thm),instance(s10,[bind(X0,$fot(sK0(union(sK1,sK2),sK2))),bind(X1,$fot(sK1)),bind(X2,$fot(sK2))])],[s10])).
cnf(s23, plain, ~ subset(sK1,sK2) | ~ in(sK0(union(sK1,sK2),sK2),sK1) | in(sK0(union(sK1,sK2),sK2),sK2), inference(instantiation,[status(thm),instance(s3,[bind(X0,$fot(sK1)),bind(X1,$fot(sK2)),bind(X2,$fot(sK0(union(sK1,sK2),sK2)))])],[s3])).
cnf(s24, plain, subset(sK2,union(sK1,sK2)) | in(sK0(sK2,union(sK1,sK2)),sK2), inference(instantiation,[status(thm),instance(s4,[bind(X0,$fot(sK2)),bind(X1,$fot(union(sK1,sK2)))])],[s4])).
cnf(s25, plain, subset(sK2,union(sK1,sK2)) | ~ in(sK0(sK2,union(sK1,sK2)),union(sK1,sK2)), inference(instantiation,[status(thm),instance(s5,[bind(X0,$fot(sK2)),bind(X1,$fot(union(sK1,sK2)))])],[s5])).
cnf(s26, plain, in(sK0(sK2,union(sK1,sK2)),union(sK1,sK2)) | ~ in(sK0(sK2,union(sK1,sK2)),sK2), inference(instantiation,[status(thm),instance(s11,[bind(X0,$fot(sK0(sK2,union(sK1,sK2)))),bind(X1,$fot(sK1)),bind(X2,$fot(sK2))])],[s11])).
cnf(s27, plain, subset(union(sK1,sK2),sK2) | in(sK0(union(sK1,sK2),sK2),sK1), inference(unit_propagation,[status(thm)],[s20,s21,s22])).
cnf(s28, plain, subset(sK2,union(sK1,sK2)), inference(unit_propagation,[status(thm)],[s24,s25,s26])).
cnf(s29, plain, ~ subset(union(sK1,sK2),sK2), inference(unit_propagation,[status(thm)],[s18,s28,s19])).
cnf(s30, plain, ~ in(sK0(union(sK1,sK2),sK2),sK2), inference(unit_propagation,[status(thm)],[s29,s21])).
cnf(s31, plain, in(sK0(union(sK1,sK2),sK2),sK1), inference(unit_propagation,[status(thm)],[s29,s27])).
cnf(s32, plain, $false, inference(unit_propagation,[status(thm)],[s17,s30,s31,s23])).
% SZS output end CNFRefutation for absorption
