% SZS status CounterSatisfiable for quantifier_swap
% Checked: wholly, by the kernel
% Strategy: slice=10,by_network=32
% SZS output start Saturation for quantifier_swap
% Ordering: Knuth-Bendix, with variables of weight 1 and symbols as name:weight; literal_order=equality-low
% Precedence: sK0:1 < sK1:1 < opens:1
% Selection: select=equation, select_among=ordered, flip=off
cnf(c1, plain, opens(sK0(X0),X0)).
cnf(c2, plain, ~ opens(X0,sK1(X0))).
cnf(ordering, plain, $true, inference(ordering,[status(thm),version(1),terms(kbo),levels(equality),flip(off),precedence([[2,1],[3,1],[1,1]])],[])).
% SZS output end Saturation for quantifier_swap
