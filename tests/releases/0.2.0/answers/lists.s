% SZS status Theorem for lists
% Checked: partly, by the kernel; the translation into first-order logic is trusted
% Strategy: engine=herbrand,slice=10
% SZS output start CNFRefutation for lists
tff(kind_0, type, list: $tType > $tType).
tff(constant_0, type, nil: !> [T0: $tType] : list(T0)).
tff(constant_1, type, cons: !> [T0: $tType] : ((T0 * list(T0)) > list(T0))).
tff(constant_2, type, length: !> [T0: $tType] : (list(T0) > $int)).
tff(l0, axiom, ! [A: $tType] : length(A, nil(A)) = 0, file('problems/higher/lists.p', length_nil)).
tff(l1, axiom, ! [A: $tType, X: A, L: list(A)] :
    length(A, cons(A, X, L)) = $sum(length(A, L), 1), file('problems/higher/lists.p', length_cons)).
tff(l2, conjecture, $let(empty: list($o), empty := nil($o),
        length(list($o), cons(list($o), empty, nil(list($o)))) = 1), file('problems/higher/lists.p', a_list_of_one_list)).
tff(l3, negated_conjecture, (~ $let(local0_0: list($o),local0_0 := nil($o),(length(list($o),cons(list($o),local0_0,nil(list($o)))) = 1))), inference(negated_conjecture,[status(cth)],[l2])).
tff(l4, plain, (length(list($o),nil(list($o))) = 0), inference(instantiate_types,[status(thm),types([bind(A,$tff(list($o)))])],[l0])).
tff(l5, plain, (! [X: list($o),L: list(list($o))] : (length(list($o),cons(list($o),X,L)) = $sum(length(list($o),L),1))), inference(instantiate_types,[status(thm),types([bind(A,$tff(list($o)))])],[l1])).
tff(l6, plain, (~ (length(list($o),cons(list($o),nil($o),nil(list($o)))) = 1)), inference(name_values,[status(thm)],[l3])).
tff(s0, plain, length(list($o),cons(list($o),nil($o),nil(list($o)))) != 1, inference(first_order,[status(thm)],[l6])).
tff(s1, plain, length(list($o),cons(list($o),nil($o),nil(list($o)))) != 1, inference(clausify,[status(thm)],[s0])).
tff(s2, plain, length(list($o),nil(list($o))) = 0, inference(first_order,[status(thm)],[l4])).
tff(s3, plain, length(list($o),nil(list($o))) = 0, inference(clausify,[status(thm)],[s2])).
tff(s4, plain, ! [X0: list($o),X1: list(list($o))] : (length(list($o),cons(list($o),X0,X1)) = $sum(length(list($o),X1),1)), inference(first_order,[status(thm)],[l5])).
tff(s5, plain, ! [X0: list($o),X1: list(list($o))] : (length(list($o),cons(list($o),X0,X1)) = $sum(length(list($o),X1),1)), inference(clausify,[status(thm)],[s4])).
tff(s6, plain, length(list($o),cons(list($o),nil($o),nil(list($o)))) = $sum(length(list($o),nil(list($o))),1), inference(instantiation,[status(thm),instance(s5,[bind(X0,$fot(nil($o))),bind(X1,$fot(nil(list($o))))])],[s5])).
tff(s7, plain, length(list($o),cons(list($o),nil($o),nil(list($o)))) = 1 | $less(length(list($o),cons(list($o),nil($o),nil(list($o)))),1) | $less(1,length(list($o),cons(list($o),nil($o),nil(list($o))))), introduced(tautology,[trichotomy([1,0,1],[-1,1,0])],[])).
tff(s8, plain, length(list($o),nil(list($o))) != 0 | length(list($o),cons(list($o),nil($o),nil(list($o)))) != $sum(length(list($o),nil(list($o))),1) | ~ $less(length(list($o),cons(list($o),nil($o),nil(list($o)))),1), introduced(tautology,[farkas([1,1,1])],[])).
tff(s9, plain, ~ $less(length(list($o),cons(list($o),nil($o),nil(list($o)))),1), inference(unit_propagation,[status(thm)],[s3,s6,s8])).
tff(s10, plain, $less(1,length(list($o),cons(list($o),nil($o),nil(list($o))))), inference(unit_propagation,[status(thm)],[s1,s9,s7])).
tff(s11, plain, length(list($o),nil(list($o))) != 0 | length(list($o),cons(list($o),nil($o),nil(list($o)))) != $sum(length(list($o),nil(list($o))),1) | ~ $less(1,length(list($o),cons(list($o),nil($o),nil(list($o))))), introduced(tautology,[farkas([-1,-1,1])],[])).
tff(s12, plain, $false, inference(unit_propagation,[status(thm)],[s3,s6,s10,s11])).
% SZS output end CNFRefutation for lists
