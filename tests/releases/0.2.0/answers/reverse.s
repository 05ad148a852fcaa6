% SZS status Unsatisfiable for reverse
% Checked: partly, by the kernel; the translation into first-order logic is trusted
% Strategy: engine=induction,slice=150,by_network=32,network=graph,attempt_slice=1
% SZS output start CNFRefutation for reverse
tff(kind_0, type, 'Item': $tType).
tff(kind_1, type, 'List': $tType).
tff(constant_0, type, nil: 'List').
tff(constant_1, type, cons: ('Item' * 'List') > 'List').
tff(constant_2, type, head: 'List' > 'Item').
tff(constant_3, type, tail: 'List' > 'List').
tff(constant_4, type, append: ('List' * 'List') > 'List').
tff(constant_5, type, reverse: 'List' > 'List').
tff(l0, axiom, (! [A: 'List',B: 'List'] : (append(A,B) = $let(local2_0: 'List',local2_0 := A,$ite((local2_0 = nil),B,$let(local3_0: 'Item',local3_0 := head(local2_0),$let(local4_0: 'List',local4_0 := tail(local2_0),cons(local3_0,append(local4_0,B)))))))), file('problems/theories/reverse.smt2', append)).
tff(l1, axiom, (! [A: 'List'] : (reverse(A) = $let(local1_0: 'List',local1_0 := A,$ite((local1_0 = nil),nil,$let(local2_0: 'Item',local2_0 := head(local1_0),$let(local3_0: 'List',local3_0 := tail(local1_0),append(reverse(local3_0),cons(local2_0,nil)))))))), file('problems/theories/reverse.smt2', reverse)).
tff(l2, negated_conjecture, (~ (! [A: 'List'] : (reverse(reverse(A)) = A))), file('problems/theories/reverse.smt2', assertion_1)).
tff(l3, plain, (! [A: 'List',B: 'List'] : (append(A,B) = $ite((A = nil),B,cons(head(A),append(tail(A),B))))), inference(name_values,[status(thm)],[l0])).
tff(l4, plain, (! [A: 'List'] : (reverse(A) = $ite((A = nil),nil,append(reverse(tail(A)),cons(head(A),nil))))), inference(name_values,[status(thm)],[l1])).
tff(l5, plain, ((! [B: 'List'] : (append(nil,B) = B)) & (! [Y: 'Item',Y1: 'List',B: 'List'] : (append(cons(Y,Y1),B) = cons(Y,append(Y1,B))))), inference(normalise,[status(thm)],[l3])).
tff(l6, plain, ((reverse(nil) = nil) & (! [Y: 'Item',Y1: 'List'] : (reverse(cons(Y,Y1)) = append(reverse(Y1),cons(Y,nil))))), inference(normalise,[status(thm)],[l4])).
tff(type_7, type, sP_7: $o).
tff(type_8, type, sK_8: 'Item').
tff(type_9, type, sK_9: 'List').
tff(type_10, type, sP_10: $o).
tff(type_11, type, sK_11: 'List').
tff(type_12, type, sK_12: 'List').
tff(type_13, type, sK_13: 'Item').
tff(type_14, type, sK_14: 'List').
tff(type_15, type, sK_15: 'List').
tff(type_16, type, sK_16: 'List').
tff(type_17, type, sQ_17: $o).
tff(type_18, type, sP_18: $o).
tff(type_19, type, sK_19: 'List').
tff(type_20, type, sK_20: 'Item').
tff(type_21, type, sK_21: 'List').
tff(type_22, type, sK_22: 'List').
tff(type_23, type, sQ_23: $o).
tff(type_24, type, sP_24: $o).
tff(type_25, type, sK_25: 'Item').
tff(type_26, type, sK_26: 'List').
tff(type_27, type, sK_27: 'List').
tff(s0, plain, (! [X0: 'List'] : (append(nil,X0) = X0)) & (! [X1: 'Item',X2: 'List',X3: 'List'] : (append(cons(X1,X2),X3) = cons(X1,append(X2,X3)))), inference(first_order,[status(thm)],[l5])).
tff(s1, plain, reverse(nil) = nil & (! [X0: 'Item',X1: 'List'] : (reverse(cons(X0,X1)) = append(reverse(X1),cons(X0,nil)))), inference(first_order,[status(thm)],[l6])).
tff(s2, plain, ~ ! [X0: 'List'] : (reverse(reverse(X0)) = X0), inference(first_order,[status(thm)],[l2])).
tff(s3, definition, sP_7 <=> (! [X0: 'List'] : (append(X0,nil) = X0)), introduced(definition,[new_symbols(definition,[sP_7])],[])).
tff(s4, plain, (append(nil,nil) = nil & (! [X1: 'Item',X2: 'List'] : (append(X2,nil) = X2 => append(cons(X1,X2),nil) = cons(X1,X2)))) => (! [X0: 'List'] : (append(X0,nil) = X0)), introduced(tautology,[schema(induction)],[])).
tff(s5, plain, (append(nil,nil) = nil & (! [X1: 'Item',X2: 'List'] : (append(X2,nil) = X2 => append(cons(X1,X2),nil) = cons(X1,X2)))) => sP_7, inference(fold,[status(thm)],[s4,s3])).
tff(s6, plain, (! [X0: 'List'] : (append(nil,X0) = X0)) & (! [X1: 'Item',X2: 'List',X3: 'List'] : (append(cons(X1,X2),X3) = cons(X1,append(X2,X3)))), inference(nnf,[status(thm)],[s0])).
tff(s7, plain, ! [X0: 'List'] : (append(nil,X0) = X0), inference(clausify,[status(thm)],[s6])).
tff(s8, plain, ! [X1: 'Item',X2: 'List',X3: 'List'] : (append(cons(X1,X2),X3) = cons(X1,append(X2,X3))), inference(clausify,[status(thm)],[s6])).
tff(s9, plain, append(nil,nil) != nil | (? [X0: 'Item',X1: 'List'] : (append(X1,nil) = X1 & append(cons(X0,X1),nil) != cons(X0,X1))) | sP_7, inference(nnf,[status(thm)],[s5])).
tff(s10, plain, append(nil,nil) != nil | (? [X1: 'List'] : (append(X1,nil) = X1 & append(cons(sK_8,X1),nil) != cons(sK_8,X1))) | sP_7, inference(skolemize,[status(esa),new_symbols(skolem,[sK_8]),skolemize(X0,sK_8)],[s9])).
tff(s11, plain, append(nil,nil) != nil | (append(sK_9,nil) = sK_9 & append(cons(sK_8,sK_9),nil) != cons(sK_8,sK_9)) | sP_7, inference(skolemize,[status(esa),new_symbols(skolem,[sK_9]),skolemize(X1,sK_9)],[s10])).
tff(s12, plain, append(nil,nil) != nil | append(sK_9,nil) = sK_9 | sP_7, inference(clausify,[status(thm)],[s11])).
tff(s13, plain, append(nil,nil) != nil | append(cons(sK_8,sK_9),nil) != cons(sK_8,sK_9) | sP_7, inference(clausify,[status(thm)],[s11])).
tff(s14, plain, ~ sP_7 | sP_7, introduced(tautology,[],[])).
tff(s15, plain, append(nil,nil) != nil | append(nil,nil) = nil, introduced(tautology,[],[])).
tff(s16, plain, append(nil,nil) = nil, inference(demodulation,[status(thm),instance(s7,[bind(X0,$fot(nil))])],[s15,s7])).
tff(s17, plain, append(sK_9,nil) = sK_9 | sP_7, inference(unit_propagation,[status(thm)],[s14,s16,s12])).
tff(s18, plain, append(cons(sK_8,sK_9),nil) != cons(sK_8,sK_9) | sP_7, inference(unit_propagation,[status(thm)],[s14,s16,s13])).
tff(s19, plain, append(sK_9,nil) = sK_9 | append(sK_9,nil) != sK_9, introduced(tautology,[],[])).
tff(s20, plain, append(cons(sK_8,sK_9),nil) != cons(sK_8,sK_9) | append(cons(sK_8,sK_9),nil) = cons(sK_8,sK_9), introduced(tautology,[],[])).
tff(s21, plain, cons(sK_8,append(sK_9,nil)) != cons(sK_8,sK_9) | append(cons(sK_8,sK_9),nil) = cons(sK_8,sK_9), inference(demodulation,[status(thm),instance(s8,[bind(X1,$fot(sK_8)),bind(X2,$fot(sK_9)),bind(X3,$fot(nil))])],[s20,s8])).
tff(s22, plain, append(sK_9,nil) != sK_9 | append(cons(sK_8,sK_9),nil) = cons(sK_8,sK_9), inference(demodulation,[status(thm)],[s21,s19])).
tff(s23, plain, sP_7, inference(unit_propagation,[status(thm)],[s17,s18,s22])).
tff(s24, plain, ! [X0: 'List'] : (append(X0,nil) = X0), inference(unfold,[status(thm)],[s23,s3])).
tff(s25, definition, sP_10 <=> (! [X0: 'List',X1: 'List',X2: 'List'] : (append(append(X0,X1),X2) = append(X0,append(X1,X2)))), introduced(definition,[new_symbols(definition,[sP_10])],[])).
tff(s26, plain, ((! [X1: 'List',X2: 'List'] : (append(append(nil,X1),X2) = append(nil,append(X1,X2)))) & (! [X3: 'Item',X4: 'List'] : ((! [X1: 'List',X2: 'List'] : (append(append(X4,X1),X2) = append(X4,append(X1,X2)))) => (! [X1: 'List',X2: 'List'] : (append(append(cons(X3,X4),X1),X2) = append(cons(X3,X4),append(X1,X2))))))) => (! [X0: 'List',X1: 'List',X2: 'List'] : (append(append(X0,X1),X2) = append(X0,append(X1,X2)))), introduced(tautology,[schema(induction)],[])).
tff(s27, plain, ((! [X1: 'List',X2: 'List'] : (append(append(nil,X1),X2) = append(nil,append(X1,X2)))) & (! [X3: 'Item',X4: 'List'] : ((! [X1: 'List',X2: 'List'] : (append(append(X4,X1),X2) = append(X4,append(X1,X2)))) => (! [X1: 'List',X2: 'List'] : (append(append(cons(X3,X4),X1),X2) = append(cons(X3,X4),append(X1,X2))))))) => sP_10, inference(fold,[status(thm)],[s26,s25])).
tff(s28, plain, (! [X0: 'List'] : (append(nil,X0) = X0)) & (! [X1: 'Item',X2: 'List',X3: 'List'] : (append(cons(X1,X2),X3) = cons(X1,append(X2,X3)))), inference(nnf,[status(thm)],[s0])).
tff(s29, plain, ! [X0: 'List'] : (append(nil,X0) = X0), inference(clausify,[status(thm)],[s28])).
tff(s30, plain, ! [X1: 'Item',X2: 'List',X3: 'List'] : (append(cons(X1,X2),X3) = cons(X1,append(X2,X3))), inference(clausify,[status(thm)],[s28])).
tff(s31, plain, (? [X0: 'List',X1: 'List'] : (append(append(nil,X0),X1) != append(nil,append(X0,X1)))) | (? [X2: 'Item',X3: 'List'] : ((! [X4: 'List',X5: 'List'] : (append(append(X3,X4),X5) = append(X3,append(X4,X5)))) & (? [X6: 'List',X7: 'List'] : (append(append(cons(X2,X3),X6),X7) != append(cons(X2,X3),append(X6,X7)))))) | sP_10, inference(nnf,[status(thm)],[s27])).
tff(s32, plain, (? [X1: 'List'] : (append(append(nil,sK_11),X1) != append(nil,append(sK_11,X1)))) | (? [X2: 'Item',X3: 'List'] : ((! [X4: 'List',X5: 'List'] : (append(append(X3,X4),X5) = append(X3,append(X4,X5)))) & (? [X6: 'List',X7: 'List'] : (append(append(cons(X2,X3),X6),X7) != append(cons(X2,X3),append(X6,X7)))))) | sP_10, inference(skolemize,[status(esa),new_symbols(skolem,[sK_11]),skolemize(X0,sK_11)],[s31])).
tff(s33, plain, append(append(nil,sK_11),sK_12) != append(nil,append(sK_11,sK_12)) | (? [X2: 'Item',X3: 'List'] : ((! [X4: 'List',X5: 'List'] : (append(append(X3,X4),X5) = append(X3,append(X4,X5)))) & (? [X6: 'List',X7: 'List'] : (append(append(cons(X2,X3),X6),X7) != append(cons(X2,X3),append(X6,X7)))))) | sP_10, inference(skolemize,[status(esa),new_symbols(skolem,[sK_12]),skolemize(X1,sK_12)],[s32])).
tff(s34, plain, append(append(nil,sK_11),sK_12) != append(nil,append(sK_11,sK_12)) | (? [X3: 'List'] : ((! [X4: 'List',X5: 'List'] : (append(append(X3,X4),X5) = append(X3,append(X4,X5)))) & (? [X6: 'List',X7: 'List'] : (append(append(cons(sK_13,X3),X6),X7) != append(cons(sK_13,X3),append(X6,X7)))))) | sP_10, inference(skolemize,[status(esa),new_symbols(skolem,[sK_13]),skolemize(X2,sK_13)],[s33])).
tff(s35, plain, append(append(nil,sK_11),sK_12) != append(nil,append(sK_11,sK_12)) | ((! [X4: 'List',X5: 'List'] : (append(append(sK_14,X4),X5) = append(sK_14,append(X4,X5)))) & (? [X6: 'List',X7: 'List'] : (append(append(cons(sK_13,sK_14),X6),X7) != append(cons(sK_13,sK_14),append(X6,X7))))) | sP_10, inference(skolemize,[status(esa),new_symbols(skolem,[sK_14]),skolemize(X3,sK_14)],[s34])).
tff(s36, plain, append(append(nil,sK_11),sK_12) != append(nil,append(sK_11,sK_12)) | ((! [X4: 'List',X5: 'List'] : (append(append(sK_14,X4),X5) = append(sK_14,append(X4,X5)))) & (? [X7: 'List'] : (append(append(cons(sK_13,sK_14),sK_15),X7) != append(cons(sK_13,sK_14),append(sK_15,X7))))) | sP_10, inference(skolemize,[status(esa),new_symbols(skolem,[sK_15]),skolemize(X6,sK_15)],[s35])).
tff(s37, plain, append(append(nil,sK_11),sK_12) != append(nil,append(sK_11,sK_12)) | ((! [X4: 'List',X5: 'List'] : (append(append(sK_14,X4),X5) = append(sK_14,append(X4,X5)))) & append(append(cons(sK_13,sK_14),sK_15),sK_16) != append(cons(sK_13,sK_14),append(sK_15,sK_16))) | sP_10, inference(skolemize,[status(esa),new_symbols(skolem,[sK_16]),skolemize(X7,sK_16)],[s36])).
tff(s38, plain, ! [X4: 'List',X5: 'List'] : (append(append(nil,sK_11),sK_12) != append(nil,append(sK_11,sK_12)) | append(append(sK_14,X4),X5) = append(sK_14,append(X4,X5)) | sP_10), inference(clausify,[status(thm)],[s37])).
tff(s39, plain, append(append(nil,sK_11),sK_12) != append(nil,append(sK_11,sK_12)) | append(append(cons(sK_13,sK_14),sK_15),sK_16) != append(cons(sK_13,sK_14),append(sK_15,sK_16)) | sP_10, inference(clausify,[status(thm)],[s37])).
tff(s40, plain, ~ sP_10 | sP_10, introduced(tautology,[],[])).
tff(s41, definition, sQ_17 <=> (! [X0: 'List',X1: 'List'] : (append(append(sK_14,X0),X1) = append(sK_14,append(X0,X1)))), introduced(definition,[new_symbols(definition,[sQ_17])],[])).
tff(s42, plain, ! [X0: 'List',X1: 'List'] : (append(append(nil,sK_11),sK_12) != append(nil,append(sK_11,sK_12)) | append(append(sK_14,X0),X1) = append(sK_14,append(X0,X1)) | sP_10), inference(rename,[status(thm),instance(s38,[bind(X4,$fot(X0)),bind(X5,$fot(X1))])],[s38])).
tff(s43, plain, append(nil,append(sK_11,sK_12)) != append(append(nil,sK_11),sK_12) | sQ_17 | sP_10, inference(split_clause,[status(thm)],[s42,s41])).
tff(s44, plain, append(nil,append(sK_11,sK_12)) != append(append(nil,sK_11),sK_12) | append(nil,append(sK_11,sK_12)) = append(append(nil,sK_11),sK_12), introduced(tautology,[],[])).
tff(s45, plain, append(nil,append(sK_11,sK_12)) = append(append(nil,sK_11),sK_12), inference(demodulation,[status(thm),instance(s29,[bind(X0,$fot(sK_11))]),instance(s29,[bind(X0,$fot(append(sK_11,sK_12)))])],[s44,s29])).
tff(s46, plain, sQ_17 | sP_10, inference(unit_propagation,[status(thm)],[s40,s45,s43])).
tff(s47, plain, append(cons(sK_13,sK_14),append(sK_15,sK_16)) != append(append(cons(sK_13,sK_14),sK_15),sK_16) | sP_10, inference(unit_propagation,[status(thm)],[s40,s45,s39])).
tff(s48, plain, ! [X0: 'List',X1: 'List'] : (append(append(sK_14,X0),X1) = append(sK_14,append(X0,X1)) | ~ sQ_17), inference(clausify,[status(thm)],[s41])).
tff(s49, plain, append(cons(sK_13,sK_14),append(sK_15,sK_16)) != append(append(cons(sK_13,sK_14),sK_15),sK_16) | append(cons(sK_13,sK_14),append(sK_15,sK_16)) = append(append(cons(sK_13,sK_14),sK_15),sK_16), introduced(tautology,[],[])).
tff(s50, plain, ! [X0: 'Item',X1: 'List',X2: 'List'] : (cons(X0,append(sK_14,append(X1,X2))) = append(cons(X0,append(sK_14,X1)),X2) | ~ sQ_17), inference(superposition,[status(thm),instance(s30,[bind(X1,$fot(X0)),bind(X2,$fot(append(sK_14,X1))),bind(X3,$fot(X2))]),instance(s48,[bind(X0,$fot(X1)),bind(X1,$fot(X2))])],[s30,s48])).
tff(s51, plain, ! [X0: 'Item',X1: 'List',X2: 'List'] : (append(append(cons(X0,sK_14),X1),X2) = append(cons(X0,sK_14),append(X1,X2)) | ~ sQ_17), inference(demodulation,[status(thm),instance(s30,[bind(X1,$fot(X0)),bind(X2,$fot(sK_14)),bind(X3,$fot(append(X1,X2)))]),instance(s30,[bind(X1,$fot(X0)),bind(X2,$fot(sK_14)),bind(X3,$fot(X1))])],[s50,s30])).
tff(s52, plain, ~ sQ_17 | append(cons(sK_13,sK_14),append(sK_15,sK_16)) = append(append(cons(sK_13,sK_14),sK_15),sK_16), inference(demodulation,[status(thm),instance(s51,[bind(X0,$fot(sK_13)),bind(X1,$fot(sK_15)),bind(X2,$fot(sK_16))])],[s49,s51])).
tff(s53, plain, sP_10, inference(unit_propagation,[status(thm)],[s46,s47,s52])).
tff(s54, plain, ! [X0: 'List',X1: 'List',X2: 'List'] : (append(append(X0,X1),X2) = append(X0,append(X1,X2))), inference(unfold,[status(thm)],[s53,s25])).
tff(s55, definition, sP_18 <=> (! [X1: 'List',X0: 'List'] : (append(reverse(X0),reverse(X1)) = reverse(append(X1,X0)))), introduced(definition,[new_symbols(definition,[sP_18])],[])).
tff(s56, plain, ((! [X0: 'List'] : (append(reverse(X0),reverse(nil)) = reverse(append(nil,X0)))) & (! [X2: 'Item',X3: 'List'] : ((! [X0: 'List'] : (append(reverse(X0),reverse(X3)) = reverse(append(X3,X0)))) => (! [X0: 'List'] : (append(reverse(X0),reverse(cons(X2,X3))) = reverse(append(cons(X2,X3),X0))))))) => (! [X1: 'List',X0: 'List'] : (append(reverse(X0),reverse(X1)) = reverse(append(X1,X0)))), introduced(tautology,[schema(induction)],[])).
tff(s57, plain, ((! [X0: 'List'] : (append(reverse(X0),reverse(nil)) = reverse(append(nil,X0)))) & (! [X2: 'Item',X3: 'List'] : ((! [X0: 'List'] : (append(reverse(X0),reverse(X3)) = reverse(append(X3,X0)))) => (! [X0: 'List'] : (append(reverse(X0),reverse(cons(X2,X3))) = reverse(append(cons(X2,X3),X0))))))) => sP_18, inference(fold,[status(thm)],[s56,s55])).
tff(s58, plain, (! [X0: 'List'] : (append(nil,X0) = X0)) & (! [X1: 'Item',X2: 'List',X3: 'List'] : (append(cons(X1,X2),X3) = cons(X1,append(X2,X3)))), inference(nnf,[status(thm)],[s0])).
tff(s59, plain, ! [X0: 'List'] : (append(nil,X0) = X0), inference(clausify,[status(thm)],[s58])).
tff(s60, plain, ! [X1: 'Item',X2: 'List',X3: 'List'] : (append(cons(X1,X2),X3) = cons(X1,append(X2,X3))), inference(clausify,[status(thm)],[s58])).
tff(s61, plain, reverse(nil) = nil & (! [X0: 'Item',X1: 'List'] : (reverse(cons(X0,X1)) = append(reverse(X1),cons(X0,nil)))), inference(nnf,[status(thm)],[s1])).
tff(s62, plain, reverse(nil) = nil, inference(clausify,[status(thm)],[s61])).
tff(s63, plain, ! [X0: 'Item',X1: 'List'] : (reverse(cons(X0,X1)) = append(reverse(X1),cons(X0,nil))), inference(clausify,[status(thm)],[s61])).
tff(s64, plain, ! [X0: 'List'] : (append(X0,nil) = X0), inference(clausify,[status(thm)],[s24])).
tff(s65, plain, ! [X0: 'List',X1: 'List',X2: 'List'] : (append(append(X0,X1),X2) = append(X0,append(X1,X2))), inference(clausify,[status(thm)],[s54])).
tff(s66, plain, (? [X0: 'List'] : (append(reverse(X0),reverse(nil)) != reverse(append(nil,X0)))) | (? [X1: 'Item',X2: 'List'] : ((! [X3: 'List'] : (append(reverse(X3),reverse(X2)) = reverse(append(X2,X3)))) & (? [X4: 'List'] : (append(reverse(X4),reverse(cons(X1,X2))) != reverse(append(cons(X1,X2),X4)))))) | sP_18, inference(nnf,[status(thm)],[s57])).
tff(s67, plain, append(reverse(sK_19),reverse(nil)) != reverse(append(nil,sK_19)) | (? [X1: 'Item',X2: 'List'] : ((! [X3: 'List'] : (append(reverse(X3),reverse(X2)) = reverse(append(X2,X3)))) & (? [X4: 'List'] : (append(reverse(X4),reverse(cons(X1,X2))) != reverse(append(cons(X1,X2),X4)))))) | sP_18, inference(skolemize,[status(esa),new_symbols(skolem,[sK_19]),skolemize(X0,sK_19)],[s66])).
tff(s68, plain, append(reverse(sK_19),reverse(nil)) != reverse(append(nil,sK_19)) | (? [X2: 'List'] : ((! [X3: 'List'] : (append(reverse(X3),reverse(X2)) = reverse(append(X2,X3)))) & (? [X4: 'List'] : (append(reverse(X4),reverse(cons(sK_20,X2))) != reverse(append(cons(sK_20,X2),X4)))))) | sP_18, inference(skolemize,[status(esa),new_symbols(skolem,[sK_20]),skolemize(X1,sK_20)],[s67])).
tff(s69, plain, append(reverse(sK_19),reverse(nil)) != reverse(append(nil,sK_19)) | ((! [X3: 'List'] : (append(reverse(X3),reverse(sK_21)) = reverse(append(sK_21,X3)))) & (? [X4: 'List'] : (append(reverse(X4),reverse(cons(sK_20,sK_21))) != reverse(append(cons(sK_20,sK_21),X4))))) | sP_18, inference(skolemize,[status(esa),new_symbols(skolem,[sK_21]),skolemize(X2,sK_21)],[s68])).
tff(s70, plain, append(reverse(sK_19),reverse(nil)) != reverse(append(nil,sK_19)) | ((! [X3: 'List'] : (append(reverse(X3),reverse(sK_21)) = reverse(append(sK_21,X3)))) & append(reverse(sK_22),reverse(cons(sK_20,sK_21))) != reverse(append(cons(sK_20,sK_21),sK_22))) | sP_18, inference(skolemize,[status(esa),new_symbols(skolem,[sK_22]),skolemize(X4,sK_22)],[s69])).
tff(s71, plain, ! [X3: 'List'] : (append(reverse(sK_19),reverse(nil)) != reverse(append(nil,sK_19)) | append(reverse(X3),reverse(sK_21)) = reverse(append(sK_21,X3)) | sP_18), inference(clausify,[status(thm)],[s70])).
tff(s72, plain, append(reverse(sK_19),reverse(nil)) != reverse(append(nil,sK_19)) | append(reverse(sK_22),reverse(cons(sK_20,sK_21))) != reverse(append(cons(sK_20,sK_21),sK_22)) | sP_18, inference(clausify,[status(thm)],[s70])).
tff(s73, plain, ~ sP_18 | sP_18, introduced(tautology,[],[])).
tff(s74, definition, sQ_23 <=> (! [X0: 'List'] : (append(reverse(X0),reverse(sK_21)) = reverse(append(sK_21,X0)))), introduced(definition,[new_symbols(definition,[sQ_23])],[])).
tff(s75, plain, ! [X0: 'List'] : (append(reverse(sK_19),reverse(nil)) != reverse(append(nil,sK_19)) | append(reverse(X0),reverse(sK_21)) = reverse(append(sK_21,X0)) | sP_18), inference(rename,[status(thm),instance(s71,[bind(X3,$fot(X0))])],[s71])).
tff(s76, plain, append(reverse(sK_19),reverse(nil)) != reverse(append(nil,sK_19)) | sQ_23 | sP_18, inference(split_clause,[status(thm)],[s75,s74])).
tff(s77, plain, append(reverse(sK_19),reverse(nil)) != reverse(append(nil,sK_19)) | append(reverse(sK_19),reverse(nil)) = reverse(append(nil,sK_19)), introduced(tautology,[],[])).
tff(s78, plain, reverse(append(nil,sK_19)) != append(reverse(sK_19),nil) | append(reverse(sK_19),reverse(nil)) = reverse(append(nil,sK_19)), inference(demodulation,[status(thm)],[s77,s62])).
tff(s79, plain, reverse(sK_19) != append(reverse(sK_19),nil) | append(reverse(sK_19),reverse(nil)) = reverse(append(nil,sK_19)), inference(demodulation,[status(thm),instance(s59,[bind(X0,$fot(sK_19))])],[s78,s59])).
tff(s80, plain, append(reverse(sK_19),reverse(nil)) = reverse(append(nil,sK_19)), inference(demodulation,[status(thm),instance(s64,[bind(X0,$fot(reverse(sK_19)))])],[s79,s64])).
tff(s81, plain, sQ_23 | sP_18, inference(unit_propagation,[status(thm)],[s73,s80,s76])).
tff(s82, plain, append(reverse(sK_22),reverse(cons(sK_20,sK_21))) != reverse(append(cons(sK_20,sK_21),sK_22)) | sP_18, inference(unit_propagation,[status(thm)],[s73,s80,s72])).
tff(s83, plain, ! [X0: 'List'] : (append(reverse(X0),reverse(sK_21)) = reverse(append(sK_21,X0)) | ~ sQ_23), inference(clausify,[status(thm)],[s74])).
tff(s84, plain, append(reverse(sK_22),reverse(cons(sK_20,sK_21))) != reverse(append(cons(sK_20,sK_21),sK_22)) | append(reverse(sK_22),reverse(cons(sK_20,sK_21))) = reverse(append(cons(sK_20,sK_21),sK_22)), introduced(tautology,[],[])).
tff(s85, plain, ! [X0: 'List',X1: 'List'] : (append(reverse(X0),append(reverse(sK_21),X1)) = append(reverse(append(sK_21,X0)),X1) | ~ sQ_23), inference(superposition,[status(thm),instance(s65,[bind(X0,$fot(reverse(X0))),bind(X1,$fot(reverse(sK_21))),bind(X2,$fot(X1))])],[s65,s83])).
tff(s86, plain, ! [X0: 'List',X1: 'Item'] : (append(reverse(X0),reverse(cons(X1,sK_21))) = append(reverse(append(sK_21,X0)),cons(X1,nil)) | ~ sQ_23), inference(superposition,[status(thm),instance(s85,[bind(X1,$fot(cons(X1,nil)))]),instance(s63,[bind(X0,$fot(X1)),bind(X1,$fot(sK_21))])],[s85,s63])).
tff(s87, plain, ! [X0: 'List',X1: 'Item'] : (append(reverse(X0),reverse(cons(X1,sK_21))) = reverse(append(cons(X1,sK_21),X0)) | ~ sQ_23), inference(demodulation,[status(thm),instance(s63,[bind(X0,$fot(X1)),bind(X1,$fot(append(sK_21,X0)))]),instance(s60,[bind(X2,$fot(sK_21)),bind(X3,$fot(X0))])],[s86,s63,s60])).
tff(s88, plain, ~ sQ_23 | append(reverse(sK_22),reverse(cons(sK_20,sK_21))) = reverse(append(cons(sK_20,sK_21),sK_22)), inference(demodulation,[status(thm),instance(s87,[bind(X0,$fot(sK_22)),bind(X1,$fot(sK_20))])],[s84,s87])).
tff(s89, plain, sP_18, inference(unit_propagation,[status(thm)],[s81,s82,s88])).
tff(s90, plain, ! [X1: 'List',X0: 'List'] : (append(reverse(X0),reverse(X1)) = reverse(append(X1,X0))), inference(unfold,[status(thm)],[s89,s55])).
tff(s91, definition, sP_24 <=> (! [X0: 'List'] : (reverse(reverse(X0)) = X0)), introduced(definition,[new_symbols(definition,[sP_24])],[])).
tff(s92, plain, (reverse(reverse(nil)) = nil & (! [X1: 'Item',X2: 'List'] : (reverse(reverse(X2)) = X2 => reverse(reverse(cons(X1,X2))) = cons(X1,X2)))) => (! [X0: 'List'] : (reverse(reverse(X0)) = X0)), introduced(tautology,[schema(induction)],[])).
tff(s93, plain, (reverse(reverse(nil)) = nil & (! [X1: 'Item',X2: 'List'] : (reverse(reverse(X2)) = X2 => reverse(reverse(cons(X1,X2))) = cons(X1,X2)))) => sP_24, inference(fold,[status(thm)],[s92,s91])).
tff(s94, plain, (! [X0: 'List'] : (append(nil,X0) = X0)) & (! [X1: 'Item',X2: 'List',X3: 'List'] : (append(cons(X1,X2),X3) = cons(X1,append(X2,X3)))), inference(nnf,[status(thm)],[s0])).
tff(s95, plain, ! [X0: 'List'] : (append(nil,X0) = X0), inference(clausify,[status(thm)],[s94])).
tff(s96, plain, ! [X1: 'Item',X2: 'List',X3: 'List'] : (append(cons(X1,X2),X3) = cons(X1,append(X2,X3))), inference(clausify,[status(thm)],[s94])).
tff(s97, plain, reverse(nil) = nil & (! [X0: 'Item',X1: 'List'] : (reverse(cons(X0,X1)) = append(reverse(X1),cons(X0,nil)))), inference(nnf,[status(thm)],[s1])).
tff(s98, plain, reverse(nil) = nil, inference(clausify,[status(thm)],[s97])).
tff(s99, plain, ! [X0: 'Item',X1: 'List'] : (reverse(cons(X0,X1)) = append(reverse(X1),cons(X0,nil))), inference(clausify,[status(thm)],[s97])).
tff(s100, plain, ! [X0: 'List',X1: 'List'] : (append(reverse(X0),reverse(X1)) = reverse(append(X1,X0))), inference(clausify,[status(thm)],[s90])).
tff(s101, plain, reverse(reverse(nil)) != nil | (? [X0: 'Item',X1: 'List'] : (reverse(reverse(X1)) = X1 & reverse(reverse(cons(X0,X1))) != cons(X0,X1))) | sP_24, inference(nnf,[status(thm)],[s93])).
tff(s102, plain, reverse(reverse(nil)) != nil | (? [X1: 'List'] : (reverse(reverse(X1)) = X1 & reverse(reverse(cons(sK_25,X1))) != cons(sK_25,X1))) | sP_24, inference(skolemize,[status(esa),new_symbols(skolem,[sK_25]),skolemize(X0,sK_25)],[s101])).
tff(s103, plain, reverse(reverse(nil)) != nil | (reverse(reverse(sK_26)) = sK_26 & reverse(reverse(cons(sK_25,sK_26))) != cons(sK_25,sK_26)) | sP_24, inference(skolemize,[status(esa),new_symbols(skolem,[sK_26]),skolemize(X1,sK_26)],[s102])).
tff(s104, plain, reverse(reverse(nil)) != nil | reverse(reverse(sK_26)) = sK_26 | sP_24, inference(clausify,[status(thm)],[s103])).
tff(s105, plain, reverse(reverse(nil)) != nil | reverse(reverse(cons(sK_25,sK_26))) != cons(sK_25,sK_26) | sP_24, inference(clausify,[status(thm)],[s103])).
tff(s106, plain, ~ sP_24 | sP_24, introduced(tautology,[],[])).
tff(s107, plain, reverse(reverse(nil)) != nil | reverse(reverse(nil)) = nil, introduced(tautology,[],[])).
tff(s108, plain, reverse(reverse(nil)) = nil, inference(demodulation,[status(thm)],[s107,s98])).
tff(s109, plain, reverse(reverse(sK_26)) = sK_26 | sP_24, inference(unit_propagation,[status(thm)],[s106,s108,s104])).
tff(s110, plain, reverse(reverse(cons(sK_25,sK_26))) != cons(sK_25,sK_26) | sP_24, inference(unit_propagation,[status(thm)],[s106,s108,s105])).
tff(s111, plain, ! [X0: 'Item'] : (append(nil,cons(X0,nil)) = reverse(cons(X0,nil))), inference(superposition,[status(thm),instance(s99,[bind(X1,$fot(nil))])],[s99,s98])).
tff(s112, plain, reverse(reverse(sK_26)) = sK_26 | reverse(reverse(sK_26)) != sK_26, introduced(tautology,[],[])).
tff(s113, plain, reverse(reverse(cons(sK_25,sK_26))) != cons(sK_25,sK_26) | reverse(reverse(cons(sK_25,sK_26))) = cons(sK_25,sK_26), introduced(tautology,[],[])).
tff(s114, plain, ! [X0: 'List'] : (reverse(append(reverse(sK_26),X0)) = append(reverse(X0),sK_26) | reverse(reverse(sK_26)) != sK_26), inference(superposition,[status(thm),instance(s100,[bind(X1,$fot(reverse(sK_26)))])],[s100,s112])).
tff(s115, plain, ! [X0: 'Item'] : (append(reverse(cons(X0,nil)),sK_26) = reverse(reverse(cons(X0,sK_26))) | reverse(reverse(sK_26)) != sK_26), inference(superposition,[status(thm),instance(s114,[bind(X0,$fot(cons(X0,nil)))]),instance(s99,[bind(X1,$fot(sK_26))])],[s114,s99])).
tff(s116, plain, ! [X0: 'Item'] : (reverse(cons(X0,nil)) = cons(X0,nil)), inference(demodulation,[status(thm),instance(s95,[bind(X0,$fot(cons(X0,nil)))])],[s111,s95])).
tff(s117, plain, ! [X0: 'Item'] : (reverse(reverse(cons(X0,sK_26))) = cons(X0,sK_26) | reverse(reverse(sK_26)) != sK_26), inference(demodulation,[status(thm),instance(s96,[bind(X1,$fot(X0)),bind(X2,$fot(nil)),bind(X3,$fot(sK_26))]),instance(s95,[bind(X0,$fot(sK_26))])],[s115,s116,s96,s95])).
tff(s118, plain, reverse(reverse(sK_26)) != sK_26 | reverse(reverse(cons(sK_25,sK_26))) = cons(sK_25,sK_26), inference(demodulation,[status(thm),instance(s117,[bind(X0,$fot(sK_25))])],[s113,s117])).
tff(s119, plain, sP_24, inference(unit_propagation,[status(thm)],[s109,s110,s118])).
tff(s120, plain, ! [X0: 'List'] : (reverse(reverse(X0)) = X0), inference(unfold,[status(thm)],[s119,s91])).
tff(s121, plain, ? [X0: 'List'] : (reverse(reverse(X0)) != X0), inference(nnf,[status(thm)],[s2])).
tff(s122, plain, reverse(reverse(sK_27)) != sK_27, inference(skolemize,[status(esa),new_symbols(skolem,[sK_27]),skolemize(X0,sK_27)],[s121])).
tff(s123, plain, reverse(reverse(sK_27)) != sK_27, inference(clausify,[status(thm)],[s122])).
tff(s124, plain, ! [X0: 'List'] : (reverse(reverse(X0)) = X0), inference(clausify,[status(thm)],[s120])).
tff(s125, plain, $false, inference(demodulation,[status(thm),instance(s124,[bind(X0,$fot(sK_27))])],[s123,s124])).
% SZS output end CNFRefutation for reverse
