% SZS status Theorem for factorial
% Checked: wholly, by the kernel
% Strategy: engine=herbrand,slice=20
% SZS output start CNFRefutation for factorial
tff(type_1, type, factorial: $int > $int).
tff(s0, axiom, factorial(0) = 1, file('problems/arithmetic/factorial.p', base)).
tff(s1, plain, factorial(0) = 1, inference(clausify,[status(thm)],[s0])).
tff(s2, axiom, ! [N: $int] : ($greater(N,0) => factorial(N) = $product(N,factorial($difference(N,1)))), file('problems/arithmetic/factorial.p', step)).
tff(s3, plain, ! [X0: $int] : (~ $greater(X0,0) | factorial(X0) = $product(X0,factorial($difference(X0,1)))), inference(clausify,[status(thm)],[s2])).
tff(s4, conjecture, factorial(3) = 6, file('problems/arithmetic/factorial.p', of_three)).
tff(s5, negated_conjecture, factorial(3) != 6, inference(negated_conjecture,[status(cth)],[s4])).
tff(s6, plain, factorial(3) != 6, inference(clausify,[status(thm)],[s5])).
tff(s7, plain, ~ $greater(3,0) | factorial(3) = $product(3,factorial($difference(3,1))), inference(instantiation,[status(thm),instance(s3,[bind(X0,$fot(3))])],[s3])).
tff(s8, plain, ~ $greater(1,0) | factorial(1) = $product(1,factorial($difference(1,1))), inference(instantiation,[status(thm),instance(s3,[bind(X0,$fot(1))])],[s3])).
tff(s9, plain, $greater(3,0), introduced(tautology,[evaluation],[])).
tff(s10, plain, $greater(1,0), introduced(tautology,[evaluation],[])).
tff(s11, plain, factorial(3) = $product(3,factorial($difference(3,1))), inference(unit_propagation,[status(thm)],[s9,s7])).
tff(s12, plain, factorial(1) = $product(1,factorial($difference(1,1))), inference(unit_propagation,[status(thm)],[s10,s8])).
tff(s13, plain, 0 = $difference(1,1), introduced(tautology,[evaluation],[])).
tff(s14, plain, ~ $greater($difference(3,1),0) | factorial($difference(3,1)) = $product($difference(3,1),factorial($difference($difference(3,1),1))), inference(instantiation,[status(thm),instance(s3,[bind(X0,$fot($difference(3,1)))])],[s3])).
tff(s15, plain, $greater($difference(3,1),0), introduced(tautology,[evaluation],[])).
tff(s16, plain, factorial($difference(3,1)) = $product($difference(3,1),factorial($difference($difference(3,1),1))), inference(unit_propagation,[status(thm)],[s15,s14])).
tff(s17, plain, 1 = $difference($difference(3,1),1), introduced(tautology,[evaluation],[])).
tff(s18, plain, factorial(1) = factorial($difference($difference(3,1),1)), inference(congruence,[status(thm)],[s17])).
tff(s19, plain, factorial(0) = factorial($difference(1,1)), inference(congruence,[status(thm)],[s13])).
tff(s20, plain, factorial(3) = 6 | $less(factorial(3),6) | $less(6,factorial(3)), introduced(tautology,[trichotomy([1,0,1],[-1,1,0])],[])).
tff(s21, plain, factorial(0) != 1 | factorial(3) != $product(3,factorial($difference(3,1))) | factorial(1) != $product(1,factorial($difference(1,1))) | factorial(0) != factorial($difference(1,1)) | factorial($difference(3,1)) != $product($difference(3,1),factorial($difference($difference(3,1),1))) | factorial(1) != factorial($difference($difference(3,1),1)) | ~ $less(factorial(3),6), introduced(tautology,[farkas([6,1,6,-6,3,-6,1])],[])).
tff(s22, plain, ~ $less(factorial(3),6), inference(unit_propagation,[status(thm)],[s1,s11,s12,s16,s18,s19,s21])).
tff(s23, plain, $less(6,factorial(3)), inference(unit_propagation,[status(thm)],[s6,s22,s20])).
tff(s24, plain, factorial(0) != 1 | factorial(3) != $product(3,factorial($difference(3,1))) | factorial(1) != $product(1,factorial($difference(1,1))) | factorial(0) != factorial($difference(1,1)) | factorial($difference(3,1)) != $product($difference(3,1),factorial($difference($difference(3,1),1))) | factorial(1) != factorial($difference($difference(3,1),1)) | ~ $less(6,factorial(3)), introduced(tautology,[farkas([-6,-1,-6,6,-3,6,1])],[])).
tff(s25, plain, $false, inference(unit_propagation,[status(thm)],[s1,s11,s12,s16,s18,s19,s23,s24])).
% SZS output end CNFRefutation for factorial
