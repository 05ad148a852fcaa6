% SZS status Theorem for growth
% Checked: wholly, by the kernel
% Strategy: engine=herbrand,slice=20
% SZS output start CNFRefutation for growth
tff(type_1, type, balance: $int > $rat).
tff(type_6, type, sK0: $int).
tff(s0, axiom, ! [Day: $int] : $less(balance(Day),balance($sum(Day,1))), file('problems/arithmetic/growth.p', grows)).
tff(s1, plain, ! [X0: $int] : ($less(balance(X0),balance($sum(X0,1)))), inference(clausify,[status(thm)],[s0])).
tff(s2, conjecture, ! [Day: $int] : $less(balance(Day),balance($sum(Day,2))), file('problems/arithmetic/growth.p', two_days)).
tff(s3, negated_conjecture, ~ ! [X0: $int] : $less(balance(X0),balance($sum(X0,2))), inference(negated_conjecture,[status(cth)],[s2])).
tff(s4, plain, ? [X0: $int] : ~ $less(balance(X0),balance($sum(X0,2))), inference(nnf,[status(thm)],[s3])).
tff(s5, plain, ~ $less(balance(sK0),balance($sum(sK0,2))), inference(skolemize,[status(esa),new_symbols(skolem,[sK0]),skolemize(X0,sK0)],[s4])).
tff(s6, plain, ~ $less(balance(sK0),balance($sum(sK0,2))), inference(clausify,[status(thm)],[s5])).
tff(s7, plain, $less(balance(sK0),balance($sum(sK0,1))), inference(instantiation,[status(thm),instance(s1,[bind(X0,$fot(sK0))])],[s1])).
tff(s8, plain, $less(balance($sum(sK0,1)),balance($sum($sum(sK0,1),1))), inference(instantiation,[status(thm),instance(s1,[bind(X0,$fot($sum(sK0,1)))])],[s1])).
tff(s9, plain, $sum(sK0,2) = $sum($sum(sK0,1),1), introduced(tautology,[evaluation],[])).
tff(s10, plain, balance($sum(sK0,2)) = balance($sum($sum(sK0,1),1)), inference(congruence,[status(thm)],[s9])).
tff(s11, plain, $less(balance(sK0),balance($sum(sK0,2))) | ~ $less(balance(sK0),balance($sum(sK0,1))) | ~ $less(balance($sum(sK0,1)),balance($sum($sum(sK0,1),1))) | balance($sum(sK0,2)) != balance($sum($sum(sK0,1),1)), introduced(tautology,[farkas([1,1,1,1])],[])).
tff(s12, plain, $false, inference(unit_propagation,[status(thm)],[s6,s7,s8,s10,s11])).
% SZS output end CNFRefutation for growth
