; Two writes to memory do not always commute.
; Status : Satisfiable
(set-logic QF_ALIA)
(declare-const memory (Array Int Int))
(declare-const p Int)
(declare-const q Int)
(assert (distinct (store (store memory p 1) q 2) (store (store memory q 2) p 1)))
(check-sat)
(get-value ((= p q)))
