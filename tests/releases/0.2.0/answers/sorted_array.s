% SZS status Theorem for sorted_array
% Checked: wholly, by the kernel
% Strategy: engine=herbrand,slice=20
% SZS output start CNFRefutation for sorted_array
tff(type_1, type, at: $int > $int).
tff(type_6, type, sK0: $int).
tff(type_7, type, sK1: $int).
tff(s0, axiom, ! [I: $int, J: $int] : ($lesseq(I,J) => $lesseq(at(I),at(J))), file('problems/arithmetic/sorted_array.p', sorted)).
tff(s1, plain, ! [X0: $int,X1: $int] : (~ $lesseq(X0,X1) | $lesseq(at(X0),at(X1))), inference(clausify,[status(thm)],[s0])).
tff(s2, conjecture, ! [Middle: $int, I: $int] : ($less(at(Middle),at(I)) => $lesseq($sum(Middle,1),I)), file('problems/arithmetic/sorted_array.p', to_the_right)).
tff(s3, negated_conjecture, ~ ! [X0: $int,X1: $int] : ($less(at(X0),at(X1)) => $lesseq($sum(X0,1),X1)), inference(negated_conjecture,[status(cth)],[s2])).
tff(s4, plain, ? [X0: $int,X1: $int] : ($less(at(X0),at(X1)) & ~ $lesseq($sum(X0,1),X1)), inference(nnf,[status(thm)],[s3])).
tff(s5, plain, ? [X1: $int] : ($less(at(sK0),at(X1)) & ~ $lesseq($sum(sK0,1),X1)), inference(skolemize,[status(esa),new_symbols(skolem,[sK0]),skolemize(X0,sK0)],[s4])).
tff(s6, plain, $less(at(sK0),at(sK1)) & ~ $lesseq($sum(sK0,1),sK1), inference(skolemize,[status(esa),new_symbols(skolem,[sK1]),skolemize(X1,sK1)],[s5])).
tff(s7, plain, $less(at(sK0),at(sK1)), inference(clausify,[status(thm)],[s6])).
tff(s8, plain, ~ $lesseq($sum(sK0,1),sK1), inference(clausify,[status(thm)],[s6])).
tff(s9, plain, ~ $lesseq(sK1,sK0) | $lesseq(at(sK1),at(sK0)), inference(instantiation,[status(thm),instance(s1,[bind(X0,$fot(sK1)),bind(X1,$fot(sK0))])],[s1])).
tff(s10, plain, ~ $less(at(sK0),at(sK1)) | ~ $lesseq(at(sK1),at(sK0)), introduced(tautology,[farkas([1,1])],[])).
tff(s11, plain, ~ $lesseq(at(sK1),at(sK0)), inference(unit_propagation,[status(thm)],[s7,s10])).
tff(s12, plain, $lesseq($sum(sK0,1),sK1) | $lesseq(sK1,sK0), introduced(tautology,[farkas([1,1])],[])).
tff(s13, plain, $lesseq(sK1,sK0), inference(unit_propagation,[status(thm)],[s8,s12])).
tff(s14, plain, $false, inference(unit_propagation,[status(thm)],[s11,s13,s9])).
% SZS output end CNFRefutation for sorted_array
