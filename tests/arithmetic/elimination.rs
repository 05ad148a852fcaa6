//! What `elench eliminate` prints, and what it says of a formula outside its fragment.

use super::{goal, run};

fn eliminate(method: &str, formula: &str) -> (i32, String) {
    run(&["eliminate", "--method", method], &goal(formula))
}

#[test]
fn the_result_keeps_names_and_roles_and_is_a_problem_again() {
    let (code, text) = eliminate("cooper", "? [X: $int] : a = $product(2,X)");
    assert_eq!(code, 0);
    assert!(text.ends_with("tff(goal, conjecture, $remainder_e(a,2) = 0).\n"), "{text}");
    assert_eq!(run(&["eliminate"], &text), (0, text));
}

#[test]
fn every_method_for_reals_finds_the_gap() {
    for method in ["auto", "dense-order", "fourier-motzkin", "ferrante-rackoff"] {
        let (_, text) = eliminate(method, "? [X: $real] : ($less(r,X) & $less(X,s))");
        assert!(text.ends_with("tff(goal, conjecture, $less(r,s)).\n"), "{method}: {text}");
    }
}

#[test]
fn a_complaint_marks_the_subterm() {
    for (method, formula, culprit, reason) in [
        (
            "auto",
            "? [N: $int] : $less($product(N,a),3)",
            "$product(N,a)",
            "multiplies two unknowns",
        ),
        ("auto", "? [N: $int] : f(N) = 3", "f(N)", "applies an uninterpreted function"),
        ("auto", "? [N: $int] : $quotient_e(N,a) = 3", "$quotient_e(N,a)", "does not divide by"),
        ("cooper", "? [X: $real] : $less(X,r)", "$less(X,r)", "does not compare integers"),
        ("fourier-motzkin", "? [N: $int] : $less(N,a)", "$less(N,a)", "compares integers"),
        ("dense-order", "? [X: $real] : $less($sum(X,r),s)", "$sum(X,r)", "is not a variable"),
    ] {
        let (code, text) = eliminate(method, formula);
        assert_eq!(code, 2, "{text}");
        assert!(text.contains(&format!("in the formula goal, `{culprit}` {reason}")), "{text}");
        let lines: Vec<&str> = text.lines().collect();
        let at = lines.iter().position(|line| line.contains('^')).unwrap();
        let marked = lines[at].find('^').unwrap()..=lines[at].rfind('^').unwrap();
        assert_eq!(&lines[at - 1][marked], culprit);
    }
}
