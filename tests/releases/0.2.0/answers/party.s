% SZS status Unsatisfiable for party
% Checked: wholly, by the kernel
% Strategy: engine=herbrand,slice=10
% SZS output start CNFRefutation for party
cnf(s0, axiom, before(a,b), file('problems/puzzles/party.p', ab)).
cnf(s1, plain, before(a,b), inference(clausify,[status(thm)],[s0])).
cnf(s2, axiom, before(b,c), file('problems/puzzles/party.p', bc)).
cnf(s3, plain, before(b,c), inference(clausify,[status(thm)],[s2])).
cnf(s4, axiom, before(c,d), file('problems/puzzles/party.p', cd)).
cnf(s5, plain, before(c,d), inference(clausify,[status(thm)],[s4])).
cnf(s6, axiom, before(d,e), file('problems/puzzles/party.p', de)).
cnf(s7, plain, before(d,e), inference(clausify,[status(thm)],[s6])).
cnf(s8, axiom, before(e,f), file('problems/puzzles/party.p', ef)).
cnf(s9, plain, before(e,f), inference(clausify,[status(thm)],[s8])).
cnf(s10, axiom, ~ before(X,Y) | ~ before(Y,Z) | before(X,Z), file('problems/puzzles/party.p', in_a_row)).
cnf(s11, plain, ~ before(X0,X1) | ~ before(X1,X2) | before(X0,X2), inference(clausify,[status(thm)],[s10])).
cnf(s12, negated_conjecture, ~ before(X,Y) | ~ before(Y,Z) | ~ knows(X,Y) | ~ knows(Y,Z) | ~ knows(X,Z), file('problems/puzzles/party.p', no_friends)).
cnf(s13, plain, ~ before(X0,X1) | ~ before(X1,X2) | ~ knows(X0,X1) | ~ knows(X1,X2) | ~ knows(X0,X2), inference(clausify,[status(thm)],[s12])).
cnf(s14, negated_conjecture, ~ before(X,Y) | ~ before(Y,Z) | knows(X,Y) | knows(Y,Z) | knows(X,Z), file('problems/puzzles/party.p', no_strangers)).
cnf(s15, plain, ~ before(X0,X1) | ~ before(X1,X2) | knows(X0,X1) | knows(X1,X2) | knows(X0,X2), inference(clausify,[status(thm)],[s14])).
cnf(s16, plain, ~ before(d,e) | ~ before(e,f) | before(d,f), inference(instantiation,[status(thm),instance(s11,[bind(X0,$fot(d)),bind(X1,$fot(e)),bind(X2,$fot(f))])],[s11])).
cnf(s17, plain, before(d,f), inference(unit_propagation,[status(thm)],[s7,s9,s16])).
cnf(s18, plain, ~ before(c,d) | ~ before(d,e) | before(c,e), inference(instantiation,[status(thm),instance(s11,[bind(X0,$fot(c)),bind(X1,$fot(d)),bind(X2,$fot(e))])],[s11])).
cnf(s19, plain, before(c,e), inference(unit_propagation,[status(thm)],[s5,s7,s18])).
cnf(s20, plain, ~ before(b,c) | ~ before(c,d) | before(b,d), inference(instantiation,[status(thm),instance(s11,[bind(X0,$fot(b)),bind(X1,$fot(c)),bind(X2,$fot(d))])],[s11])).
cnf(s21, plain, before(b,d), inference(unit_propagation,[status(thm)],[s3,s5,s20])).
cnf(s22, plain, ~ before(a,b) | ~ before(b,c) | before(a,c), inference(instantiation,[status(thm),instance(s11,[bind(X0,$fot(a)),bind(X1,$fot(b)),bind(X2,$fot(c))])],[s11])).
cnf(s23, plain, before(a,c), inference(unit_propagation,[status(thm)],[s1,s3,s22])).
cnf(s24, plain, ~ before(d,e) | ~ before(e,f) | knows(d,e) | knows(e,f) | knows(d,f), inference(instantiation,[status(thm),instance(s15,[bind(X0,$fot(d)),bind(X1,$fot(e)),bind(X2,$fot(f))])],[s15])).
cnf(s25, plain, ~ before(c,d) | ~ before(d,e) | knows(c,d) | knows(d,e) | knows(c,e), inference(instantiation,[status(thm),instance(s15,[bind(X0,$fot(c)),bind(X1,$fot(d)),bind(X2,$fot(e))])],[s15])).
cnf(s26, plain, ~ before(b,c) | ~ before(c,d) | knows(b,c) | knows(c,d) | knows(b,d), inference(instantiation,[status(thm),instance(s15,[bind(X0,$fot(b)),bind(X1,$fot(c)),bind(X2,$fot(d))])],[s15])).
cnf(s27, plain, ~ before(a,b) | ~ before(b,c) | knows(a,b) | knows(b,c) | knows(a,c), inference(instantiation,[status(thm),instance(s15,[bind(X0,$fot(a)),bind(X1,$fot(b)),bind(X2,$fot(c))])],[s15])).
cnf(s28, plain, ~ before(c,d) | ~ before(d,f) | knows(c,d) | knows(d,f) | knows(c,f), inference(instantiation,[status(thm),instance(s15,[bind(X0,$fot(c)),bind(X1,$fot(d)),bind(X2,$fot(f))])],[s15])).
cnf(s29, plain, ~ before(c,e) | ~ before(e,f) | knows(c,e) | knows(e,f) | knows(c,f), inference(instantiation,[status(thm),instance(s15,[bind(X0,$fot(c)),bind(X1,$fot(e)),bind(X2,$fot(f))])],[s15])).
cnf(s30, plain, ~ before(b,d) | ~ before(d,f) | knows(b,d) | knows(d,f) | knows(b,f), inference(instantiation,[status(thm),instance(s15,[bind(X0,$fot(b)),bind(X1,$fot(d)),bind(X2,$fot(f))])],[s15])).
cnf(s31, plain, ~ before(a,b) | ~ before(b,d) | knows(a,b) | knows(b,d) | knows(a,d), inference(instantiation,[status(thm),instance(s15,[bind(X0,$fot(a)),bind(X1,$fot(b)),bind(X2,$fot(d))])],[s15])).
cnf(s32, plain, ~ before(a,c) | ~ before(c,e) | knows(a,c) | knows(c,e) | knows(a,e), inference(instantiation,[status(thm),instance(s15,[bind(X0,$fot(a)),bind(X1,$fot(c)),bind(X2,$fot(e))])],[s15])).
cnf(s33, plain, ~ before(a,c) | ~ before(c,d) | knows(a,c) | knows(c,d) | knows(a,d), inference(instantiation,[status(thm),instance(s15,[bind(X0,$fot(a)),bind(X1,$fot(c)),bind(X2,$fot(d))])],[s15])).
cnf(s34, plain, ~ before(c,d) | ~ before(d,f) | before(c,f), inference(instantiation,[status(thm),instance(s11,[bind(X0,$fot(c)),bind(X1,$fot(d)),bind(X2,$fot(f))])],[s11])).
cnf(s35, plain, before(c,f), inference(unit_propagation,[status(thm)],[s5,s17,s34])).
cnf(s36, plain, ~ before(b,c) | ~ before(c,e) | before(b,e), inference(instantiation,[status(thm),instance(s11,[bind(X0,$fot(b)),bind(X1,$fot(c)),bind(X2,$fot(e))])],[s11])).
cnf(s37, plain, before(b,e), inference(unit_propagation,[status(thm)],[s3,s19,s36])).
cnf(s38, plain, ~ before(b,d) | ~ before(d,f) | before(b,f), inference(instantiation,[status(thm),instance(s11,[bind(X0,$fot(b)),bind(X1,$fot(d)),bind(X2,$fot(f))])],[s11])).
cnf(s39, plain, before(b,f), inference(unit_propagation,[status(thm)],[s17,s21,s38])).
cnf(s40, plain, ~ before(a,b) | ~ before(b,d) | before(a,d), inference(instantiation,[status(thm),instance(s11,[bind(X0,$fot(a)),bind(X1,$fot(b)),bind(X2,$fot(d))])],[s11])).
cnf(s41, plain, before(a,d), inference(unit_propagation,[status(thm)],[s1,s21,s40])).
cnf(s42, plain, ~ before(a,c) | ~ before(c,e) | before(a,e), inference(instantiation,[status(thm),instance(s11,[bind(X0,$fot(a)),bind(X1,$fot(c)),bind(X2,$fot(e))])],[s11])).
cnf(s43, plain, before(a,e), inference(unit_propagation,[status(thm)],[s19,s23,s42])).
cnf(s44, plain, ~ before(b,c) | ~ before(c,f) | ~ knows(b,c) | ~ knows(c,f) | ~ knows(b,f), inference(instantiation,[status(thm),instance(s13,[bind(X0,$fot(b)),bind(X1,$fot(c)),bind(X2,$fot(f))])],[s13])).
cnf(s45, plain, ~ before(a,d) | ~ before(d,e) | ~ knows(a,d) | ~ knows(d,e) | ~ knows(a,e), inference(instantiation,[status(thm),instance(s13,[bind(X0,$fot(a)),bind(X1,$fot(d)),bind(X2,$fot(e))])],[s13])).
cnf(s46, plain, ~ before(a,c) | ~ before(c,f) | knows(a,c) | knows(c,f) | knows(a,f), inference(instantiation,[status(thm),instance(s15,[bind(X0,$fot(a)),bind(X1,$fot(c)),bind(X2,$fot(f))])],[s15])).
cnf(s47, plain, ~ before(b,d) | ~ before(d,e) | knows(b,d) | knows(d,e) | knows(b,e), inference(instantiation,[status(thm),instance(s15,[bind(X0,$fot(b)),bind(X1,$fot(d)),bind(X2,$fot(e))])],[s15])).
cnf(s48, plain, ~ before(a,e) | ~ before(e,f) | ~ knows(a,e) | ~ knows(e,f) | ~ knows(a,f), inference(instantiation,[status(thm),instance(s13,[bind(X0,$fot(a)),bind(X1,$fot(e)),bind(X2,$fot(f))])],[s13])).
cnf(s49, plain, ~ before(b,e) | ~ before(e,f) | ~ knows(b,e) | ~ knows(e,f) | ~ knows(b,f), inference(instantiation,[status(thm),instance(s13,[bind(X0,$fot(b)),bind(X1,$fot(e)),bind(X2,$fot(f))])],[s13])).
cnf(s50, plain, ~ before(a,d) | ~ before(d,f) | ~ knows(a,d) | ~ knows(d,f) | ~ knows(a,f), inference(instantiation,[status(thm),instance(s13,[bind(X0,$fot(a)),bind(X1,$fot(d)),bind(X2,$fot(f))])],[s13])).
cnf(s51, plain, ~ before(c,d) | ~ before(d,f) | ~ knows(c,d) | ~ knows(d,f) | ~ knows(c,f), inference(instantiation,[status(thm),instance(s13,[bind(X0,$fot(c)),bind(X1,$fot(d)),bind(X2,$fot(f))])],[s13])).
cnf(s52, plain, ~ knows(a,f) | ~ knows(a,d) | ~ knows(a,e), inference(unit_propagation,[status(thm)],[s7,s9,s17,s41,s43,s45,s48,s50,s24])).
cnf(s53, plain, knows(c,e) | knows(a,c) | ~ knows(b,c) | knows(b,d) | ~ knows(a,d), inference(unit_propagation,[status(thm)],[s3,s5,s7,s17,s19,s21,s23,s35,s41,s32,s45,s25,s52,s46,s44,s51,s30])).
cnf(s54, plain, ~ before(b,c) | ~ before(c,e) | ~ knows(b,c) | ~ knows(c,e) | ~ knows(b,e), inference(instantiation,[status(thm),instance(s13,[bind(X0,$fot(b)),bind(X1,$fot(c)),bind(X2,$fot(e))])],[s13])).
cnf(s55, plain, ~ before(a,b) | ~ before(b,f) | knows(a,b) | knows(b,f) | knows(a,f), inference(instantiation,[status(thm),instance(s15,[bind(X0,$fot(a)),bind(X1,$fot(b)),bind(X2,$fot(f))])],[s15])).
cnf(s56, plain, knows(a,f) | knows(a,c) | knows(a,b), inference(unit_propagation,[status(thm)],[s1,s3,s23,s35,s39,s27,s46,s55,s44])).
cnf(s57, plain, ~ before(a,b) | ~ before(b,e) | knows(a,b) | knows(b,e) | knows(a,e), inference(instantiation,[status(thm),instance(s15,[bind(X0,$fot(a)),bind(X1,$fot(b)),bind(X2,$fot(e))])],[s15])).
cnf(s58, plain, ~ before(c,d) | ~ before(d,e) | ~ knows(c,d) | ~ knows(d,e) | ~ knows(c,e), inference(instantiation,[status(thm),instance(s13,[bind(X0,$fot(c)),bind(X1,$fot(d)),bind(X2,$fot(e))])],[s13])).
cnf(s59, plain, knows(a,e) | knows(a,c) | knows(a,b), inference(unit_propagation,[status(thm)],[s1,s3,s19,s23,s37,s27,s32,s57,s54])).
cnf(s60, plain, ~ before(b,c) | ~ before(c,d) | ~ knows(b,c) | ~ knows(c,d) | ~ knows(b,d), inference(instantiation,[status(thm),instance(s13,[bind(X0,$fot(b)),bind(X1,$fot(c)),bind(X2,$fot(d))])],[s13])).
cnf(s61, plain, ~ before(b,d) | ~ before(d,f) | ~ knows(b,d) | ~ knows(d,f) | ~ knows(b,f), inference(instantiation,[status(thm),instance(s13,[bind(X0,$fot(b)),bind(X1,$fot(d)),bind(X2,$fot(f))])],[s13])).
cnf(s62, plain, knows(a,b) | knows(a,c) | ~ knows(b,c), inference(unit_propagation,[status(thm)],[s1,s3,s5,s21,s23,s56,s59,s52,s31,s33,s60])).
cnf(s63, plain, ~ knows(c,e) | ~ knows(b,c) | ~ knows(c,d), inference(unit_propagation,[status(thm)],[s3,s5,s7,s19,s21,s60,s54,s58,s47])).
cnf(s64, plain, ~ knows(a,f) | knows(a,c) | ~ knows(b,c) | ~ knows(a,e), inference(unit_propagation,[status(thm)],[s3,s5,s9,s17,s19,s21,s23,s35,s43,s52,s48,s33,s60,s63,s29,s44,s51,s30])).
cnf(s65, plain, knows(b,d) | knows(a,c) | ~ knows(b,c) | ~ knows(a,e), inference(unit_propagation,[status(thm)],[s3,s5,s7,s17,s19,s21,s23,s35,s41,s64,s46,s44,s30,s51,s33,s53,s45,s54,s47])).
cnf(s66, plain, ~ before(b,e) | ~ before(e,f) | knows(b,e) | knows(e,f) | knows(b,f), inference(instantiation,[status(thm),instance(s15,[bind(X0,$fot(b)),bind(X1,$fot(e)),bind(X2,$fot(f))])],[s15])).
cnf(s67, plain, ~ before(a,b) | ~ before(b,d) | ~ knows(a,b) | ~ knows(b,d) | ~ knows(a,d), inference(instantiation,[status(thm),instance(s13,[bind(X0,$fot(a)),bind(X1,$fot(b)),bind(X2,$fot(d))])],[s13])).
cnf(s68, plain, ~ knows(b,d) | knows(a,c) | ~ knows(b,c), inference(unit_propagation,[status(thm)],[s1,s3,s5,s21,s23,s62,s60,s67,s33])).
cnf(s69, plain, ~ before(c,e) | ~ before(e,f) | ~ knows(c,e) | ~ knows(e,f) | ~ knows(c,f), inference(instantiation,[status(thm),instance(s13,[bind(X0,$fot(c)),bind(X1,$fot(e)),bind(X2,$fot(f))])],[s13])).
cnf(s70, plain, ~ before(d,e) | ~ before(e,f) | ~ knows(d,e) | ~ knows(e,f) | ~ knows(d,f), inference(instantiation,[status(thm),instance(s13,[bind(X0,$fot(d)),bind(X1,$fot(e)),bind(X2,$fot(f))])],[s13])).
cnf(s71, plain, knows(b,f) | knows(b,d) | knows(b,e), inference(unit_propagation,[status(thm)],[s7,s9,s17,s21,s37,s47,s30,s66,s70])).
cnf(s72, plain, ~ knows(b,c) | knows(a,c), inference(unit_propagation,[status(thm)],[s3,s5,s17,s19,s23,s35,s41,s68,s65,s32,s54,s63,s33,s71,s44,s46,s28,s50])).
cnf(s73, plain, ~ knows(d,e) | ~ knows(c,d) | ~ knows(d,f), inference(unit_propagation,[status(thm)],[s5,s7,s9,s17,s19,s51,s58,s70,s29])).
cnf(s74, plain, ~ before(a,b) | ~ before(b,f) | ~ knows(a,b) | ~ knows(b,f) | ~ knows(a,f), inference(instantiation,[status(thm),instance(s13,[bind(X0,$fot(a)),bind(X1,$fot(b)),bind(X2,$fot(f))])],[s13])).
cnf(s75, plain, ~ before(a,b) | ~ before(b,e) | ~ knows(a,b) | ~ knows(b,e) | ~ knows(a,e), inference(instantiation,[status(thm),instance(s13,[bind(X0,$fot(a)),bind(X1,$fot(b)),bind(X2,$fot(e))])],[s13])).
cnf(s76, plain, ~ knows(c,e) | ~ knows(c,d) | ~ knows(c,f), inference(unit_propagation,[status(thm)],[s5,s7,s9,s17,s19,s51,s58,s69,s24])).
cnf(s77, plain, ~ before(a,d) | ~ before(d,f) | knows(a,d) | knows(d,f) | knows(a,f), inference(instantiation,[status(thm),instance(s15,[bind(X0,$fot(a)),bind(X1,$fot(d)),bind(X2,$fot(f))])],[s15])).
cnf(s78, plain, ~ before(b,c) | ~ before(c,e) | knows(b,c) | knows(c,e) | knows(b,e), inference(instantiation,[status(thm),instance(s15,[bind(X0,$fot(b)),bind(X1,$fot(c)),bind(X2,$fot(e))])],[s15])).
cnf(s79, plain, knows(c,e) | knows(a,c), inference(unit_propagation,[status(thm)],[s1,s3,s19,s23,s37,s72,s27,s32,s78,s75])).
cnf(s80, plain, ~ before(a,d) | ~ before(d,e) | knows(a,d) | knows(d,e) | knows(a,e), inference(instantiation,[status(thm),instance(s15,[bind(X0,$fot(a)),bind(X1,$fot(d)),bind(X2,$fot(e))])],[s15])).
cnf(s81, plain, ~ before(b,c) | ~ before(c,f) | knows(b,c) | knows(c,f) | knows(b,f), inference(instantiation,[status(thm),instance(s15,[bind(X0,$fot(b)),bind(X1,$fot(c)),bind(X2,$fot(f))])],[s15])).
cnf(s82, plain, ~ knows(c,d) | knows(b,c) | ~ knows(c,e) | ~ knows(b,e) | knows(d,f), inference(unit_propagation,[status(thm)],[s3,s5,s7,s9,s35,s37,s58,s76,s24,s81,s49])).
cnf(s83, plain, knows(c,d) | knows(a,c), inference(unit_propagation,[status(thm)],[s1,s3,s5,s21,s23,s72,s27,s26,s33,s67])).
cnf(s84, plain, knows(a,c), inference(unit_propagation,[status(thm)],[s1,s3,s23,s35,s39,s72,s27,s79,s83,s76,s46,s81,s74])).
cnf(s85, plain, ~ knows(b,d) | ~ knows(a,b) | ~ knows(b,f), inference(unit_propagation,[status(thm)],[s1,s17,s21,s39,s41,s74,s67,s61,s77])).
cnf(s86, plain, ~ before(a,e) | ~ before(e,f) | knows(a,e) | knows(e,f) | knows(a,f), inference(instantiation,[status(thm),instance(s15,[bind(X0,$fot(a)),bind(X1,$fot(e)),bind(X2,$fot(f))])],[s15])).
cnf(s87, plain, ~ before(a,c) | ~ before(c,d) | ~ knows(a,c) | ~ knows(c,d) | ~ knows(a,d), inference(instantiation,[status(thm),instance(s13,[bind(X0,$fot(a)),bind(X1,$fot(c)),bind(X2,$fot(d))])],[s13])).
cnf(s88, plain, ~ knows(b,f) | ~ knows(c,d) | ~ knows(a,b), inference(unit_propagation,[status(thm)],[s1,s5,s7,s17,s21,s23,s37,s39,s41,s84,s87,s74,s85,s77,s73,s80,s47,s75])).
cnf(s89, plain, ~ before(a,c) | ~ before(c,f) | ~ knows(a,c) | ~ knows(c,f) | ~ knows(a,f), inference(instantiation,[status(thm),instance(s13,[bind(X0,$fot(a)),bind(X1,$fot(c)),bind(X2,$fot(f))])],[s13])).
cnf(s90, plain, ~ before(b,d) | ~ before(d,e) | ~ knows(b,d) | ~ knows(d,e) | ~ knows(b,e), inference(instantiation,[status(thm),instance(s13,[bind(X0,$fot(b)),bind(X1,$fot(d)),bind(X2,$fot(e))])],[s13])).
cnf(s91, plain, ~ knows(c,f) | ~ knows(c,d), inference(unit_propagation,[status(thm)],[s5,s17,s23,s35,s41,s84,s87,s51,s89,s77])).
cnf(s92, plain, ~ knows(b,e) | knows(b,c) | ~ knows(c,d), inference(unit_propagation,[status(thm)],[s1,s3,s5,s9,s17,s19,s21,s23,s35,s37,s84,s91,s81,s88,s87,s31,s61,s82,s49,s29])).
cnf(s93, plain, ~ knows(c,d) | knows(b,c), inference(unit_propagation,[status(thm)],[s1,s3,s5,s7,s9,s17,s19,s21,s23,s35,s37,s41,s43,s84,s87,s91,s81,s88,s31,s61,s77,s92,s57,s78,s48,s58,s24])).
cnf(s94, plain, knows(b,e) | knows(b,c) | knows(d,f), inference(unit_propagation,[status(thm)],[s1,s3,s5,s7,s9,s17,s19,s21,s23,s35,s37,s41,s84,s93,s28,s89,s77,s26,s67,s57,s78,s45,s69,s24])).
cnf(s95, plain, knows(d,f) | knows(b,c), inference(unit_propagation,[status(thm)],[s1,s3,s5,s7,s9,s17,s21,s23,s35,s37,s39,s41,s84,s93,s26,s28,s89,s77,s67,s55,s94,s49,s90,s24])).
cnf(s96, plain, ~ knows(b,e) | ~ knows(b,d) | ~ knows(a,b), inference(unit_propagation,[status(thm)],[s1,s7,s21,s37,s41,s67,s75,s90,s80])).
cnf(s97, plain, knows(b,c), inference(unit_propagation,[status(thm)],[s1,s3,s5,s9,s17,s19,s21,s23,s35,s37,s39,s84,s93,s26,s95,s61,s81,s89,s55,s96,s78,s66,s69])).
cnf(s98, plain, ~ before(a,b) | ~ before(b,c) | ~ knows(a,b) | ~ knows(b,c) | ~ knows(a,c), inference(instantiation,[status(thm),instance(s13,[bind(X0,$fot(a)),bind(X1,$fot(b)),bind(X2,$fot(c))])],[s13])).
cnf(s99, plain, ~ knows(a,b), inference(unit_propagation,[status(thm)],[s1,s3,s84,s97,s98])).
cnf(s100, plain, ~ before(a,c) | ~ before(c,e) | ~ knows(a,c) | ~ knows(c,e) | ~ knows(a,e), inference(instantiation,[status(thm),instance(s13,[bind(X0,$fot(a)),bind(X1,$fot(c)),bind(X2,$fot(e))])],[s13])).
cnf(s101, plain, ~ knows(d,f) | knows(b,e) | ~ knows(b,d), inference(unit_propagation,[status(thm)],[s1,s3,s5,s7,s9,s17,s19,s21,s23,s37,s84,s97,s99,s60,s57,s100,s25,s61,s70,s66])).
cnf(s102, plain, ~ knows(b,d) | knows(b,e), inference(unit_propagation,[status(thm)],[s1,s3,s5,s7,s17,s19,s23,s35,s37,s41,s84,s97,s99,s57,s100,s60,s25,s45,s101,s28,s77,s89])).
cnf(s103, plain, knows(b,e), inference(unit_propagation,[status(thm)],[s1,s7,s21,s37,s41,s99,s57,s102,s31,s47,s45])).
cnf(s104, plain, ~ knows(c,e), inference(unit_propagation,[status(thm)],[s3,s19,s97,s103,s54])).
cnf(s105, plain, knows(d,f) | knows(b,d), inference(unit_propagation,[status(thm)],[s1,s3,s5,s17,s21,s23,s35,s84,s97,s99,s31,s87,s30,s28,s44])).
cnf(s106, plain, knows(b,d), inference(unit_propagation,[status(thm)],[s1,s5,s7,s9,s17,s21,s23,s41,s43,s84,s99,s104,s31,s87,s25,s45,s105,s70,s50,s86])).
cnf(s107, plain, ~ knows(c,d), inference(unit_propagation,[status(thm)],[s3,s5,s97,s106,s60])).
cnf(s108, plain, ~ knows(d,e), inference(unit_propagation,[status(thm)],[s7,s21,s103,s106,s90])).
cnf(s109, plain, $false, inference(unit_propagation,[status(thm)],[s5,s7,s104,s107,s108,s25])).
% SZS output end CNFRefutation for party
