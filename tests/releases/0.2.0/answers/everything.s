% SZS status Theorem for everything
% Checked: partly, by the kernel; the translation into first-order logic is trusted
% Strategy: slice=10,by_network=32,network=graph,expand=all,lambdas=skeleton,function_equality=pointwise,higher_instances=15
% SZS output start CNFRefutation for everything
thf(constant_0, type, sR0: $o).
thf(l0, conjecture, ? [S: $i > $o] : ! [X: $i] : (S @ X), file('problems/higher/everything.p', universe)).
thf(l1, negated_conjecture, (~ (? [S: ($i > $o)] : (! [X: $i] : (S @ X)))), inference(negated_conjecture,[status(cth)],[l0])).
thf(l2, plain, (~ (? [F: ($i > $o)] : (! [X: $i] : (F @ X)))), inference(normalise,[status(thm)],[l1])).
thf(l3, definition, (sR0 = (? [F: ($i > $o)] : (! [X: $i] : (F @ X)))), introduced(definition,[new_symbols(definition,[sR0])],[])).
thf(l4, plain, ((! [X: $i] : $true) => sR0), inference(instance,[status(thm)],[l3])).
thf(l5, plain, sR0, inference(normalise,[status(thm)],[l4])).
thf(l6, plain, (~ sR0), inference(name_quantifiers,[status(thm)],[l2,l3])).
thf(s0, plain, ~ sR0, inference(first_order,[status(thm)],[l6])).
thf(s1, plain, ~ sR0, inference(clausify,[status(thm)],[s0])).
thf(s2, plain, sR0, inference(first_order,[status(thm)],[l5])).
thf(s3, plain, sR0, inference(clausify,[status(thm)],[s2])).
thf(s4, plain, $false, inference(subsumption_resolution,[status(thm)],[s3,s1])).
% SZS output end CNFRefutation for everything
