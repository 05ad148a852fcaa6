% SZS status Theorem for cantor
% Checked: partly, by the kernel; the translation into first-order logic is trusted
% Strategy: slice=10,seed=421,keep=100000,orphans=off,split=off,joinability=on,permutations=on,by_network=64,network=graph,level_weight=30,expand=higher,type_instances=0,type_variants=1,full_arity=on,variant_cases=off,structure_cases=off,function_values=30,abstractions=off
% SZS output start CNFRefutation for cantor
thf(constant_0, type, image: $i > $i > $o).
thf(constant_14, type, sR13: $i > $o).
thf(constant_31, type, sR30: $i > $i > $o).
thf(l0, conjecture, ? [Set: $i > $o] : ! [X: $i] : ((image @ X) != Set), file('problems/higher/cantor.p', some_set_is_missed)).
thf(l1, negated_conjecture, (~ (? [Set: ($i > $o)] : (! [X: $i] : (~ ((image @ X) = Set))))), inference(negated_conjecture,[status(cth)],[l0])).
thf(l2, definition, (! [X: $i] : ((sR13 @ X) = (~ (image @ X @ X)))), introduced(definition,[new_symbols(definition,[sR13])],[])).
thf(l3, definition, (! [X: $i,X1: $i] : ((sR30 @ X @ X1) = (image @ X @ X1))), introduced(definition,[new_symbols(definition,[sR30])],[])).
thf(l4, plain, (~ (? [Set: ($i > $o)] : (! [X: $i] : (~ ((sR30 @ X) = Set))))), inference(flatten,[status(thm)],[l1,l3])).
thf(l5, plain, (! [X: $i,X1: $i] : ((sR30 @ X @ X1) <=> (image @ X @ X1))), inference(normalise,[status(thm)],[l3])).
thf(l6, plain, (! [X: $i] : ((sR13 @ X) <=> (~ (image @ X @ X)))), inference(normalise,[status(thm)],[l2])).
thf(type_35, type, sK0: ($i > $o) > $i).
thf(s0, plain, ~ ? [X0: ($i > $o)] : ! [X1: $i] : (((sR30 @ X1) != X0)), inference(first_order,[status(thm)],[l4])).
thf(s1, plain, ! [X0: ($i > $o)] : ? [X1: $i] : (((sR30 @ X1) = X0)), inference(nnf,[status(thm)],[s0])).
thf(s2, plain, ! [X0: ($i > $o)] : (((sR30 @ (sK0 @ X0)) = X0)), inference(skolemize,[status(esa),new_symbols(skolem,[sK0]),skolemize(X1,sK0(X0))],[s1])).
thf(s3, plain, ! [X0: ($i > $o)] : (((sR30 @ (sK0 @ X0)) = X0)), inference(clausify,[status(thm)],[s2])).
thf(s4, plain, ! [X0: $i,X1: $i] : (((sR30 @ X0) @ X1) <=> (image @ X0 @ X1)), inference(first_order,[status(thm)],[l5])).
thf(s5, plain, ! [X0: $i,X1: $i] : ((~ ((sR30 @ X0) @ X1) | (image @ X0 @ X1)) & (((sR30 @ X0) @ X1) | ~ (image @ X0 @ X1))), inference(nnf,[status(thm)],[s4])).
thf(s6, plain, ! [X0: $i,X1: $i] : (~ ((sR30 @ X0) @ X1) | (image @ X0 @ X1)), inference(clausify,[status(thm)],[s5])).
thf(s7, plain, ! [X0: $i,X1: $i] : (((sR30 @ X0) @ X1) | ~ (image @ X0 @ X1)), inference(clausify,[status(thm)],[s5])).
thf(s8, plain, ! [X0: $i] : ((sR13 @ X0) <=> ~ (image @ X0 @ X0)), inference(first_order,[status(thm)],[l6])).
thf(s9, plain, ! [X0: $i] : ((~ (sR13 @ X0) | ~ (image @ X0 @ X0)) & ((sR13 @ X0) | (image @ X0 @ X0))), inference(nnf,[status(thm)],[s8])).
thf(s10, plain, ! [X0: $i] : (~ (sR13 @ X0) | ~ (image @ X0 @ X0)), inference(clausify,[status(thm)],[s9])).
thf(s11, plain, ! [X0: $i] : ((sR13 @ X0) | (image @ X0 @ X0)), inference(clausify,[status(thm)],[s9])).
thf(s12, plain, ! [X0: $i,X1: $i] : (~ (image @ X0 @ X1) | ((sR30 @ X0) @ X1)), inference(reorder_literals,[status(thm)],[s7])).
thf(s13, plain, ! [X0: $i,X1: $i] : ((image @ X0 @ X1) | ~ ((sR30 @ X0) @ X1)), inference(reorder_literals,[status(thm)],[s6])).
thf(s14, plain, ! [X0: ($i > $o),X1: $i] : ((image @ (sK0 @ X0) @ X1) | ~ (X0 @ X1)), inference(superposition,[status(thm),instance(s13,[bind(X0,$thf((sK0 @ X0)))])],[s13,s3])).
thf(s15, plain, ! [X0: ($i > $o),X1: $i] : (~ (image @ (sK0 @ X0) @ X1) | (X0 @ X1)), inference(superposition,[status(thm),instance(s12,[bind(X0,$thf((sK0 @ X0)))])],[s12,s3])).
thf(s16, plain, ! [X0: ($i > $o)] : ((sR13 @ (sK0 @ X0)) | (X0 @ (sK0 @ X0))), inference(resolution,[status(thm),instance(s11,[bind(X0,$thf((sK0 @ X0)))]),instance(s15,[bind(X1,$thf((sK0 @ X0)))])],[s11,s15])).
thf(s17, plain, (sR13 @ (sK0 @ sR13)), inference(factoring,[status(thm),instance(s16,[bind(X0,$thf(sR13))])],[s16])).
thf(s18, plain, ! [X0: ($i > $o)] : ((X0 @ (sK0 @ X0)) | (image @ (sK0 @ sR13) @ (sK0 @ X0))), inference(resolution,[status(thm),instance(s14,[bind(X0,$thf(sR13)),bind(X1,$thf((sK0 @ X0)))])],[s16,s14])).
thf(s19, plain, ! [X0: $i] : ((image @ (sK0 @ sR13) @ (sK0 @ (sR30 @ X0))) | (image @ X0 @ (sK0 @ (sR30 @ X0)))), inference(resolution,[status(thm),instance(s18,[bind(X0,$thf((sR30 @ X0)))]),instance(s13,[bind(X1,$thf((sK0 @ (sR30 @ X0))))])],[s18,s13])).
thf(s20, plain, ~ (image @ (sK0 @ sR13) @ (sK0 @ sR13)), inference(resolution,[status(thm),instance(s10,[bind(X0,$thf((sK0 @ sR13)))])],[s17,s10])).
thf(s21, plain, (image @ (sK0 @ sR13) @ (sK0 @ (sR30 @ (sK0 @ sR13)))), inference(factoring,[status(thm),instance(s19,[bind(X0,$thf((sK0 @ sR13)))])],[s19])).
thf(s22, plain, (image @ (sK0 @ sR13) @ (sK0 @ sR13)), inference(demodulation,[status(thm),instance(s3,[bind(X0,$thf(sR13))])],[s21,s3])).
thf(s23, plain, $false, inference(subsumption_resolution,[status(thm)],[s20,s22])).
% SZS output end CNFRefutation for cantor
