//! A model is evaluated as its text is written.

use Status::{Unknown, VerifiedBad, VerifiedGood};

use super::*;

#[track_caller]
fn assert_verdicts(problem: &str, declarations: &str, cases: &[(&str, Status)]) {
    for (formula, status) in cases {
        let verdict =
            verdict(problem, &format!("{declarations} tff(m, interpretation, {formula})."));
        assert_eq!(verdict.status, *status, "{formula}\n{verdict:?}");
    }
}

#[test]
fn finite_models_need_not_be_whole_tables() {
    let problem = "fof(a, axiom, p(a) & p(b) & (q | p(c) | p(a))). fof(g, conjecture, r(a)).";
    assert_verdicts(
        problem,
        "",
        &[
            ("(! [X] : (X = a | X = b)) & a = b & p(a) & p(b) & ~ r(a)", VerifiedGood),
            (r#"(! [X] : "1" = X) & a = "1" & "1" = b & p("1") & ~ r("1")"#, VerifiedGood),
            ("(! [X] : p(X)) & (! [X] : ~ r(X))", VerifiedGood),
            ("(! [X] : X = a) & p(a)", VerifiedBad),
            ("(! [X] : X = a) & p(a) & r(a)", VerifiedBad),
            ("(! [X] : X = a) & p(a) & ~ r(a) & ~ p(a)", VerifiedBad),
            ("(! [X] : X = a) & b = a & c = a & q & p(a) & ~ r(a) & (? [X] : r(X))", VerifiedBad),
            ("(! [X] : X = a) & b = a & c = a & q & p(a) & ~ r(a) & a != a", VerifiedBad),
            ("p(a) & ~ r(a)", Unknown),
        ],
    );
    assert_verdicts(
        "fof(a, axiom, a != b).",
        "",
        &[
            ("(! [X] : (X = d | X = e)) & a = d & b = e & d != e", VerifiedGood),
            ("(! [X] : (X = d | X = e)) & a = d & b = e", Unknown),
        ],
    );
}

#[test]
fn a_domain_may_be_promoted_to_a_sort() {
    let problem =
        "tff(h, type, human: $tType). tff(j, type, jo: human). tff(f, type, friend: human > human).
        tff(a, axiom, ! [H: human] : friend(H) != H). tff(b, axiom, friend(friend(jo)) = jo).";
    let declarations = "tff(d, type-domain, d: $tType). tff(up, type, up: d > human). tff(one, type, one: d). tff(two, type, two: d).
        tff(domains, interpretation-domains, (! [H: human] : ? [D: d] : H = up(D)) & (! [D: d] : (D = one | D = two))
            & $distinct(one,two) & ! [D: d, E: d] : (up(D) = up(E) => D = E)).";
    assert_verdicts(
        problem,
        declarations,
        &[
            ("jo = up(one) & friend(up(one)) = up(two) & friend(up(two)) = up(one)", VerifiedGood),
            ("jo = up(one) & friend(up(one)) = up(two) & friend(up(two)) = up(two)", VerifiedBad),
        ],
    );
}

#[test]
fn a_model_with_numbers_is_read_as_written() {
    let problem = "tff(p, type, p: $int > $o). tff(a, axiom, p(0) & ~ p(200)).";
    assert_verdicts(
        problem,
        "",
        &[
            ("! [X: $int] : (p(X) <=> $lesseq(X,100))", VerifiedGood),
            (
                "(! [X: $int] : ($lesseq(X,100) | ~ p(X))) & ! [X: $int] : ($greater(X,100) | p(X))",
                VerifiedGood,
            ),
            (
                "(! [X: $int] : ($lesseq(X,300) | ~ p(X))) & ! [X: $int] : ($greater(X,300) | p(X))",
                VerifiedBad,
            ),
            ("p(0) & ! [X: $int] : (X = 0 | ~ p(X))", VerifiedGood),
            ("p(0) & p(200) & ! [X: $int] : (X = 0 | ~ p(X))", VerifiedBad),
            ("p(0) & ! [X: $int] : (X = 0 | X = 200 | ~ p(X))", VerifiedBad),
            ("! [X: $int] : (p(X) <=> ~ p(X))", VerifiedBad),
        ],
    );
    let problem = "tff(f, type, f: $int > $int). tff(a, axiom, ! [X: $int] : $less(X, f(X))).";
    assert_verdicts(
        problem,
        "",
        &[
            ("! [Y: $int] : f(Y) = $sum(Y,1)", VerifiedGood),
            (
                "f(3) = 9 & ! [Y: $int] : (Y = 3 | (($less(Y,0) => f(Y) = 0) & (~ $less(Y,0) => f(Y) = $sum(Y,2))))",
                VerifiedGood,
            ),
            ("f(3) = 3 & ! [Y: $int] : (Y = 3 | f(Y) = $sum(Y,1))", VerifiedBad),
            ("! [Y: $int] : f(Y) = 1000", VerifiedBad),
        ],
    );
}

#[test]
fn a_model_shows_only_the_status_of_a_model() {
    let problem = "fof(a, axiom, p(a)). fof(g, conjecture, q(a)).";
    let model = "fof(m, interpretation, (! [X] : X = a) & p(a) & ~ q(a)).";
    for (word, status) in [
        ("CounterSatisfiable", VerifiedGood),
        ("Theorem", VerifiedBad),
        ("Unsatisfiable", VerifiedBad),
        ("Satisfiable", Unknown),
    ] {
        assert_eq!(verdict(problem, &format!("% SZS status {word}\n{model}")).status, status);
    }
}

#[test]
fn a_model_may_give_a_number_that_the_problem_has_no_use_for() {
    let problem = "tff(c,type,c:$int). tff(p,type,p:$o). tff(x,axiom,p).";
    crate::assert_good(problem, "tff(m,interpretation,p & c = 5).");
}
