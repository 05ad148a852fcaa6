% SZS status Theorem for maximum
% Checked: wholly, by the kernel
% Strategy: engine=herbrand,slice=20
% SZS output start CNFRefutation for maximum
tff(type_1, type, max: ($real * $real) > $real).
tff(type_8, type, sK0: $real).
tff(type_9, type, sK1: $real).
tff(s0, axiom, ! [X: $real, Y: $real] : ($greatereq(X,Y) => max(X,Y) = X), file('problems/arithmetic/maximum.p', first)).
tff(s1, plain, ! [X0: $real,X1: $real] : (~ $greatereq(X0,X1) | max(X0,X1) = X0), inference(clausify,[status(thm)],[s0])).
tff(s2, axiom, ! [X: $real, Y: $real] : ($less(X,Y) => max(X,Y) = Y), file('problems/arithmetic/maximum.p', second)).
tff(s3, plain, ! [X0: $real,X1: $real] : (~ $less(X0,X1) | max(X0,X1) = X1), inference(clausify,[status(thm)],[s2])).
tff(s4, conjecture, ! [X: $real, Y: $real] : $lesseq($product(0.5,$sum(X,Y)), max(X,Y)), file('problems/arithmetic/maximum.p', above_mean)).
tff(s5, negated_conjecture, ~ ! [X0: $real,X1: $real] : $lesseq($product(0.5,$sum(X0,X1)),max(X0,X1)), inference(negated_conjecture,[status(cth)],[s4])).
tff(s6, plain, ? [X0: $real,X1: $real] : ~ $lesseq($product(0.5,$sum(X0,X1)),max(X0,X1)), inference(nnf,[status(thm)],[s5])).
tff(s7, plain, ? [X1: $real] : ~ $lesseq($product(0.5,$sum(sK0,X1)),max(sK0,X1)), inference(skolemize,[status(esa),new_symbols(skolem,[sK0]),skolemize(X0,sK0)],[s6])).
tff(s8, plain, ~ $lesseq($product(0.5,$sum(sK0,sK1)),max(sK0,sK1)), inference(skolemize,[status(esa),new_symbols(skolem,[sK1]),skolemize(X1,sK1)],[s7])).
tff(s9, plain, ~ $lesseq($product(0.5,$sum(sK0,sK1)),max(sK0,sK1)), inference(clausify,[status(thm)],[s8])).
tff(s10, plain, ~ $less(sK0,sK1) | max(sK0,sK1) = sK1, inference(instantiation,[status(thm),instance(s3,[bind(X0,$fot(sK0)),bind(X1,$fot(sK1))])],[s3])).
tff(s11, plain, ~ $greatereq(sK0,sK1) | max(sK0,sK1) = sK0, inference(instantiation,[status(thm),instance(s1,[bind(X0,$fot(sK0)),bind(X1,$fot(sK1))])],[s1])).
tff(s12, plain, $less(sK0,sK1) | $greatereq(sK0,sK1), introduced(tautology,[farkas([1,1])],[])).
tff(s13, plain, $lesseq($product(0.5,$sum(sK0,sK1)),max(sK0,sK1)) | $less(sK0,sK1) | max(sK0,sK1) != sK0, introduced(tautology,[farkas([2,1,2])],[])).
tff(s14, plain, $less(sK0,sK1), inference(unit_propagation,[status(thm)],[s9,s12,s11,s13])).
tff(s15, plain, max(sK0,sK1) = sK1, inference(unit_propagation,[status(thm)],[s14,s10])).
tff(s16, plain, $lesseq($product(0.5,$sum(sK0,sK1)),max(sK0,sK1)) | ~ $less(sK0,sK1) | max(sK0,sK1) != sK1, introduced(tautology,[farkas([2,1,2])],[])).
tff(s17, plain, $false, inference(unit_propagation,[status(thm)],[s9,s14,s15,s16])).
% SZS output end CNFRefutation for maximum
