% SZS status Unsatisfiable for russell
% Checked: wholly, by the kernel
% Strategy: engine=herbrand,slice=10
% SZS output start CNFRefutation for russell
fof(s0, axiom, ? [R] : ! [X] : (in(X,R) <=> ~ in(X,X)), file('problems/sets/russell.p', russell)).
fof(s1, plain, ? [X0] : ! [X1] : ((~ in(X1,X0) | ~ in(X1,X1)) & (in(X1,X0) | in(X1,X1))), inference(nnf,[status(thm)],[s0])).
fof(s2, plain, ! [X1] : ((~ in(X1,sK0) | ~ in(X1,X1)) & (in(X1,sK0) | in(X1,X1))), inference(skolemize,[status(esa),new_symbols(skolem,[sK0]),skolemize(X0,sK0)],[s1])).
cnf(s3, plain, ~ in(X1,sK0) | ~ in(X1,X1), inference(clausify,[status(thm)],[s2])).
cnf(s4, plain, in(X1,sK0) | in(X1,X1), inference(clausify,[status(thm)],[s2])).
cnf(s5, plain, in(sK0,sK0) | in(sK0,sK0), inference(instantiation,[status(thm),instance(s4,[bind(X1,$fot(sK0))])],[s4])).
cnf(s6, plain, in(sK0,sK0), inference(duplicate_literal_removal,[status(thm)],[s5])).
cnf(s7, plain, ~ in(sK0,sK0) | ~ in(sK0,sK0), inference(instantiation,[status(thm),instance(s3,[bind(X1,$fot(sK0))])],[s3])).
cnf(s8, plain, ~ in(sK0,sK0), inference(duplicate_literal_removal,[status(thm)],[s7])).
cnf(s9, plain, $false, inference(unit_propagation,[status(thm)],[s6,s8])).
% SZS output end CNFRefutation for russell
