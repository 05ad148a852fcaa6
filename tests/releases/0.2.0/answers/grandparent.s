% SZS status Theorem for grandparent
% Checked: wholly, by the kernel
% Strategy: slice=10,by_network=32
% SZS answers Tuple [[ada]|_] for grandparent
% SZS output start CNFRefutation for grandparent
fof(s0, axiom, parent(ada,ben), file('problems/puzzles/grandparent.p', ada_ben)).
cnf(s1, plain, parent(ada,ben), inference(clausify,[status(thm)],[s0])).
fof(s2, axiom, parent(ben,cleo), file('problems/puzzles/grandparent.p', ben_cleo)).
cnf(s3, plain, parent(ben,cleo), inference(clausify,[status(thm)],[s2])).
fof(s4, axiom, ! [X,Z] : (grandparent(X,Z) <=> ? [Y] : (parent(X,Y) & parent(Y,Z))), file('problems/puzzles/grandparent.p', grandparent)).
fof(s5, plain, ! [X0,X1] : ((~ grandparent(X0,X1) | (? [X2] : (parent(X0,X2) & parent(X2,X1)))) & (grandparent(X0,X1) | (! [X3] : (~ parent(X0,X3) | ~ parent(X3,X1))))), inference(nnf,[status(thm)],[s4])).
cnf(s6, plain, grandparent(X0,X1) | ~ parent(X0,X3) | ~ parent(X3,X1), inference(clausify,[status(thm)],[s5])).
fof(s7, conjecture, ? [X] : grandparent(X,cleo), file('problems/puzzles/grandparent.p', who)).
fof(s8, negated_conjecture, ~ ? [X0] : grandparent(X0,cleo), inference(negated_conjecture,[status(cth)],[s7])).
fof(s9, plain, ! [X0] : ~ grandparent(X0,cleo), inference(nnf,[status(thm)],[s8])).
cnf(s10, plain, ~ grandparent(X0,cleo), inference(clausify,[status(thm)],[s9])).
cnf(s11, plain, grandparent(X0,cleo) | ~ parent(X0,ben), inference(resolution,[status(thm),instance(s6,[bind(X1,$fot(cleo)),bind(X3,$fot(ben))])],[s6,s3])).
cnf(s12, plain, ~ parent(X0,ben), inference(subsumption_resolution,[status(thm)],[s11,s10])).
cnf(s13, plain, $false, inference(subsumption_resolution,[status(thm),instance(s12,[bind(X0,$fot(ada))])],[s1,s12])).
% SZS output end CNFRefutation for grandparent
