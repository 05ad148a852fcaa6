//! What each engine proves with numbers, and what it may claim when there is no proof.

use super::{ELIMINATION, HERBRAND, SATURATION, assert_proved, attempt, goal, status};

#[test]
fn the_herbrand_engine_proves() {
    for formula in [
        // Upper bounds in a Farkas combination.
        "($less(r,s) & $lesseq(s,1.0)) => $less(r,1.0)",
        // Branching on unknowns alone never ends here.
        "~ ($lesseq($difference($product(5,a),1),b) & $lesseq(b,$product(5,a))
            & $lesseq($product(5,c),$difference(b,1)) & $lesseq($difference(b,2),$product(5,c)))",
        "$sum($product(6,a),$product(4,b)) != $sum($product(2,c),1)",
        // No single equation between shared terms follows, only a disjunction.
        "($lesseq(1,a) & $lesseq(a,2) & f(1) = 0 & f(2) = 0) => f(a) = 0",
        "(! [X: $int] : f($sum(X,1)) = $sum(f(X),2)) => f($sum(a,2)) = $sum(f(a),4)",
        "? [X: $int] : ($less(a,$product(2,X)) & $less($product(2,X),$sum(a,3)))",
        "? [N: $int] : $less(r,$to_real(N))",
        "? [N: $int] : ($lesseq(r,$to_real(N)) & $less($to_real(N),$sum(r,1.0)))",
        "? [N: $int] : $greater($product(2.0,r),$to_real(N))",
        "? [X: $int] : $product(X,X) = 529",
        "? [X: $int] : ($product(X,$product(X,X)) = -1860867 & $less(X,0))",
        "? [X: $rat] : $product(X,X) = 49/121",
        "? [X: $int] : $sum($product(X,X),X) = 1000001000000",
        "$less(r,s) => ? [X: $real] : ($less(r,X) & $less(X,s))",
        "$lesseq($product(2.0,$product(r,s)),$sum($product(r,r),$product(s,s)))",
        "(c = $product(a,b) & f(b) = $product(b,f(0))) => $product(c,f(0)) = $product(a,f(b))",
    ] {
        assert_proved(HERBRAND, formula);
    }
}

#[test]
fn saturation_proves() {
    for formula in [
        "(! [X: $int] : $greater(f(X),X)) => ? [X: $int] : $less(a,$sum(b,f(X)))",
        "(! [X: $int] : f($product(2,X)) = X) => f($sum(a,a)) = a",
        // Chaining gives `3 * a = 10`, which only rounding refutes.
        "($sum($sum($product(2,a),b),c) = 10 & $sum($sum(a,$product(2,b)),c) = 10) => c != 0",
    ] {
        assert_proved(SATURATION, formula);
    }
}

#[test]
fn saturation_never_calls_a_problem_with_numbers_satisfiable() {
    let falsehoods = ["a = b", "$less(1,0)", "$less(a,b)", "f(1) = f(2)"];
    // No rule applies to this theorem, so that the clauses are soon saturated.
    let theorem = "? [X: $real] : $product(X,X) = 2.0";
    for strategy in ["slice=20", SATURATION, "slice=20,theory_axioms=off,split=off"] {
        for formula in falsehoods.into_iter().chain([theorem]) {
            assert_eq!(status(&attempt(strategy, &goal(formula))), "GaveUp", "{formula}");
        }
    }
    assert_eq!(status(&attempt(HERBRAND, &goal(theorem))), "GaveUp");
}

#[test]
fn a_counterexample_is_a_checked_model() {
    let text = attempt(HERBRAND, &goal("($less(a,b) & f(a) = 3) => $less(f(b),$product(a,b))"));
    assert_eq!(status(&text), "CounterSatisfiable");
    assert!(text.contains("Checked: wholly"), "{text}");
}

#[test]
fn elimination_decides_both_ways_with_checked_evidence() {
    let between = |sort| {
        let body = "($less(X,Y) => ? [Z: S] : ($less(X,Z) & $less(Z,Y)))";
        attempt(ELIMINATION, &goal(&format!("! [X: S, Y: S] : {body}").replace('S', sort)))
    };
    let (dense, discrete) = (between("$rat"), between("$int"));
    assert_eq!((status(&dense), status(&discrete)), ("Theorem", "CounterSatisfiable"));
    for text in [dense, discrete] {
        assert!(text.contains("Checked: wholly"), "{text}");
    }
}

#[test]
fn elimination_certifies_alternating_quantifiers() {
    for (formula, expected) in [
        ("! [X: $int] : ? [Y: $int] : (X = $product(2,Y) | X = $sum($product(2,Y),1))", "Theorem"),
        ("! [X: $int] : ($greater(X,7) => ? [Y: $int, Z: $int] : ($greatereq(Y,0) & $greatereq(Z,0)
            & X = $sum($product(3,Y),$product(5,Z))))", "Theorem"),
        ("! [X: $real] : ? [Y: $real] : ! [Z: $real] : ($less(Y,Z) <=> $less(X,$product(3.0,Z)))", "Theorem"),
        ("? [X: $int] : ! [Y: $int] : ? [Z: $int] : ($less(Y,X) | $remainder_e($sum(Z,Y),3) = 1)", "Theorem"),
        ("? [X: $int] : ! [Y: $int] : $lesseq(X,Y)", "CounterSatisfiable"),
        ("! [X: $int] : ? [Y: $int] : $sum(X,a) = $product(2,Y)", "CounterSatisfiable"),
    ] {
        let text = attempt(ELIMINATION, &goal(formula));
        assert!(status(&text) == expected && text.contains("Checked: wholly"), "{formula}\n{text}");
    }
}

#[test]
fn elimination_puts_no_number_for_a_variable_of_another_sort() {
    for sort in ["$i", "u"] {
        let problem = format!(
            "tff(u, type, u: $tType). tff(g, type, g: {sort} > $int).
             tff(x, axiom, ! [X: {sort}] : $less(g(X),g(X)))."
        );
        let text = attempt(ELIMINATION, &problem);
        assert_eq!(status(&text), "Unsatisfiable");
        assert!(text.contains("Checked: wholly") && text.contains("g(sK"), "{text}");
    }
}

fn integers(count: usize) -> String {
    (0..count).map(|at| format!("X{at}: $int")).collect::<Vec<_>>().join(", ")
}

#[test]
fn elimination_takes_a_block_of_variables_at_once() {
    let chain = |count: usize| {
        let links: Vec<_> = (1..count).map(|at| format!("$less(X{},X{at})", at - 1)).collect();
        format!("! [{}] : (({}) => $less(X0,X{}))", integers(count), links.join(" & "), count - 1)
    };
    assert_proved(ELIMINATION, &chain(30));
}

#[test]
fn elimination_gives_up_before_skolem_terms_outgrow_its_budget() {
    let nest = |count: usize| {
        let all = (0..count).fold("0".to_owned(), |sum, at| format!("$sum({sum},X{at})"));
        let link =
            |inner: String, at: usize| format!("! [X{at}: $int] : ($less(X{at},0) | {inner})");
        (0..count).rev().fold(format!("$lesseq(0,{all})"), link)
    };
    assert_proved(ELIMINATION, &nest(8));
    assert_eq!(status(&attempt(ELIMINATION, &goal(&nest(60)))), "GaveUp");
}

#[test]
fn elimination_leaves_out_a_formula_with_very_many_variables() {
    let wide = format!("tff(wide, axiom, ! [{}] : $less(a,0)).", integers(60_000));
    assert_eq!(status(&attempt(ELIMINATION, &(goal("$less(a,1)") + &wide))), "GaveUp");
    assert_eq!(status(&attempt(ELIMINATION, &(goal("$less(a,$sum(a,1))") + &wide))), "Theorem");
}
