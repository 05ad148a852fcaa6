% SZS status Unsatisfiable for pigeons
% Checked: wholly, by the kernel
% Strategy: engine=finite-model,slice=10
% SZS output start CNFRefutation for pigeons
tff(sort_5, type, pigeon: $tType).
tff(sort_6, type, hole: $tType).
tff(type_1, type, p1: pigeon).
tff(type_2, type, p2: pigeon).
tff(type_3, type, p3: pigeon).
tff(type_4, type, p4: pigeon).
tff(type_5, type, left: hole).
tff(type_6, type, middle: hole).
tff(type_7, type, right: hole).
tff(type_8, type, home: pigeon > hole).
tff(s0, axiom, $distinct(p1,p2,p3,p4), file('problems/puzzles/pigeons.p', four_pigeons)).
tff(s1, plain, p1 != p2 & p1 != p3 & p1 != p4 & p2 != p3 & p2 != p4 & p3 != p4, inference(nnf,[status(thm)],[s0])).
tff(s2, plain, p1 != p2, inference(clausify,[status(thm)],[s1])).
tff(s3, plain, p1 != p3, inference(clausify,[status(thm)],[s1])).
tff(s4, plain, p1 != p4, inference(clausify,[status(thm)],[s1])).
tff(s5, plain, p2 != p3, inference(clausify,[status(thm)],[s1])).
tff(s6, plain, p2 != p4, inference(clausify,[status(thm)],[s1])).
tff(s7, plain, p3 != p4, inference(clausify,[status(thm)],[s1])).
tff(s8, axiom, ! [H: hole] : (H = left | H = middle | H = right), file('problems/puzzles/pigeons.p', three_holes)).
tff(s9, plain, ! [X0: hole] : (X0 = left | X0 = middle | X0 = right), inference(clausify,[status(thm)],[s8])).
tff(s10, axiom, ! [P: pigeon, Q: pigeon] : (home(P) = home(Q) => P = Q), file('problems/puzzles/pigeons.p', no_sharing)).
tff(s11, plain, ! [X0: pigeon,X1: pigeon] : (home(X0) != home(X1) | X0 = X1), inference(clausify,[status(thm)],[s10])).
tff(s12, plain, home(p4) != home(p3) | p4 = p3, inference(instantiation,[status(thm),instance(s11,[bind(X0,$fot(p4)),bind(X1,$fot(p3))])],[s11])).
tff(s13, plain, home(p4) != home(p3), inference(unit_propagation,[status(thm)],[s7,s12])).
tff(s14, plain, home(p4) != home(p2) | p4 = p2, inference(instantiation,[status(thm),instance(s11,[bind(X0,$fot(p4)),bind(X1,$fot(p2))])],[s11])).
tff(s15, plain, home(p4) != home(p2), inference(unit_propagation,[status(thm)],[s6,s14])).
tff(s16, plain, home(p3) != home(p2) | p3 = p2, inference(instantiation,[status(thm),instance(s11,[bind(X0,$fot(p3)),bind(X1,$fot(p2))])],[s11])).
tff(s17, plain, home(p3) != home(p2), inference(unit_propagation,[status(thm)],[s5,s16])).
tff(s18, plain, home(p4) != home(p1) | p4 = p1, inference(instantiation,[status(thm),instance(s11,[bind(X0,$fot(p4)),bind(X1,$fot(p1))])],[s11])).
tff(s19, plain, home(p4) != home(p1), inference(unit_propagation,[status(thm)],[s4,s18])).
tff(s20, plain, home(p3) != home(p1) | p3 = p1, inference(instantiation,[status(thm),instance(s11,[bind(X0,$fot(p3)),bind(X1,$fot(p1))])],[s11])).
tff(s21, plain, home(p3) != home(p1), inference(unit_propagation,[status(thm)],[s3,s20])).
tff(s22, plain, home(p2) != home(p1) | p2 = p1, inference(instantiation,[status(thm),instance(s11,[bind(X0,$fot(p2)),bind(X1,$fot(p1))])],[s11])).
tff(s23, plain, home(p2) != home(p1), inference(unit_propagation,[status(thm)],[s2,s22])).
tff(s24, plain, home(p4) = left | home(p4) = middle | home(p4) = right, inference(instantiation,[status(thm),instance(s9,[bind(X0,$fot(home(p4)))])],[s9])).
tff(s25, plain, home(p3) = left | home(p3) = middle | home(p3) = right, inference(instantiation,[status(thm),instance(s9,[bind(X0,$fot(home(p3)))])],[s9])).
tff(s26, plain, home(p2) = left | home(p2) = middle | home(p2) = right, inference(instantiation,[status(thm),instance(s9,[bind(X0,$fot(home(p2)))])],[s9])).
tff(s27, plain, home(p1) = left | home(p1) = middle | home(p1) = right, inference(instantiation,[status(thm),instance(s9,[bind(X0,$fot(home(p1)))])],[s9])).
tff(s28, plain, home(p2) != right | home(p1) != right, inference(congruence,[status(thm)],[s23])).
tff(s29, plain, home(p4) != middle | home(p1) != middle, inference(congruence,[status(thm)],[s19])).
tff(s30, plain, home(p3) != left | home(p1) != left, inference(congruence,[status(thm)],[s21])).
tff(s31, plain, home(p4) != middle | home(p2) != middle, inference(congruence,[status(thm)],[s15])).
tff(s32, plain, home(p3) != left | home(p2) != left, inference(congruence,[status(thm)],[s17])).
tff(s33, plain, home(p4) != middle | home(p3) != left, inference(unit_propagation,[status(thm)],[s15,s17,s19,s21,s23,s32,s31,s30,s29,s26,s27,s28])).
tff(s34, plain, home(p2) != middle | home(p1) != middle, inference(congruence,[status(thm)],[s23])).
tff(s35, plain, home(p4) != right | home(p1) != right, inference(congruence,[status(thm)],[s19])).
tff(s36, plain, home(p4) != right | home(p2) != right, inference(congruence,[status(thm)],[s15])).
tff(s37, plain, home(p3) != left | home(p1) != left, inference(congruence,[status(thm)],[s21])).
tff(s38, plain, home(p3) != left | home(p2) != left, inference(congruence,[status(thm)],[s17])).
tff(s39, plain, home(p4) != left | home(p3) != left, inference(congruence,[status(thm)],[s13])).
tff(s40, plain, home(p3) != left, inference(unit_propagation,[status(thm)],[s13,s15,s17,s19,s21,s23,s39,s33,s24,s38,s37,s36,s35,s26,s27,s34])).
tff(s41, plain, home(p4) != left | home(p2) != left, inference(congruence,[status(thm)],[s15])).
tff(s42, plain, home(p3) != right | home(p2) != right, inference(congruence,[status(thm)],[s17])).
tff(s43, plain, home(p4) != right | home(p3) != right, inference(congruence,[status(thm)],[s13])).
tff(s44, plain, home(p2) != middle | home(p1) != middle, inference(congruence,[status(thm)],[s23])).
tff(s45, plain, home(p3) != middle | home(p1) != middle, inference(congruence,[status(thm)],[s21])).
tff(s46, plain, home(p4) != middle | home(p1) != middle, inference(congruence,[status(thm)],[s19])).
tff(s47, plain, home(p1) != middle, inference(unit_propagation,[status(thm)],[s13,s15,s17,s19,s21,s23,s40,s46,s45,s44,s25,s43,s42,s24,s26,s41])).
tff(s48, plain, home(p4) != middle | home(p3) != middle, inference(congruence,[status(thm)],[s13])).
tff(s49, plain, home(p3) != right | home(p1) != right, inference(congruence,[status(thm)],[s21])).
tff(s50, plain, home(p4) != right | home(p1) != right, inference(congruence,[status(thm)],[s19])).
tff(s51, plain, home(p2) != left | home(p1) != left, inference(congruence,[status(thm)],[s23])).
tff(s52, plain, home(p4) != left | home(p2) != left, inference(congruence,[status(thm)],[s15])).
tff(s53, plain, home(p2) != left, inference(unit_propagation,[status(thm)],[s13,s15,s19,s21,s23,s40,s47,s52,s51,s27,s50,s49,s24,s25,s48])).
tff(s54, plain, home(p3) != right | home(p2) != right, inference(congruence,[status(thm)],[s17])).
tff(s55, plain, home(p4) != middle | home(p2) != middle, inference(congruence,[status(thm)],[s15])).
tff(s56, plain, home(p4) != middle | home(p3) != middle, inference(congruence,[status(thm)],[s13])).
tff(s57, plain, home(p4) != middle, inference(unit_propagation,[status(thm)],[s13,s15,s17,s40,s53,s56,s55,s25,s26,s54])).
tff(s58, plain, home(p4) != left | home(p1) != left, inference(congruence,[status(thm)],[s19])).
tff(s59, plain, home(p3) != right | home(p1) != right, inference(congruence,[status(thm)],[s21])).
tff(s60, plain, home(p4) != right | home(p3) != right, inference(congruence,[status(thm)],[s13])).
tff(s61, plain, home(p3) != right, inference(unit_propagation,[status(thm)],[s13,s19,s21,s47,s57,s60,s59,s24,s27,s58])).
tff(s62, plain, home(p3) = middle, inference(unit_propagation,[status(thm)],[s40,s61,s25])).
tff(s63, plain, home(p2) != middle, inference(congruence,[status(thm)],[s17,s62])).
tff(s64, plain, home(p2) = right, inference(unit_propagation,[status(thm)],[s53,s63,s26])).
tff(s65, plain, home(p4) != right, inference(congruence,[status(thm)],[s15,s64])).
tff(s66, plain, home(p1) != right, inference(congruence,[status(thm)],[s23,s64])).
tff(s67, plain, home(p4) = left, inference(unit_propagation,[status(thm)],[s57,s65,s24])).
tff(s68, plain, home(p1) = left, inference(unit_propagation,[status(thm)],[s47,s66,s27])).
tff(s69, plain, $false, inference(congruence,[status(thm)],[s19,s67,s68])).
% SZS output end CNFRefutation for pigeons
