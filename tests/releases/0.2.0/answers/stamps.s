% SZS status Theorem for stamps
% Checked: wholly, by the kernel
% Strategy: engine=herbrand,slice=30,seed=7,counterexamples=on,eliminations=on
% SZS output start CNFRefutation for stamps
tff(type_8, type, sK0: $int).
tff(s0, conjecture, ! [N: $int] : ($greatereq(N,8) => ? [Threes: $int, Fives: $int] :
        ( $greatereq(Threes,0) & $greatereq(Fives,0)
        & N = $sum($product(3,Threes),$product(5,Fives)) )), file('problems/arithmetic/stamps.p', stamps)).
tff(s1, negated_conjecture, ~ ! [X0: $int] : ($greatereq(X0,8) => (? [X1: $int,X2: $int] : ($greatereq(X1,0) & $greatereq(X2,0) & X0 = $sum($product(3,X1),$product(5,X2))))), inference(negated_conjecture,[status(cth)],[s0])).
tff(s2, plain, ? [X0: $int] : ($greatereq(X0,8) & (! [X1: $int,X2: $int] : (~ $greatereq(X1,0) | ~ $greatereq(X2,0) | X0 != $sum($product(3,X1),$product(5,X2))))), inference(nnf,[status(thm)],[s1])).
tff(s3, plain, $greatereq(sK0,8) & (! [X1: $int,X2: $int] : (~ $greatereq(X1,0) | ~ $greatereq(X2,0) | sK0 != $sum($product(3,X1),$product(5,X2)))), inference(skolemize,[status(esa),new_symbols(skolem,[sK0]),skolemize(X0,sK0)],[s2])).
tff(s4, plain, $greatereq(sK0,8), inference(clausify,[status(thm)],[s3])).
tff(s5, plain, ! [X1: $int,X2: $int] : (~ $greatereq(X1,0) | ~ $greatereq(X2,0) | sK0 != $sum($product(3,X1),$product(5,X2))), inference(clausify,[status(thm)],[s3])).
tff(s6, plain, ! [X1: $int,X0: $int] : (~ $greatereq(X1,0) | sK0 != $sum($product(3,X0),$product(5,X1)) | ~ $greatereq(X0,0)), inference(reorder_literals,[status(thm),instance(s5,[bind(X1,$fot(X0)),bind(X2,$fot(X1))])],[s5])).
tff(s7, plain, ~ $greatereq($quotient_e($sum(sK0,-3),5),0) | sK0 != $sum($product(3,1),$product(5,$quotient_e($sum(sK0,-3),5))) | ~ $greatereq(1,0), inference(instantiation,[status(thm),instance(s6,[bind(X0,$fot(1)),bind(X1,$fot($quotient_e($sum(sK0,-3),5)))])],[s6])).
tff(s8, plain, $greatereq(1,0), introduced(tautology,[evaluation],[])).
tff(s9, plain, 5 != 0, introduced(tautology,[evaluation],[])).
tff(s10, plain, 5 = 0 | $remainder_e($sum(sK0,-3),5) = $difference($sum(sK0,-3),$product(5,$quotient_e($sum(sK0,-3),5))), introduced(tautology,[axiom(euclid_remainder)],[])).
tff(s11, plain, $remainder_e($sum(sK0,-3),5) = $difference($sum(sK0,-3),$product(5,$quotient_e($sum(sK0,-3),5))), inference(unit_propagation,[status(thm)],[s9,s10])).
tff(s12, plain, 5 = 0 | $lesseq(0,$remainder_e($sum(sK0,-3),5)), introduced(tautology,[axiom(remainder_sign)],[])).
tff(s13, plain, $lesseq(0,$remainder_e($sum(sK0,-3),5)), inference(unit_propagation,[status(thm)],[s9,s12])).
tff(s14, plain, $lesseq(5,0) | $less($remainder_e($sum(sK0,-3),5),5), introduced(tautology,[axiom(remainder_of_positive)],[])).
tff(s15, plain, ~ $lesseq(5,0), introduced(tautology,[evaluation],[])).
tff(s16, plain, $less($remainder_e($sum(sK0,-3),5),5), inference(unit_propagation,[status(thm)],[s15,s14])).
tff(s17, plain, ~ $greatereq(sK0,8) | $remainder_e($sum(sK0,-3),5) != $difference($sum(sK0,-3),$product(5,$quotient_e($sum(sK0,-3),5))) | ~ $less($remainder_e($sum(sK0,-3),5),5) | ~ $lesseq($quotient_e($sum(sK0,-3),5),0), introduced(tautology,[farkas([1,1,1,5])],[])).
tff(s18, plain, ~ $lesseq($quotient_e($sum(sK0,-3),5),0), inference(unit_propagation,[status(thm)],[s4,s11,s16,s17])).
tff(s19, plain, $greatereq($quotient_e($sum(sK0,-3),5),0) | $lesseq($quotient_e($sum(sK0,-3),5),0), introduced(tautology,[farkas([1,1])],[])).
tff(s20, plain, $greatereq($quotient_e($sum(sK0,-3),5),0), inference(unit_propagation,[status(thm)],[s18,s19])).
tff(s21, plain, sK0 != $sum($product(3,1),$product(5,$quotient_e($sum(sK0,-3),5))), inference(unit_propagation,[status(thm)],[s8,s20,s7])).
tff(s22, plain, ~ $greatereq($quotient_e($sum(sK0,-12),5),0) | sK0 != $sum($product(3,4),$product(5,$quotient_e($sum(sK0,-12),5))) | ~ $greatereq(4,0), inference(instantiation,[status(thm),instance(s6,[bind(X0,$fot(4)),bind(X1,$fot($quotient_e($sum(sK0,-12),5)))])],[s6])).
tff(s23, plain, 5 = 0 | $sum(sK0,-12) = $sum($product(5,$quotient_e($sum(sK0,-12),5)),$remainder_e($sum(sK0,-12),5)), introduced(tautology,[axiom(euclid)],[])).
tff(s24, plain, $sum(sK0,-12) = $sum($product(5,$quotient_e($sum(sK0,-12),5)),$remainder_e($sum(sK0,-12),5)), inference(unit_propagation,[status(thm)],[s9,s23])).
tff(s25, plain, $greatereq(4,0), introduced(tautology,[evaluation],[])).
tff(s26, plain, 5 = 0 | $lesseq(0,$remainder_e($sum(sK0,-12),5)), introduced(tautology,[axiom(remainder_sign)],[])).
tff(s27, plain, $lesseq(0,$remainder_e($sum(sK0,-12),5)), inference(unit_propagation,[status(thm)],[s9,s26])).
tff(s28, plain, $lesseq(5,0) | $less($remainder_e($sum(sK0,-12),5),5), introduced(tautology,[axiom(remainder_of_positive)],[])).
tff(s29, plain, $less($remainder_e($sum(sK0,-12),5),5), inference(unit_propagation,[status(thm)],[s15,s28])).
tff(s30, plain, sK0 = $sum($product(3,4),$product(5,$quotient_e($sum(sK0,-12),5))) | $less(sK0,$sum($product(3,4),$product(5,$quotient_e($sum(sK0,-12),5)))) | $less($sum($product(3,4),$product(5,$quotient_e($sum(sK0,-12),5))),sK0), introduced(tautology,[trichotomy([1,0,1],[-1,1,0])],[])).
tff(s31, plain, $sum(sK0,-12) != $sum($product(5,$quotient_e($sum(sK0,-12),5)),$remainder_e($sum(sK0,-12),5)) | ~ $lesseq(0,$remainder_e($sum(sK0,-12),5)) | ~ $less(sK0,$sum($product(3,4),$product(5,$quotient_e($sum(sK0,-12),5)))), introduced(tautology,[farkas([1,1,1])],[])).
tff(s32, plain, ~ $less(sK0,$sum($product(3,4),$product(5,$quotient_e($sum(sK0,-12),5)))), inference(unit_propagation,[status(thm)],[s24,s27,s31])).
tff(s33, plain, ~ $greatereq(sK0,8) | $greatereq($quotient_e($sum(sK0,-12),5),0) | $less($sum($product(3,4),$product(5,$quotient_e($sum(sK0,-12),5))),sK0), introduced(tautology,[farkas([1,5,1])],[])).
tff(s34, plain, $less($sum($product(3,4),$product(5,$quotient_e($sum(sK0,-12),5))),sK0), inference(unit_propagation,[status(thm)],[s4,s25,s32,s30,s22,s33])).
tff(s35, plain, sK0 = $sum($product(3,1),$product(5,$quotient_e($sum(sK0,-3),5))) | $less(sK0,$sum($product(3,1),$product(5,$quotient_e($sum(sK0,-3),5)))) | $less($sum($product(3,1),$product(5,$quotient_e($sum(sK0,-3),5))),sK0), introduced(tautology,[trichotomy([1,0,1],[-1,1,0])],[])).
tff(s36, plain, $remainder_e($sum(sK0,-3),5) != $difference($sum(sK0,-3),$product(5,$quotient_e($sum(sK0,-3),5))) | ~ $lesseq(0,$remainder_e($sum(sK0,-3),5)) | ~ $less(sK0,$sum($product(3,1),$product(5,$quotient_e($sum(sK0,-3),5)))), introduced(tautology,[farkas([-1,1,1])],[])).
tff(s37, plain, ~ $less(sK0,$sum($product(3,1),$product(5,$quotient_e($sum(sK0,-3),5)))), inference(unit_propagation,[status(thm)],[s11,s13,s36])).
tff(s38, plain, $less($sum($product(3,1),$product(5,$quotient_e($sum(sK0,-3),5))),sK0), inference(unit_propagation,[status(thm)],[s21,s37,s35])).
tff(s39, plain, ~ $greatereq($quotient_e($sum(sK0,-9),5),0) | sK0 != $sum($product(3,3),$product(5,$quotient_e($sum(sK0,-9),5))) | ~ $greatereq(3,0), inference(instantiation,[status(thm),instance(s6,[bind(X0,$fot(3)),bind(X1,$fot($quotient_e($sum(sK0,-9),5)))])],[s6])).
tff(s40, plain, 5 = 0 | $sum(sK0,-9) = $sum($product(5,$quotient_e($sum(sK0,-9),5)),$remainder_e($sum(sK0,-9),5)), introduced(tautology,[axiom(euclid)],[])).
tff(s41, plain, $sum(sK0,-9) = $sum($product(5,$quotient_e($sum(sK0,-9),5)),$remainder_e($sum(sK0,-9),5)), inference(unit_propagation,[status(thm)],[s9,s40])).
tff(s42, plain, $greatereq(3,0), introduced(tautology,[evaluation],[])).
tff(s43, plain, 5 = 0 | $lesseq(0,$remainder_e($sum(sK0,-9),5)), introduced(tautology,[axiom(remainder_sign)],[])).
tff(s44, plain, $lesseq(0,$remainder_e($sum(sK0,-9),5)), inference(unit_propagation,[status(thm)],[s9,s43])).
tff(s45, plain, $lesseq(5,0) | $less($remainder_e($sum(sK0,-9),5),5), introduced(tautology,[axiom(remainder_of_positive)],[])).
tff(s46, plain, $less($remainder_e($sum(sK0,-9),5),5), inference(unit_propagation,[status(thm)],[s15,s45])).
tff(s47, plain, $lesseq($quotient_e($sum(sK0,-3),5),0) | ~ $less($sum($product(3,1),$product(5,$quotient_e($sum(sK0,-3),5))),sK0) | $greatereq($quotient_e($sum(sK0,-9),5),0) | $sum(sK0,-9) != $sum($product(5,$quotient_e($sum(sK0,-9),5)),$remainder_e($sum(sK0,-9),5)) | ~ $less($remainder_e($sum(sK0,-9),5),5), introduced(tautology,[farkas([5,1,5,-1,1])],[])).
tff(s48, plain, $greatereq($quotient_e($sum(sK0,-9),5),0), inference(unit_propagation,[status(thm)],[s18,s38,s41,s46,s47])).
tff(s49, plain, sK0 != $sum($product(3,3),$product(5,$quotient_e($sum(sK0,-9),5))), inference(unit_propagation,[status(thm)],[s42,s48,s39])).
tff(s50, plain, ~ $greatereq($quotient_e(sK0,5),0) | sK0 != $sum($product(3,0),$product(5,$quotient_e(sK0,5))) | ~ $greatereq(0,0), inference(instantiation,[status(thm),instance(s6,[bind(X0,$fot(0)),bind(X1,$fot($quotient_e(sK0,5)))])],[s6])).
tff(s51, plain, 5 = 0 | sK0 = $sum($product(5,$quotient_e(sK0,5)),$remainder_e(sK0,5)), introduced(tautology,[axiom(euclid)],[])).
tff(s52, plain, sK0 = $sum($product(5,$quotient_e(sK0,5)),$remainder_e(sK0,5)), inference(unit_propagation,[status(thm)],[s9,s51])).
tff(s53, plain, $greatereq(0,0), introduced(tautology,[evaluation],[])).
tff(s54, plain, 5 = 0 | $lesseq(0,$remainder_e(sK0,5)), introduced(tautology,[axiom(remainder_sign)],[])).
tff(s55, plain, $lesseq(0,$remainder_e(sK0,5)), inference(unit_propagation,[status(thm)],[s9,s54])).
tff(s56, plain, $lesseq(5,0) | $less($remainder_e(sK0,5),5), introduced(tautology,[axiom(remainder_of_positive)],[])).
tff(s57, plain, $less($remainder_e(sK0,5),5), inference(unit_propagation,[status(thm)],[s15,s56])).
tff(s58, plain, sK0 = $sum($product(3,0),$product(5,$quotient_e(sK0,5))) | $less(sK0,$sum($product(3,0),$product(5,$quotient_e(sK0,5)))) | $less($sum($product(3,0),$product(5,$quotient_e(sK0,5))),sK0), introduced(tautology,[trichotomy([1,0,1],[-1,1,0])],[])).
tff(s59, plain, sK0 != $sum($product(5,$quotient_e(sK0,5)),$remainder_e(sK0,5)) | ~ $lesseq(0,$remainder_e(sK0,5)) | ~ $less(sK0,$sum($product(3,0),$product(5,$quotient_e(sK0,5)))), introduced(tautology,[farkas([1,1,1])],[])).
tff(s60, plain, ~ $less(sK0,$sum($product(3,0),$product(5,$quotient_e(sK0,5)))), inference(unit_propagation,[status(thm)],[s52,s55,s59])).
tff(s61, plain, ~ $greatereq(sK0,8) | $greatereq($quotient_e(sK0,5),0) | $less($sum($product(3,0),$product(5,$quotient_e(sK0,5))),sK0), introduced(tautology,[farkas([1,5,1])],[])).
tff(s62, plain, $less($sum($product(3,0),$product(5,$quotient_e(sK0,5))),sK0), inference(unit_propagation,[status(thm)],[s4,s53,s60,s58,s50,s61])).
tff(s63, plain, sK0 = $sum($product(3,3),$product(5,$quotient_e($sum(sK0,-9),5))) | $less(sK0,$sum($product(3,3),$product(5,$quotient_e($sum(sK0,-9),5)))) | $less($sum($product(3,3),$product(5,$quotient_e($sum(sK0,-9),5))),sK0), introduced(tautology,[trichotomy([1,0,1],[-1,1,0])],[])).
tff(s64, plain, $sum(sK0,-9) != $sum($product(5,$quotient_e($sum(sK0,-9),5)),$remainder_e($sum(sK0,-9),5)) | ~ $lesseq(0,$remainder_e($sum(sK0,-9),5)) | ~ $less(sK0,$sum($product(3,3),$product(5,$quotient_e($sum(sK0,-9),5)))), introduced(tautology,[farkas([1,1,1])],[])).
tff(s65, plain, ~ $less(sK0,$sum($product(3,3),$product(5,$quotient_e($sum(sK0,-9),5)))), inference(unit_propagation,[status(thm)],[s41,s44,s64])).
tff(s66, plain, $less($sum($product(3,3),$product(5,$quotient_e($sum(sK0,-9),5))),sK0), inference(unit_propagation,[status(thm)],[s49,s65,s63])).
tff(s67, plain, ~ $greatereq($quotient_e($sum(sK0,-6),5),0) | sK0 != $sum($product(3,2),$product(5,$quotient_e($sum(sK0,-6),5))) | ~ $greatereq(2,0), inference(instantiation,[status(thm),instance(s6,[bind(X0,$fot(2)),bind(X1,$fot($quotient_e($sum(sK0,-6),5)))])],[s6])).
tff(s68, plain, 5 = 0 | $sum(sK0,-6) = $sum($product(5,$quotient_e($sum(sK0,-6),5)),$remainder_e($sum(sK0,-6),5)), introduced(tautology,[axiom(euclid)],[])).
tff(s69, plain, $sum(sK0,-6) = $sum($product(5,$quotient_e($sum(sK0,-6),5)),$remainder_e($sum(sK0,-6),5)), inference(unit_propagation,[status(thm)],[s9,s68])).
tff(s70, plain, $greatereq(2,0), introduced(tautology,[evaluation],[])).
tff(s71, plain, 5 = 0 | $lesseq(0,$remainder_e($sum(sK0,-6),5)), introduced(tautology,[axiom(remainder_sign)],[])).
tff(s72, plain, $lesseq(0,$remainder_e($sum(sK0,-6),5)), inference(unit_propagation,[status(thm)],[s9,s71])).
tff(s73, plain, $lesseq(5,0) | $less($remainder_e($sum(sK0,-6),5),5), introduced(tautology,[axiom(remainder_of_positive)],[])).
tff(s74, plain, $less($remainder_e($sum(sK0,-6),5),5), inference(unit_propagation,[status(thm)],[s15,s73])).
tff(s75, plain, sK0 = $sum($product(3,2),$product(5,$quotient_e($sum(sK0,-6),5))) | $less(sK0,$sum($product(3,2),$product(5,$quotient_e($sum(sK0,-6),5)))) | $less($sum($product(3,2),$product(5,$quotient_e($sum(sK0,-6),5))),sK0), introduced(tautology,[trichotomy([1,0,1],[-1,1,0])],[])).
tff(s76, plain, $sum(sK0,-6) != $sum($product(5,$quotient_e($sum(sK0,-6),5)),$remainder_e($sum(sK0,-6),5)) | ~ $lesseq(0,$remainder_e($sum(sK0,-6),5)) | ~ $less(sK0,$sum($product(3,2),$product(5,$quotient_e($sum(sK0,-6),5)))), introduced(tautology,[farkas([1,1,1])],[])).
tff(s77, plain, ~ $less(sK0,$sum($product(3,2),$product(5,$quotient_e($sum(sK0,-6),5)))), inference(unit_propagation,[status(thm)],[s69,s72,s76])).
tff(s78, plain, ~ $greatereq(sK0,8) | $greatereq($quotient_e($sum(sK0,-6),5),0) | $less($sum($product(3,2),$product(5,$quotient_e($sum(sK0,-6),5))),sK0), introduced(tautology,[farkas([1,5,1])],[])).
tff(s79, plain, $less($sum($product(3,2),$product(5,$quotient_e($sum(sK0,-6),5))),sK0), inference(unit_propagation,[status(thm)],[s4,s70,s77,s75,s67,s78])).
tff(s80, plain, $sum(sK0,-12) != $sum($product(5,$quotient_e($sum(sK0,-12),5)),$remainder_e($sum(sK0,-12),5)) | $sum(sK0,-9) != $sum($product(5,$quotient_e($sum(sK0,-9),5)),$remainder_e($sum(sK0,-9),5)) | ~ $less($remainder_e($sum(sK0,-9),5),5) | $lesseq($remainder_e($sum(sK0,-12),5),1) | $lesseq($sum($quotient_e($sum(sK0,-12),5),1),$quotient_e($sum(sK0,-9),5)), introduced(tautology,[farkas([1,-1,1,1,5])],[])).
tff(s81, plain, $lesseq($sum($quotient_e($sum(sK0,-12),5),1),$quotient_e($sum(sK0,-9),5)) | $lesseq($remainder_e($sum(sK0,-12),5),1), inference(unit_propagation,[status(thm)],[s24,s41,s46,s80])).
tff(s82, plain, $sum(sK0,-12) != $sum($product(5,$quotient_e($sum(sK0,-12),5)),$remainder_e($sum(sK0,-12),5)) | ~ $less($sum($product(3,3),$product(5,$quotient_e($sum(sK0,-9),5))),sK0) | ~ $lesseq($remainder_e($sum(sK0,-12),5),2) | ~ $lesseq($sum($quotient_e($sum(sK0,-12),5),1),$quotient_e($sum(sK0,-9),5)), introduced(tautology,[farkas([-1,1,1,5])],[])).
tff(s83, plain, ~ $lesseq($sum($quotient_e($sum(sK0,-12),5),1),$quotient_e($sum(sK0,-9),5)) | ~ $lesseq($remainder_e($sum(sK0,-12),5),2), inference(unit_propagation,[status(thm)],[s24,s66,s82])).
tff(s84, plain, $sum(sK0,-12) != $sum($product(5,$quotient_e($sum(sK0,-12),5)),$remainder_e($sum(sK0,-12),5)) | ~ $less($sum($product(3,4),$product(5,$quotient_e($sum(sK0,-12),5))),sK0) | ~ $lesseq($remainder_e($sum(sK0,-12),5),0), introduced(tautology,[farkas([-1,1,1])],[])).
tff(s85, plain, ~ $lesseq($remainder_e($sum(sK0,-12),5),0), inference(unit_propagation,[status(thm)],[s24,s34,s84])).
tff(s86, plain, $remainder_e($sum(sK0,-3),5) != $difference($sum(sK0,-3),$product(5,$quotient_e($sum(sK0,-3),5))) | ~ $less($remainder_e($sum(sK0,-3),5),5) | $sum(sK0,-12) != $sum($product(5,$quotient_e($sum(sK0,-12),5)),$remainder_e($sum(sK0,-12),5)) | $lesseq($remainder_e($sum(sK0,-12),5),0) | ~ $lesseq($quotient_e($sum(sK0,-3),5),$sum($quotient_e($sum(sK0,-12),5),1)), introduced(tautology,[farkas([1,1,1,1,5])],[])).
tff(s87, plain, ~ $lesseq($quotient_e($sum(sK0,-3),5),$sum($quotient_e($sum(sK0,-12),5),1)), inference(unit_propagation,[status(thm)],[s11,s16,s24,s85,s86])).
tff(s88, plain, $sum(sK0,-12) != $sum($product(5,$quotient_e($sum(sK0,-12),5)),$remainder_e($sum(sK0,-12),5)) | $sum(sK0,-6) != $sum($product(5,$quotient_e($sum(sK0,-6),5)),$remainder_e($sum(sK0,-6),5)) | $lesseq($remainder_e($sum(sK0,-12),5),2) | $lesseq($sum($quotient_e($sum(sK0,-12),5),2),$quotient_e($sum(sK0,-6),5)) | ~ $lesseq($remainder_e($sum(sK0,-6),5),3), introduced(tautology,[farkas([1,-1,1,5,1])],[])).
tff(s89, plain, ~ $lesseq($remainder_e($sum(sK0,-6),5),3) | $lesseq($remainder_e($sum(sK0,-12),5),2) | $lesseq($sum($quotient_e($sum(sK0,-12),5),2),$quotient_e($sum(sK0,-6),5)), inference(unit_propagation,[status(thm)],[s24,s69,s88])).
tff(s90, plain, sK0 != $sum($product(5,$quotient_e(sK0,5)),$remainder_e(sK0,5)) | ~ $less($remainder_e(sK0,5),5) | $sum(sK0,-6) != $sum($product(5,$quotient_e($sum(sK0,-6),5)),$remainder_e($sum(sK0,-6),5)) | $lesseq($remainder_e($sum(sK0,-6),5),3) | ~ $lesseq($quotient_e(sK0,5),$sum($quotient_e($sum(sK0,-6),5),1)), introduced(tautology,[farkas([-1,1,1,1,5])],[])).
tff(s91, plain, ~ $lesseq($quotient_e(sK0,5),$sum($quotient_e($sum(sK0,-6),5),1)) | $lesseq($remainder_e($sum(sK0,-6),5),3), inference(unit_propagation,[status(thm)],[s52,s57,s69,s90])).
tff(s92, plain, ~ $less($sum($product(3,0),$product(5,$quotient_e(sK0,5))),sK0) | $sum(sK0,-6) != $sum($product(5,$quotient_e($sum(sK0,-6),5)),$remainder_e($sum(sK0,-6),5)) | ~ $less($remainder_e($sum(sK0,-6),5),5) | $lesseq($quotient_e(sK0,5),$sum($quotient_e($sum(sK0,-6),5),1)), introduced(tautology,[farkas([1,-1,1,5])],[])).
tff(s93, plain, $lesseq($quotient_e(sK0,5),$sum($quotient_e($sum(sK0,-6),5),1)), inference(unit_propagation,[status(thm)],[s62,s69,s74,s92])).
tff(s94, plain, $lesseq($remainder_e($sum(sK0,-6),5),3), inference(unit_propagation,[status(thm)],[s93,s91])).
tff(s95, plain, $sum(sK0,-12) != $sum($product(5,$quotient_e($sum(sK0,-12),5)),$remainder_e($sum(sK0,-12),5)) | ~ $less($sum($product(3,1),$product(5,$quotient_e($sum(sK0,-3),5))),sK0) | ~ $lesseq($remainder_e($sum(sK0,-12),5),1) | $lesseq($quotient_e($sum(sK0,-3),5),$sum($quotient_e($sum(sK0,-12),5),1)), introduced(tautology,[farkas([-1,1,1,5])],[])).
tff(s96, plain, ~ $lesseq($remainder_e($sum(sK0,-12),5),1), inference(unit_propagation,[status(thm)],[s24,s38,s87,s95])).
tff(s97, plain, $lesseq($sum($quotient_e($sum(sK0,-12),5),1),$quotient_e($sum(sK0,-9),5)), inference(unit_propagation,[status(thm)],[s96,s81])).
tff(s98, plain, ~ $lesseq($remainder_e($sum(sK0,-12),5),2), inference(unit_propagation,[status(thm)],[s97,s83])).
tff(s99, plain, $lesseq($sum($quotient_e($sum(sK0,-12),5),2),$quotient_e($sum(sK0,-6),5)), inference(unit_propagation,[status(thm)],[s94,s98,s89])).
tff(s100, plain, $sum(sK0,-12) != $sum($product(5,$quotient_e($sum(sK0,-12),5)),$remainder_e($sum(sK0,-12),5)) | ~ $less($remainder_e($sum(sK0,-12),5),5) | ~ $less($sum($product(3,2),$product(5,$quotient_e($sum(sK0,-6),5))),sK0) | ~ $lesseq($sum($quotient_e($sum(sK0,-12),5),2),$quotient_e($sum(sK0,-6),5)), introduced(tautology,[farkas([-1,1,1,5])],[])).
tff(s101, plain, $false, inference(unit_propagation,[status(thm)],[s24,s29,s79,s99,s100])).
% SZS output end CNFRefutation for stamps
