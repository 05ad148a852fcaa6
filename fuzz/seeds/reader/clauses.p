% A comment.
cnf(1, negated_conjecture-goal, (~ (p(X)) | 'a \' b'(X) != "c" | $false), inference(r,[status(thm)],[a:[$fot(X)]])).
tcf(b, hypothesis, ! [X: $real] : ($lesseq(X, -1.5e3) | $is_int(2/3))). /* Another. */
tff(c, type, f: ($i * $rat) > $o). tff(d, question, ? [X] : ($distinct(X,a) <~> (q ~& r))).
include('absent.ax', [a, 1]).
