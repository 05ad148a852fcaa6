% SZS status Theorem for drinker
% Checked: wholly, by the kernel
% Strategy: slice=10,by_network=32
% SZS output start CNFRefutation for drinker
fof(s0, conjecture, ? [X] : (drinks(X) => ! [Y] : drinks(Y)), file('problems/logic/drinker.p', drinker)).
fof(s1, negated_conjecture, ~ ? [X0] : (drinks(X0) => (! [X1] : drinks(X1))), inference(negated_conjecture,[status(cth)],[s0])).
fof(s2, plain, ! [X0] : (drinks(X0) & (? [X1] : ~ drinks(X1))), inference(nnf,[status(thm)],[s1])).
fof(s3, plain, ! [X0] : (drinks(X0) & ~ drinks(sK0)), inference(skolemize,[status(esa),new_symbols(skolem,[sK0]),skolemize(X1,sK0)],[s2])).
cnf(s4, plain, drinks(X0), inference(clausify,[status(thm)],[s3])).
cnf(s5, plain, ~ drinks(sK0), inference(clausify,[status(thm)],[s3])).
cnf(s6, plain, $false, inference(subsumption_resolution,[status(thm),instance(s4,[bind(X0,$fot(sK0))])],[s5,s4])).
% SZS output end CNFRefutation for drinker
