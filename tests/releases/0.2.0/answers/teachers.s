% SZS status Theorem for teachers
% Checked: wholly, by the kernel
% Strategy: slice=10,by_network=32
% SZS output start CNFRefutation for teachers
fof(s0, axiom, ! [X] : ? [Y] : teaches(Y,X), file('problems/logic/teachers.p', taught)).
fof(s1, plain, ! [X0] : ? [X1] : teaches(X1,X0), inference(nnf,[status(thm)],[s0])).
fof(s2, plain, ! [X0] : teaches(sK0(X0),X0), inference(skolemize,[status(esa),new_symbols(skolem,[sK0]),skolemize(X1,sK0(X0))],[s1])).
cnf(s3, plain, teaches(sK0(X0),X0), inference(clausify,[status(thm)],[s2])).
fof(s4, axiom, ! [Y] : (teaches(Y,ada) => patient(Y)), file('problems/logic/teachers.p', of_ada)).
cnf(s5, plain, ~ teaches(X0,ada) | patient(X0), inference(clausify,[status(thm)],[s4])).
fof(s6, conjecture, ? [Y] : (patient(Y) | wise(Y)), file('problems/logic/teachers.p', someone)).
fof(s7, negated_conjecture, ~ ? [X0] : (patient(X0) | wise(X0)), inference(negated_conjecture,[status(cth)],[s6])).
fof(s8, plain, ! [X0] : (~ patient(X0) & ~ wise(X0)), inference(nnf,[status(thm)],[s7])).
cnf(s9, plain, ~ patient(X0), inference(clausify,[status(thm)],[s8])).
cnf(s10, plain, ~ teaches(X0,ada), inference(subsumption_resolution,[status(thm)],[s5,s9])).
cnf(s11, plain, $false, inference(resolution,[status(thm),instance(s3,[bind(X0,$fot(ada))]),instance(s10,[bind(X0,$fot(sK0(ada)))])],[s3,s10])).
% SZS output end CNFRefutation for teachers
