% SZS status Satisfiable for successor
% Checked: wholly, by the kernel
% Strategy: slice=10,reach=16,early_subsumption=off,by_network=32,network=graph
% SZS output start Saturation for successor
% Ordering: Knuth-Bendix, with variables of weight 1 and symbols as name:weight; literal_order=equality-low
% Precedence: s:1 < zero:1
% Selection: select=equation, select_among=ordered, flip=off
cnf(c1, plain, s(X0) != zero).
cnf(c2, plain, s(X0) != s(X1) | X0 = X1, inference(saturation,[status(esa),selected(1)],[])).
cnf(ordering, plain, $true, inference(ordering,[status(thm),version(1),terms(kbo),levels(equality),flip(off),precedence([[1,1],[2,1]])],[])).
% SZS output end Saturation for successor
