//! The kinds of step that a prover with splitting, a SAT solver and a one-pass clausifier writes.

use super::*;

/// Good as it is, and not with each of the replacements.
#[track_caller]
fn assert_good_until_spoilt(problem: &str, steps: &str, spoilings: &[(&str, &str)]) {
    let text = format!("{problem}{steps}");
    assert_good(problem, &text);
    for (old, new) in spoilings {
        assert!(steps.contains(old), "{old}");
        let spoilt = format!("{problem}{}", steps.replace(old, new));
        assert_ne!(verdict(problem, &spoilt).status, Status::VerifiedGood, "{new}");
    }
}

#[test]
fn splitting_and_sat_steps() {
    let problem =
        "fof(a, axiom, ! [X,Y] : (p(X) | ~ q(c) | r(Y))). fof(b, axiom, ~ p(c) & q(c) & ~ r(c)).";
    let steps = "
    fof(d1, definition, s1 <=> ! [X] : p(X), introduced(definition,[new_symbols(definition,[s1])],[avatar_definition])).
    fof(d2, definition, s2 <=> q(c), introduced(definition,[new_symbols(naming,[s2])],[avatar_definition])).
    fof(d3, plain, s3 <=> ! [X] : r(X), introduced(avatar_definition,[new_symbols(naming,[s3])])).
    fof(c1, plain, (! [X] : p(X)) | ~ s1, inference(avatar_component_clause,[],[d1])).
    fof(c2, plain, ~ q(c) | s2, inference(avatar_component_clause,[],[d2])).
    fof(c3, plain, (! [X] : r(X)) | ~ s3, inference(avatar_component_clause,[],[d3])).
    fof(split, plain, s1 | ~ s2 | s3, inference(avatar_split_clause,[],[a,d3,d2,d1])).
    fof(e1, plain, $false | ~ s1, inference(resolution,[],[c1,b])).
    fof(e2, plain, $false | s2, inference(resolution,[],[c2,b])).
    fof(e3, plain, $false | ~ s3, inference(resolution,[],[c3,b])).
    fof(n1, plain, ~ s1, inference(avatar_contradiction_clause,[],[e1])).
    cnf(t0, plain, s1 | ~ s2 | s3, inference(sat_conversion,[],[split])).
    cnf(t1, plain, ~ s2 | s3, inference(rat,[],[t0,n1])).
    cnf(t2, plain, $false, inference(rat,[],[t1,e2,e3])).
    fof(end, plain, $false, inference(avatar_sat_refutation,[],[t2])).";
    let spoilings =
        [("[t1,e2,e3]", "[t1,e2]"), ("s3 <=> ! [X] : r(X)", "s3 <=> ! [X] : p(X)"), ("s3", "s1")];
    assert_good_until_spoilt(problem, steps, &spoilings);
}

#[test]
fn a_sat_clause_may_have_names_whose_definitions_it_does_not_cite() {
    let problem = "fof(a, axiom, b = c). fof(p, axiom, p(b)). fof(n, axiom, ~ p(c)).";
    let steps = "
    fof(d1, definition, s1 <=> b = c, introduced(definition,[new_symbols(naming,[s1])],[avatar_definition])).
    fof(d2, definition, s2 <=> p(b), introduced(definition,[new_symbols(naming,[s2])],[avatar_definition])).
    fof(t, plain, b != c | ~ p(b) | p(c), introduced(definition,[],[theory_tautology_sat_conflict])).
    cnf(s, plain, ~ s1 | ~ s2 | p(c), inference(sat_conversion,[],[t])).
    fof(end, plain, $false, inference(resolution,[],[s,d1,d2,a,p,n])).";
    assert_good_until_spoilt(problem, steps, &[("~ s1 | ~ s2", "~ s1"), ("b != c | ", "")]);
}

#[test]
fn an_axiom_of_choice_may_turn_equations() {
    let problem = "fof(z, axiom, $false).";
    for (axiom, old, new) in [
        ("? [X] : f(X) != X => k != f(k)", "k != f(k)", "k != f(c)"),
        ("! [A,B] : (? [X] : (A != X & B = X) => (k(A,B) != A & k(A,B) = B))", "k(A,B)", "k(A)"),
        ("! [A,B] : (? [X] : (A = B | r(X,X)) => (B = A | r(k(A,B),k(A,B))))", "B = A", "B != A"),
        (
            "? [X] : ? [Y] : (f(X) = f(Y) & r(X,Y)) => ? [Y] : (f(Y) = f(k) & r(k,Y))",
            "r(k,Y)",
            "r(Y,k)",
        ),
        ("? [X,Y,Z] : (X = Y & Y != Z & r(X,Z)) => (l = k & m != l & r(k,m))", "m != l", "m = l"),
    ] {
        let step = format!("fof(c, plain, {axiom}, introduced(definition,[],[choice_axiom])).");
        assert_good_until_spoilt(problem, &step, &[(old, new)]);
    }
}

#[test]
fn several_variables_are_skolemized_in_half_of_a_definition() {
    let problem = "fof(a, axiom, ! [X] : (q(X) | ? [Y,Z] : r(X,Y,Z))). fof(b, axiom, ~ q(c) & ! [Y,Z] : ~ r(c,Y,Z)).";
    let steps = "
    fof(d, definition, ! [X] : (? [Y,Z] : r(X,Y,Z) | ~ n(X)),
        introduced(definition,[new_symbols(definition,[n])],[predicate_definition_introduction])).
    fof(f, plain, ! [X] : (q(X) | n(X)), inference(definition_folding,[],[a,d])).
    fof(s, plain, ! [X] : (r(X,k(X),l(X)) | ~ n(X)),
        inference(skolemize,[status(esa),new_symbols(skolem,[k,l]),skolemize(Y,k(X)),skolemize(Z,l(X))],[d])).
    fof(end, plain, $false, inference(unit_resulting_resolution,[],[f,s,b])).";
    assert_good_until_spoilt(
        problem,
        steps,
        &[("l(X)", "k(X)"), ("l(X)", "l"), ("(q(X) | n(X))", "n(X)")],
    );
}

#[test]
fn names_for_terms_equality_and_parts_of_clauses() {
    let problem = "fof(a, axiom, f(c) != d). fof(b, axiom, ! [X,Y] : (f(X) = d | p(X,Y))). fof(c, axiom, ~ p(c,c)).";
    let steps = "
    fof(d1, definition, ~ n(d), introduced(definition,[new_symbols(definition,[n])],[inequality_splitting_name_introduction])).
    fof(i, plain, n(f(c)), inference(inequality_splitting,[],[a,d1])).
    fof(d2, definition, f(c) = e, introduced(definition,[new_symbols(definition,[e])],[function_definition])).
    fof(j, plain, n(e), inference(definition_folding,[],[i,d2])).
    fof(g, plain, ! [X,Y] : (p(X,Y) | m(X)), inference(cnf_transformation,[],[g_D])).
    fof(g_D, definition, ! [X] : (! [Y] : p(X,Y) <=> ~ m(X)), introduced(definition,[new_symbols(definition,[m])],[general_splitting_component_introduction])).
    fof(h, plain, ! [X] : (f(X) = d | ~ m(X)), inference(general_splitting,[],[b,g_D])).
    fof(d3, definition, ! [X,Y] : (eq(X,Y) <=> X = Y), introduced(definition,[new_symbols(definition,[eq])],[equality_proxy_definition])).
    fof(k, plain, ! [X] : (eq(f(X),d) | ~ m(X)), inference(equality_proxy_replacement,[],[h,d3])).
    fof(end, plain, $false, inference(resolution,[],[k,d3,g,c,j,d2,d1])).";
    assert_good_until_spoilt(problem, steps, &[("f(c) = e", "f(e) = e"), ("[a,d1]", "[d1]")]);
}

#[test]
fn flipped_predicates_keep_their_names() {
    let problem = "fof(a, axiom, ! [X] : (p(X) | q)). fof(b, axiom, ~ p(c)). fof(c, axiom, ~ q).";
    let steps = "
    fof(f, plain, ! [X] : (~ p(X) | q), inference(consistent_polarity_flipping,[],[a])).
    fof(g, plain, p(c), inference(consistent_polarity_flipping,[],[b])).
    fof(d, definition, s <=> ! [X] : ~ p(X), introduced(definition,[],[avatar_definition])).
    fof(h, plain, s | q, inference(avatar_split_clause,[],[f,d])).
    fof(i, plain, (! [X] : ~ p(X)) | ~ s, inference(avatar_component_clause,[],[d])).
    fof(end, plain, $false, inference(resolution,[],[h,i,g,c])).";
    assert_good_until_spoilt(problem, steps, &[("g, plain, p(c)", "g, plain, ~ p(c)")]);
    // Only one of two clauses is flipped.
    let consistent = "fof(a, axiom, p).";
    let text =
        "fof(a, axiom, p). fof(f, plain, ~ p, inference(consistent_polarity_flipping,[],[a])).
        fof(end, plain, $false, inference(resolution,[],[a,f])).";
    assert_bad(consistent, text, "end", "countermodel");
}

/// Clauses that cite only the formula, which has a model, and then an axiom that is false.
fn clausified(formula: &str, clauses: &[&str]) -> Status {
    let problem = format!("fof(a, axiom, {formula}). fof(z, axiom, $false).");
    let step = |(at, clause)| {
        format!("cnf(c{at}, plain, {clause}, inference(cnf_transformation,[],[a])).")
    };
    verdict(
        &problem,
        &(problem.clone() + &clauses.iter().enumerate().map(step).collect::<String>()),
    )
    .status
}

#[test]
fn symbols_that_no_record_introduces_are_derived() {
    for (formula, good, bad) in [
        // An argument that occurs nowhere else.
        ("! [X] : ? [Y] : (r(X,Y) & p(Y))", &["p(k(A))"][..], &["r(A,k)"][..]),
        // Two symbols whose first clauses look alike.
        (
            "! [X] : (q(X) | ? [Y,Z] : (r(X,Y) & r(X,Z) & Y != Z))",
            &["q(A) | r(A,k(A))", "q(B) | r(B,l(B))", "q(C) | k(C) != l(C)"],
            &["q(C) | k(C) != k(C)"],
        ),
        // Fewer arguments than the formula suggests.
        ("! [X] : ? [Y] : ((p(X) | q(Y)) & (~ p(X) | q(Y)))", &["q(k)"], &["q(k)", "p(k)"]),
        // One symbol for both copies of a side of an equivalence.
        (
            "(s <=> t) <=> (u | ! [X] : ? [Y] : r(X,Y))",
            &["~ s | ~ t | u | r(A,k(A))", "s | t | u | r(B,k(B))"],
            &["s | t | u | r(B,k)"],
        ),
        // A name for a subformula, with a Skolem symbol under it.
        (
            "! [X] : (q(X) | (p(X) & ? [Y] : (r(X,Y) & ! [Z] : ? [W] : o(Y,Z,W))))",
            &["q(A) | n(A)", "~ n(A) | p(A)", "~ n(B) | r(B,k(B))", "~ n(A) | o(k(A),C,l(C,A))"],
            &["n(A)", "~ n(A) | p(A)"],
        ),
        // A name within a name.
        (
            "s | (t & (u | (v & w)))",
            &["s | n", "~ n | u | m", "~ m | v", "~ m | w"],
            &["s | n", "~ n | m", "~ m | v"],
        ),
    ] {
        assert_eq!(clausified(formula, good), Status::VerifiedGood, "{formula}");
        assert_eq!(clausified(formula, bad), Status::Unknown, "{formula}");
    }
}
