% SZS status Unsatisfiable for parity
% Checked: wholly, by the kernel
% Strategy: engine=bdd,slice=100
% SZS output start CNFRefutation for parity
fof(s0, axiom, p1 | p2, file('problems/forms/parity.cnf', c1)).
cnf(s1, plain, p1 | p2, inference(clausify,[status(thm)],[s0])).
fof(s2, axiom, ~ p1 | ~ p2, file('problems/forms/parity.cnf', c2)).
cnf(s3, plain, ~ p1 | ~ p2, inference(clausify,[status(thm)],[s2])).
fof(s4, axiom, p2 | p3, file('problems/forms/parity.cnf', c3)).
cnf(s5, plain, p2 | p3, inference(clausify,[status(thm)],[s4])).
fof(s6, axiom, ~ p2 | ~ p3, file('problems/forms/parity.cnf', c4)).
cnf(s7, plain, ~ p2 | ~ p3, inference(clausify,[status(thm)],[s6])).
fof(s8, axiom, p1 | p3, file('problems/forms/parity.cnf', c5)).
cnf(s9, plain, p1 | p3, inference(clausify,[status(thm)],[s8])).
fof(s10, axiom, ~ p1 | ~ p3, file('problems/forms/parity.cnf', c6)).
cnf(s11, plain, ~ p1 | ~ p3, inference(clausify,[status(thm)],[s10])).
fof(s12, definition, sP0 <=> p2, introduced(definition,[new_symbols(definition,[sP0])],[])).
fof(s13, definition, sP1 <=> (p1 | sP0), introduced(definition,[new_symbols(definition,[sP1])],[])).
fof(s14, definition, sP2 <=> ~ p2, introduced(definition,[new_symbols(definition,[sP2])],[])).
fof(s15, definition, sP3 <=> (~ p1 | sP2), introduced(definition,[new_symbols(definition,[sP3])],[])).
fof(s16, definition, sP4 <=> p3, introduced(definition,[new_symbols(definition,[sP4])],[])).
fof(s17, definition, sP5 <=> (p2 | sP4), introduced(definition,[new_symbols(definition,[sP5])],[])).
fof(s18, definition, sP6 <=> ~ p3, introduced(definition,[new_symbols(definition,[sP6])],[])).
fof(s19, definition, sP7 <=> (~ p2 | sP6), introduced(definition,[new_symbols(definition,[sP7])],[])).
fof(s20, definition, sP8 <=> (p1 | sP4), introduced(definition,[new_symbols(definition,[sP8])],[])).
fof(s21, definition, sP9 <=> (~ p1 | sP6), introduced(definition,[new_symbols(definition,[sP9])],[])).
fof(s22, definition, sP10 <=> ((p1 | sP4) & (~ p1 | sP6)), introduced(definition,[new_symbols(definition,[sP10])],[])).
fof(s23, definition, sP11 <=> ((p1 | sP0) & (~ p1 | sP2)), introduced(definition,[new_symbols(definition,[sP11])],[])).
fof(s24, definition, sP12 <=> (p2 & (~ p2 | sP4)), introduced(definition,[new_symbols(definition,[sP12])],[])).
fof(s25, definition, sP13 <=> ((p2 | sP6) & ~ p2), introduced(definition,[new_symbols(definition,[sP13])],[])).
fof(s26, definition, sP14 <=> ((p1 | sP12) & (~ p1 | sP13)), introduced(definition,[new_symbols(definition,[sP14])],[])).
fof(s27, definition, sP15 <=> ((p2 | sP6) & (~ p2 | sP4)), introduced(definition,[new_symbols(definition,[sP15])],[])).
cnf(s28, plain, p2 | ~ sP0, inference(clausify,[status(thm)],[s12])).
cnf(s29, plain, ~ p2 | sP0, inference(clausify,[status(thm)],[s12])).
cnf(s30, plain, p1 | ~ sP1 | sP0, inference(clausify,[status(thm)],[s13])).
cnf(s31, plain, p1 | sP1 | ~ sP0, inference(clausify,[status(thm)],[s13])).
cnf(s32, plain, ~ p1 | sP1, inference(clausify,[status(thm)],[s13])).
cnf(s33, plain, sP1, inference(diagram,[status(thm)],[s1,s31,s32,s29])).
cnf(s34, plain, ~ p2 | ~ sP2, inference(clausify,[status(thm)],[s14])).
cnf(s35, plain, p2 | sP2, inference(clausify,[status(thm)],[s14])).
cnf(s36, plain, ~ p1 | ~ sP3 | sP2, inference(clausify,[status(thm)],[s15])).
cnf(s37, plain, p1 | sP3, inference(clausify,[status(thm)],[s15])).
cnf(s38, plain, ~ p1 | sP3 | ~ sP2, inference(clausify,[status(thm)],[s15])).
cnf(s39, plain, sP3, inference(diagram,[status(thm)],[s3,s37,s38,s35])).
cnf(s40, plain, p3 | ~ sP4, inference(clausify,[status(thm)],[s16])).
cnf(s41, plain, ~ p3 | sP4, inference(clausify,[status(thm)],[s16])).
cnf(s42, plain, p2 | ~ sP5 | sP4, inference(clausify,[status(thm)],[s17])).
cnf(s43, plain, p2 | sP5 | ~ sP4, inference(clausify,[status(thm)],[s17])).
cnf(s44, plain, ~ p2 | sP5, inference(clausify,[status(thm)],[s17])).
cnf(s45, plain, sP5, inference(diagram,[status(thm)],[s5,s43,s44,s41])).
cnf(s46, plain, ~ p3 | ~ sP6, inference(clausify,[status(thm)],[s18])).
cnf(s47, plain, p3 | sP6, inference(clausify,[status(thm)],[s18])).
cnf(s48, plain, ~ p2 | ~ sP7 | sP6, inference(clausify,[status(thm)],[s19])).
cnf(s49, plain, p2 | sP7, inference(clausify,[status(thm)],[s19])).
cnf(s50, plain, ~ p2 | sP7 | ~ sP6, inference(clausify,[status(thm)],[s19])).
cnf(s51, plain, sP7, inference(diagram,[status(thm)],[s7,s49,s50,s47])).
cnf(s52, plain, p1 | ~ sP8 | sP4, inference(clausify,[status(thm)],[s20])).
cnf(s53, plain, p1 | sP8 | ~ sP4, inference(clausify,[status(thm)],[s20])).
cnf(s54, plain, ~ p1 | sP8, inference(clausify,[status(thm)],[s20])).
cnf(s55, plain, sP8, inference(diagram,[status(thm)],[s9,s53,s54,s41])).
cnf(s56, plain, ~ p1 | ~ sP9 | sP6, inference(clausify,[status(thm)],[s21])).
cnf(s57, plain, p1 | sP9, inference(clausify,[status(thm)],[s21])).
cnf(s58, plain, ~ p1 | sP9 | ~ sP6, inference(clausify,[status(thm)],[s21])).
cnf(s59, plain, sP9, inference(diagram,[status(thm)],[s11,s57,s58,s47])).
cnf(s60, plain, p1 | ~ sP10 | sP4, inference(clausify,[status(thm)],[s22])).
cnf(s61, plain, ~ p1 | ~ sP10 | sP6, inference(clausify,[status(thm)],[s22])).
cnf(s62, plain, p1 | sP10 | ~ sP4, inference(clausify,[status(thm)],[s22])).
cnf(s63, plain, ~ p1 | sP10 | ~ sP6, inference(clausify,[status(thm)],[s22])).
cnf(s64, plain, ~ p1 | ~ sP8 | ~ sP9 | sP10, inference(diagram,[status(thm)],[s56,s63])).
cnf(s65, plain, ~ sP8 | ~ sP9 | sP10, inference(diagram,[status(thm)],[s64,s52,s62])).
cnf(s66, plain, sP10, inference(diagram,[status(thm)],[s59,s55,s65])).
cnf(s67, plain, p1 | ~ sP11 | sP0, inference(clausify,[status(thm)],[s23])).
cnf(s68, plain, ~ p1 | ~ sP11 | sP2, inference(clausify,[status(thm)],[s23])).
cnf(s69, plain, p1 | sP11 | ~ sP0, inference(clausify,[status(thm)],[s23])).
cnf(s70, plain, ~ p1 | sP11 | ~ sP2, inference(clausify,[status(thm)],[s23])).
cnf(s71, plain, ~ p1 | ~ sP1 | ~ sP3 | sP11, inference(diagram,[status(thm)],[s36,s70])).
cnf(s72, plain, ~ sP1 | ~ sP3 | sP11, inference(diagram,[status(thm)],[s71,s30,s69])).
cnf(s73, plain, sP11, inference(diagram,[status(thm)],[s39,s33,s72])).
cnf(s74, plain, p2 | ~ sP12, inference(clausify,[status(thm)],[s24])).
cnf(s75, plain, ~ p2 | ~ sP12 | sP4, inference(clausify,[status(thm)],[s24])).
cnf(s76, plain, ~ p2 | sP12 | ~ sP4, inference(clausify,[status(thm)],[s24])).
cnf(s77, plain, p2 | ~ sP13 | sP6, inference(clausify,[status(thm)],[s25])).
cnf(s78, plain, ~ p2 | ~ sP13, inference(clausify,[status(thm)],[s25])).
cnf(s79, plain, p2 | sP13 | ~ sP6, inference(clausify,[status(thm)],[s25])).
cnf(s80, plain, p1 | ~ sP14 | sP12, inference(clausify,[status(thm)],[s26])).
cnf(s81, plain, ~ p1 | ~ sP14 | sP13, inference(clausify,[status(thm)],[s26])).
cnf(s82, plain, p1 | sP14 | ~ sP12, inference(clausify,[status(thm)],[s26])).
cnf(s83, plain, ~ p1 | sP14 | ~ sP13, inference(clausify,[status(thm)],[s26])).
cnf(s84, plain, ~ p2 | ~ sP2 | ~ sP6 | sP13, inference(diagram,[status(thm)],[s34])).
cnf(s85, plain, ~ sP2 | ~ sP6 | sP13, inference(diagram,[status(thm)],[s84,s79])).
cnf(s86, plain, ~ p1 | ~ sP10 | ~ sP11 | sP14, inference(diagram,[status(thm)],[s61,s68,s83,s85])).
cnf(s87, plain, ~ p2 | ~ sP0 | ~ sP4 | sP12, inference(diagram,[status(thm)],[s76])).
cnf(s88, plain, ~ sP0 | ~ sP4 | sP12, inference(diagram,[status(thm)],[s87,s28])).
cnf(s89, plain, ~ sP10 | ~ sP11 | sP14, inference(diagram,[status(thm)],[s86,s60,s67,s82,s88])).
cnf(s90, plain, sP14, inference(diagram,[status(thm)],[s66,s73,s89])).
cnf(s91, plain, p2 | ~ sP15 | sP6, inference(clausify,[status(thm)],[s27])).
cnf(s92, plain, ~ p2 | ~ sP15 | sP4, inference(clausify,[status(thm)],[s27])).
cnf(s93, plain, p2 | sP15 | ~ sP6, inference(clausify,[status(thm)],[s27])).
cnf(s94, plain, ~ p2 | sP15 | ~ sP4, inference(clausify,[status(thm)],[s27])).
cnf(s95, plain, ~ p2 | ~ sP13 | sP15, inference(diagram,[status(thm)],[s78,s94])).
cnf(s96, plain, ~ sP13 | sP15, inference(diagram,[status(thm)],[s95,s77,s93])).
cnf(s97, plain, ~ p1 | ~ sP14 | sP15, inference(diagram,[status(thm)],[s81,s96])).
cnf(s98, plain, ~ p2 | ~ sP12 | sP15, inference(diagram,[status(thm)],[s75,s94])).
cnf(s99, plain, ~ sP12 | sP15, inference(diagram,[status(thm)],[s98,s74,s93])).
cnf(s100, plain, ~ sP14 | sP15, inference(diagram,[status(thm)],[s97,s80,s99])).
cnf(s101, plain, sP15, inference(diagram,[status(thm)],[s90,s100])).
cnf(s102, plain, ~ p3 | ~ sP4 | ~ sP6, inference(diagram,[status(thm)],[s46])).
cnf(s103, plain, ~ sP4 | ~ sP6, inference(diagram,[status(thm)],[s102,s40])).
cnf(s104, plain, ~ p2 | ~ sP7 | ~ sP15 | sP13, inference(diagram,[status(thm)],[s48,s92,s103])).
cnf(s105, plain, ~ sP7 | ~ sP15 | sP13, inference(diagram,[status(thm)],[s104,s91,s79])).
cnf(s106, plain, sP13, inference(diagram,[status(thm)],[s101,s51,s105])).
cnf(s107, plain, ~ p2 | ~ sP5 | ~ sP13, inference(diagram,[status(thm)],[s78])).
cnf(s108, plain, ~ sP5 | ~ sP13, inference(diagram,[status(thm)],[s107,s42,s77,s103])).
cnf(s109, plain, $false, inference(diagram,[status(thm)],[s45,s106,s108])).
% SZS output end CNFRefutation for parity
