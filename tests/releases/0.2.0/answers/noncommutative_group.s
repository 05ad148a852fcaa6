% SZS status CounterSatisfiable for noncommutative_group
% Checked: wholly, by the kernel
% Strategy: engine=finite-model,slice=50
% SZS output start FiniteModel for noncommutative_group
fof(domain_1, interpretation,
    ! [X0] : (X0 = "d0" | X0 = "d1" | X0 = "d2" | X0 = "d3" | X0 = "d4" | X0 = "d5")).
fof(table_1, interpretation,
    mul("d0","d0") = "d0"
  & mul("d0","d1") = "d1"
  & mul("d0","d2") = "d2"
  & mul("d0","d3") = "d3"
  & mul("d0","d4") = "d4"
  & mul("d0","d5") = "d5"
  & mul("d1","d0") = "d1"
  & mul("d1","d1") = "d0"
  & mul("d1","d2") = "d3"
  & mul("d1","d3") = "d2"
  & mul("d1","d4") = "d5"
  & mul("d1","d5") = "d4"
  & mul("d2","d0") = "d2"
  & mul("d2","d1") = "d4"
  & mul("d2","d2") = "d5"
  & mul("d2","d3") = "d1"
  & mul("d2","d4") = "d3"
  & mul("d2","d5") = "d0"
  & mul("d3","d0") = "d3"
  & mul("d3","d1") = "d5"
  & mul("d3","d2") = "d4"
  & mul("d3","d3") = "d0"
  & mul("d3","d4") = "d2"
  & mul("d3","d5") = "d1"
  & mul("d4","d0") = "d4"
  & mul("d4","d1") = "d2"
  & mul("d4","d2") = "d1"
  & mul("d4","d3") = "d5"
  & mul("d4","d4") = "d0"
  & mul("d4","d5") = "d3"
  & mul("d5","d0") = "d5"
  & mul("d5","d1") = "d3"
  & mul("d5","d2") = "d0"
  & mul("d5","d3") = "d4"
  & mul("d5","d4") = "d1"
  & mul("d5","d5") = "d2").
fof(table_2, interpretation,
    e = "d0").
fof(table_3, interpretation,
    inv("d0") = "d0"
  & inv("d1") = "d1"
  & inv("d2") = "d5"
  & inv("d3") = "d3"
  & inv("d4") = "d4"
  & inv("d5") = "d2").
% SZS output end FiniteModel for noncommutative_group
