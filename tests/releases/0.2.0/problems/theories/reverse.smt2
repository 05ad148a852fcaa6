; Reversing a list twice gives it back. The proof needs a lemma that the script does not state.
; Status : Unsatisfiable
; Checked : partly
(set-logic ALL)
(declare-sort Item 0)
(declare-datatype List ((nil) (cons (head Item) (tail List))))
(define-fun-rec append ((a List) (b List)) List
  (match a ((nil b) ((cons h t) (cons h (append t b))))))
(define-fun-rec reverse ((a List)) List
  (match a ((nil nil) ((cons h t) (append (reverse t) (cons h nil))))))
(assert (not (forall ((a List)) (= (reverse (reverse a)) a))))
(check-sat)
