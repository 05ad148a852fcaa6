% Polymorphic lists, at a type that only the goal mentions.
% Status : Theorem
% Checked : partly

tff(list_type, type, list: $tType > $tType).
tff(nil_type, type, nil: !> [A: $tType] : list(A)).
tff(cons_type, type, cons: !> [A: $tType] : ((A * list(A)) > list(A))).
tff(length_type, type, length: !> [A: $tType] : (list(A) > $int)).

tff(length_nil, axiom, ! [A: $tType] : length(A, nil(A)) = 0).
tff(length_cons, axiom, ! [A: $tType, X: A, L: list(A)] :
    length(A, cons(A, X, L)) = $sum(length(A, L), 1)).

tff(a_list_of_one_list, conjecture,
    $let(empty: list($o), empty := nil($o),
        length(list($o), cons(list($o), empty, nil(list($o)))) = 1)).
