//! The formats beside TSTP.

use serde_json::{Value, json};

use super::*;

fn render(format: &str, options: &[&str], text: &str) -> String {
    run(&[&["-j1", "--format", format], options].concat(), text).out
}

fn object(options: &[&str], text: &str) -> Value {
    serde_json::from_str(&render("json", options, text)).unwrap()
}

#[test]
fn text_numbers_the_steps_and_folds_the_clausification() {
    let text = render("text", &["--strategy", "split=off"], SYLLOGISM);
    for part in ["stdin: Theorem\n", "∀X. human(X) → mortal(X)", "axiom all_die", "⊥"] {
        assert!(text.contains(part), "{text}");
    }
    assert!(!text.contains("unused") && text.matches("human(socrates)").count() == 1, "{text}");
}

#[test]
fn text_shows_an_equational_proof_as_a_chain() {
    let problem = "cnf(inner, axiom, g(X) = X). cnf(outer, axiom, f(X,X) = e).
        cnf(goal, negated_conjecture, f(g(a),a) != e).";
    let text = render("text", &["--strategy", "split=off"], problem);
    let rows = text.lines().skip_while(|line| !line.contains('⊥')).skip(1);
    let terms = rows.map(|row| row.split("  by").next().unwrap().trim_matches([' ', '=']));
    let mut terms: Vec<&str> = terms.collect();
    if terms.first() == Some(&"e") {
        terms.reverse();
    }
    assert_eq!(terms, ["f(g(a), a)", "f(a, a)", "e"], "{text}");
}

#[test]
fn text_brackets_arithmetic_only_where_it_must() {
    let problem = "tff(c, conjecture, ! [X: $int] :
        $less($product(2,$difference(X,$sum(X,1))), $sum($sum(X,$uminus(X)),$product(3,1)))).";
    let text = render("text", &[], problem);
    assert!(text.contains("∀X:ℤ. 2 · (X − (X + 1)) < X + (−X) + 3 · 1"), "{text}");
}

#[test]
fn text_shows_a_model_as_tables() {
    let text = render("text", &["--engine", "finite-model"], SWAP);
    assert!(text.contains("Domain = {d0, d1}\n"), "{text}");
    assert!(text.contains("f │ d0 d1\n──┼──────\n  │ d1 d0\n"), "{text}");
}

#[test]
fn text_shows_a_model_with_numbers() {
    let problem = "tff(n, type, n: $int). tff(f, type, f: $int > $rat).
        tff(a, axiom, $sum(n,n) = -6 & f(n) = 1/2 & f(0) = 0/1).";
    let text = render("text", &[], problem);
    assert!(text.contains("\nn = -3\n") && text.contains("\nf(-3) = 1/2\n"), "{text}");
}

#[test]
fn text_leaves_out_the_tautologies_of_splitting() {
    let problem = "cnf(cases, axiom, f(a) = b | f(a) = c). cnf(all, axiom, p(f(X))).
        cnf(one, axiom, ~ p(b)). cnf(other, axiom, ~ p(c)).";
    let options = ["--strategy", "split=eager"];
    assert!(render("json", &options, problem).contains("split_component"));
    assert!(!render("text", &options, problem).contains("split component"));
}

#[test]
fn json_holds_the_whole_proof() {
    let proved = object(&["--stats"], SYLLOGISM);
    assert_eq!((&proved["version"], &proved["status"]), (&json!(1), &json!("Theorem")));
    assert_eq!(proved["checked"], json!({ "extent": "wholly" }));
    assert_eq!(proved["axioms_used"].as_array().unwrap().len(), 2);
    assert!(proved["statistics"].is_object());
    let steps = proved["evidence"]["steps"].as_array().unwrap();
    assert_eq!(steps.last().unwrap()["formula"], "$false");
    for (at, step) in steps.iter().enumerate() {
        let parents = step["parents"].as_array().unwrap();
        assert!(parents.iter().all(|parent| parent.as_u64().unwrap() < at as u64));
    }
}

#[test]
fn json_holds_a_model_or_the_reason_for_a_refusal() {
    let model = &object(&["--engine", "finite-model"], SWAP)["evidence"];
    assert_eq!(model["domains"], json!([{ "sort": "$i", "elements": ["d0", "d1"] }]));
    let refused = object(&[], "fof(a, axiom, p(X)).");
    assert_eq!(refused["status"], "InputError");
    assert!(refused["messages"][0].as_str().unwrap().contains("`X`"));
}

#[test]
fn every_format_carries_the_status_of_every_ending() {
    for format in ["text", "json", "dot", "html", "lean", "natural"] {
        assert!(render(format, &[], "fof(").contains("SyntaxError"));
        assert!(render(format, &["--strategy", "slice=1"], &pigeons()).contains("GaveUp"));
        assert!(render(format, &["--quiet"], SYLLOGISM).contains("Theorem"));
    }
}

#[test]
fn names_stay_text() {
    let name = r#"'<img src=x>"]; SZS status Unknown \\'"#;
    let proved = format!("fof({name}, axiom, {name}(a)). fof(c, conjecture, {name}(a)).");
    for problem in [proved, format!("fof({name}, axiom, {name}(a)).")] {
        for format in ["text", "json", "dot", "html"] {
            let output = render(format, &[], &problem);
            assert!(output.contains("img src=x") && !output.contains("SZS status"), "{output}");
        }
        assert!(!render("html", &[], &problem).contains("<img"));
        assert!(render("dot", &[], &problem).contains(r#"<img src=x>\"];"#));
        assert!(object(&[], &problem).to_string().contains("SZS status Unknown"));
    }
}

#[test]
fn text_keeps_the_users_variables_and_fits_a_page() {
    let text = "fof(a, axiom, ! [Parent,Child] : (raises(Parent,Child) => ? [Day] : (tired(Parent,Day) & loud(Child,Day)))).
        fof(g, conjecture, ! [A,B] : (raises(A,B) => ? [When] : tired(A,When))).";
    let out = run(&["-j1", "--format", "text"], text).out;
    assert!(
        out.contains("∀Parent Child. raises(Parent, Child) → (∃Day. tired(Parent, Day)"),
        "{out}"
    );
    assert!(
        out.contains("¬raises(Parent, Child) ∨ tired(Parent, sK") && out.contains("When)   "),
        "{out}"
    );
    let long: Vec<String> =
        (0..60).map(|n| format!("a_long_name_{n}({}c{})", "f(".repeat(n), ")".repeat(n))).collect();
    let text = format!("fof(a, axiom, {}). fof(g, conjecture, {}).", long.join(" & "), long[59]);
    let out = run(&["--format", "text"], &text).out;
    assert!(
        out.lines().all(|line| line.chars().count() <= 100 || line.starts_with("Strategy")),
        "{out}"
    );
    assert!(out.replace([' ', '\n'], "").contains(&long.join("∧")));
}

#[test]
fn no_element_has_the_name_of_a_constant() {
    let text = "fof(a, axiom, d1 != d0).";
    let model = |format| run(&["--engine", "finite-model", "--format", format], text).out;
    assert!(
        model("text").contains("Domain = {d0_, d1_}") && model("tstp").contains("X0 = \"d0_\"")
    );
    assert!(model("json").contains(r#""elements":["d0_","d1_"]"#));
}

#[test]
fn lean_states_the_axioms_used_and_the_goal() {
    let text = render("lean", &[], SYLLOGISM);
    let main = text.split_once("theorem main").unwrap().1;
    assert!(main.contains("(all_die : ∀ (X : ι), human X → mortal X)"), "{main}");
    assert!(main.contains(":\n    ∃ (X : ι), mortal X :=") && !main.contains("river"), "{main}");
    assert!(text.ends_with("#print axioms main\n") && !text.contains("sorry"), "{text}");
}

#[test]
fn lean_keeps_names_as_names() {
    let problem = "fof('a» := sorry', axiom, 'fun'('False') & 'x y'). fof(g, conjecture, 'fun'('False') & 'x y').";
    let text = render("lean", &[], problem);
    for part in ["(«a_ := sorry» : ", "(«fun» : ι → Prop)", "(False' : ι)", "(«x y» : Prop)"]
    {
        assert!(text.contains(part), "{text}");
    }
}

#[test]
fn lean_says_what_it_cannot_express() {
    let reals = "tff(g, conjecture, ! [X: $real] : $less(X, $sum(X, 1.0))).";
    for (problem, why) in [(SWAP, "only for proofs"), (reals, "real numbers")] {
        let ran = run(&["--format", "lean"], problem);
        assert!(ran.code == Some(2) && ran.err.contains(why) && ran.out.is_empty(), "{}", ran.err);
    }
}
