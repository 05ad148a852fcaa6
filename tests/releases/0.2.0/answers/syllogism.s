% SZS status Theorem for syllogism
% Checked: wholly, by the kernel
% Strategy: engine=herbrand,slice=10
% SZS output start CNFRefutation for syllogism
fof(s0, axiom, ! [X] : (whale(X) => mammal(X)), file('problems/logic/syllogism.p', whales_are_mammals)).
cnf(s1, plain, ~ whale(X0) | mammal(X0), inference(clausify,[status(thm)],[s0])).
fof(s2, axiom, ! [X] : (mammal(X) => breathes_air(X)), file('problems/logic/syllogism.p', mammals_breathe)).
cnf(s3, plain, ~ mammal(X0) | breathes_air(X0), inference(clausify,[status(thm)],[s2])).
fof(s4, axiom, ? [X] : (whale(X) & in_sea(X)), file('problems/logic/syllogism.p', a_whale)).
fof(s5, plain, ? [X0] : (whale(X0) & in_sea(X0)), inference(nnf,[status(thm)],[s4])).
fof(s6, plain, whale(sK0) & in_sea(sK0), inference(skolemize,[status(esa),new_symbols(skolem,[sK0]),skolemize(X0,sK0)],[s5])).
cnf(s7, plain, whale(sK0), inference(clausify,[status(thm)],[s6])).
cnf(s8, plain, in_sea(sK0), inference(clausify,[status(thm)],[s6])).
fof(s9, conjecture, ? [X] : (in_sea(X) & breathes_air(X)), file('problems/logic/syllogism.p', goal)).
fof(s10, negated_conjecture, ~ ? [X0] : (in_sea(X0) & breathes_air(X0)), inference(negated_conjecture,[status(cth)],[s9])).
fof(s11, plain, ! [X0] : (~ in_sea(X0) | ~ breathes_air(X0)), inference(nnf,[status(thm)],[s10])).
cnf(s12, plain, ~ in_sea(X0) | ~ breathes_air(X0), inference(clausify,[status(thm)],[s11])).
cnf(s13, plain, ~ whale(sK0) | mammal(sK0), inference(instantiation,[status(thm),instance(s1,[bind(X0,$fot(sK0))])],[s1])).
cnf(s14, plain, mammal(sK0), inference(unit_propagation,[status(thm)],[s7,s13])).
cnf(s15, plain, ~ mammal(sK0) | breathes_air(sK0), inference(instantiation,[status(thm),instance(s3,[bind(X0,$fot(sK0))])],[s3])).
cnf(s16, plain, breathes_air(sK0), inference(unit_propagation,[status(thm)],[s14,s15])).
cnf(s17, plain, ~ in_sea(sK0) | ~ breathes_air(sK0), inference(instantiation,[status(thm),instance(s12,[bind(X0,$fot(sK0))])],[s12])).
cnf(s18, plain, $false, inference(unit_propagation,[status(thm)],[s8,s16,s17])).
% SZS output end CNFRefutation for syllogism
