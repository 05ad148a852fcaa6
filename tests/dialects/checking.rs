//! No text proves what is not so.

use elench::Status;

use crate::{parse, prover};

/// It has a countermodel, with one element.
const OPEN: &str = "thf(t,type,a:$i). thf(t,type,q:$o). thf(t,type,p: !> [A: $tType] : $o).
    thf(some,axiom,? [A: $tType] : (p @ A)). thf(goal,conjecture,q).";
const NEGATED: &str = "thf(g,conjecture,q,file(f,goal)). thf(n,negated_conjecture,~ q,inference(negate,[status(cth)],[g])).";

fn verdict(problem: &str, form: &str, text: &str) -> Status {
    let text = format!("% SZS output start {form}\n{text}\n% SZS output end {form}\n");
    prover().check(&parse(problem), text).unwrap().status
}

#[test]
fn false_proofs_are_not_accepted() {
    let finish = "thf(z,plain,$false,inference(resolve,[status(thm)],[s,n])).";
    let leaf = "thf(e,axiom,? [A: $tType] : (p @ A),file(f,some)).";
    for steps in [
        "thf(s,axiom,q,file(f,some)).".to_string(),
        "thf(s,plain,q,inference(normalise,[status(thm)],[g])).".into(),
        "thf(s,conjecture,q,inference(first_order,[status(thm)],[g])).".into(),
        "thf(s,plain,q,introduced(tautology,[],[])).".into(),
        "thf(s,definition,q = $true,introduced(definition,[],[])).".into(),
        "thf(t,type,r:$o). thf(s,definition,r = (~ r),introduced(definition,[],[])).".into(),
        "thf(t,type,r:$o). thf(d,definition,r = q,introduced(definition,[],[])).
         thf(e,definition,r = $true,introduced(definition,[],[])).
         thf(s,plain,q,inference(unfold,[status(thm)],[d,e]))."
            .into(),
        format!(
            "{leaf} thf(s,plain,q & (p @ $i),inference(skolemize_types,[status(esa),types([bind(A,$thf($i))])],[e]))."
        ),
    ] {
        let status = verdict(OPEN, "CNFRefutation", &format!("{NEGATED}{steps}{finish}"));
        assert_ne!(status, Status::VerifiedGood, "{steps}");
    }
}

#[test]
fn a_false_conjecture_does_not_refute_anything() {
    let problem = "thf(goal,conjecture,$false).";
    assert_eq!(
        verdict(problem, "CNFRefutation", "thf(g,conjecture,$false,file(f,goal))."),
        Status::VerifiedBad
    );
}

#[test]
fn only_a_new_type_may_stand_for_one_that_exists() {
    let problem = "thf(t,type,p: !> [A: $tType] : $o). thf(some,axiom,? [A: $tType] : (p @ A)). thf(not,axiom,~ (p @ $i)).";
    let proof =
        "thf(e,axiom,? [A: $tType] : (p @ A),file(f,some)). thf(n,axiom,~ (p @ $i),file(f,not)).
        thf(s,plain,p @ $i,inference(skolemize_types,[status(esa),types([bind(A,$thf($i))])],[e])).
        thf(z,plain,$false,inference(resolve,[status(thm)],[s,n])).";
    assert_eq!(verdict(problem, "CNFRefutation", proof), Status::VerifiedBad);
}

#[test]
fn another_provers_steps_are_found_again() {
    let problem = "thf(t,type,q:$o). thf(all,axiom,! [P: $o] : (P => q)). thf(goal,conjecture,q).";
    let proof = format!(
        "{NEGATED} thf(a,axiom,! [P: $o] : (P => q),file(f,all)). thf(s,plain,q,inference(instance,[status(thm)],[a])).
        thf(z,plain,$false,inference(resolve,[status(thm)],[s,n]))."
    );
    assert_eq!(verdict(problem, "CNFRefutation", &proof), Status::VerifiedGood);
}

#[test]
fn a_nameless_leaf_is_bad_only_if_no_formula_has_its_symbols() {
    let problem = "thf(t,type,p:$i>$i>$o). thf(t,type,q:$o). thf(t,type,r:$o).
        thf(all,axiom,! [X: $i, Y: $i] : ((p @ X @ Y) & q)). thf(goal,conjecture,q).";
    for (leaf, expected) in [
        ("! [X: $i, Y: $i] : (((^ [Z: $i] : (p @ Z @ Y)) @ X) & q)", Status::VerifiedGood),
        ("! [Y: $i, X: $i] : ((p @ X @ Y) & q)", Status::Unknown),
        ("! [X: $i, Y: $i] : (~ (p @ X @ Y) & q)", Status::Unknown),
        ("r & q", Status::VerifiedBad),
    ] {
        let proof = format!(
            "{NEGATED} thf(a,axiom,{leaf},file(f,unknown)).
            thf(z,plain,$false,inference(resolve,[status(thm)],[a,n]))."
        );
        assert_eq!(verdict(problem, "CNFRefutation", &proof), expected, "{leaf}");
    }
}

#[test]
fn a_model_is_good_only_if_the_problem_holds_in_it() {
    let problem = "thf(t,type,f:$i>$i). thf(moves,axiom,! [X: $i] : ((f @ X) != X)).";
    let domain = "thf(t,type,d:$i). thf(t,type,e:$i). thf(m,interpretation,(! [X: $i] : ((X = d) | (X = e))) & (d != e)).";
    for (value, expected) in [
        ("^ [X: $i] : $ite(X = d, e, d)", Status::VerifiedGood),
        ("^ [X: $i] : d", Status::VerifiedBad),
        ("^ [X: $i] : (f @ (f @ X))", Status::Unknown),
    ] {
        let model = format!("{domain} thf(m,interpretation,f = ({value})).");
        assert_eq!(verdict(problem, "FiniteModel", &model), expected, "{value}");
    }
}

#[test]
fn a_model_must_say_how_many_elements_there_are() {
    let (two, one) = (
        "thf(t,type,a:$i). thf(t,type,b:$i). thf(x,axiom,a != b).",
        "thf(x,axiom,! [X: $i, Y: $i] : (X = Y)).",
    );
    let text = "thf(t,type,d:$i). thf(t,type,e:$i).
        thf(m,interpretation,(! [X: $i] : ((X = d) | (X = e))) & (a = d) & (b = e)).";
    assert_eq!(verdict(two, "FiniteModel", text), Status::Unknown);
    assert_eq!(verdict(one, "FiniteModel", "thf(m,interpretation,$true)."), Status::Unknown);
    let objects = format!(r#"thf(t,type,"a":$i). thf(t,type,"b":$i). {one}"#);
    let text = "thf(t,type,d:$i). thf(m,interpretation,! [X: $i] : (X = d)).";
    assert_eq!(verdict(one, "FiniteModel", text), Status::VerifiedGood);
    assert_eq!(verdict(&objects, "FiniteModel", text), Status::Unknown);
}

#[test]
fn an_open_value_is_given_only_by_values() {
    let problem = "thf(t,type-datatype,d:$tType). thf(t,type-datatype_constructor,n:d).
        thf(t,type-datatype_constructor,c:($int>$int)>d). thf(x,axiom,n = n).";
    assert_eq!(
        verdict(problem, "Model", "thf(m,interpretation,('c#1' @ n @ 1) = 2)."),
        Status::Unknown
    );
    let text = "thf(t,type,k:$int). thf(m,interpretation,($quotient_e @ 1 @ 0) = k).";
    let problem = "thf(t,type,p:$o>$o). thf(x,axiom,(p @ $true) | (($quotient_e @ 1 @ 0) = 3)).";
    assert_eq!(verdict(problem, "Model", text), Status::Unknown);
}

#[test]
fn a_type_variable_of_tf1_is_never_the_type_of_formulas() {
    let axiom = "! [A: $tType] : ? [X: A, Y: A, Z: A] : (X != Y & Y != Z & X != Z)";
    for (types, formula) in [
        (",types([bind(A,$thf($o))])", "$false"),
        ("", "? [X: $o, Y: $o, Z: $o] : ((X != Y) & (Y != Z) & (X != Z))"),
    ] {
        let text = format!(
            "tff(a,axiom,{axiom},file(f,a)). thf(b,plain,{formula},inference(i,[status(thm){types}],[a])).
             thf(z,plain,$false,inference(r,[status(thm)],[b]))."
        );
        assert_eq!(
            verdict(&format!("tff(a,axiom,{axiom})."), "Refutation", &text),
            Status::Unknown
        );
    }
}

#[test]
fn answers_that_nothing_checks_are_not_good() {
    let problem =
        parse("thf(t,type,p:$o>$o). thf(x,axiom,p @ $true). thf(q,question,? [X: $o] : (p @ X)).");
    let text = prover().prove(&problem).render(elench::Format::Tstp)
        + "% SZS answers Tuple [[$false]|_]\n";
    assert_eq!(prover().check(&problem, text).unwrap().status, Status::Unknown);
}

#[test]
fn a_deep_annotation_hint_or_answer_does_not_overflow_the_stack() {
    let nested =
        |open: &str, close: &str| format!("{}c{}", open.repeat(60_000), close.repeat(60_000));
    let curried = parse(
        "thf(t,type,p:$i>$o). thf(t,type,f:$i>$i). thf(t,type,c:$i).
         thf(a,axiom,! [X: $i] : (p @ X)). thf(q,conjecture,p @ (f @ c)).",
    );
    let cut_off = format!("thf(a,axiom,$true,{}). thf(b", nested("[", "]"));
    assert_eq!(prover().check(&curried, cut_off).unwrap_err().status(), Status::SyntaxError);

    let solution = |problem: &elench::Problem| {
        let plain: elench::Strategy = "default".parse().unwrap();
        prover().strategy(plain).prove(problem).render(elench::Format::Tstp)
    };
    let (text, hint) = (solution(&curried), "$thf((f @ c))");
    assert!(text.contains(hint), "{text}");
    let text = text.replace(hint, &format!("$thf({})", nested("(f @ ", ")")));
    assert_eq!(prover().check(&curried, text).unwrap().status, Status::VerifiedGood);

    let asked = parse("fof(a,axiom,! [X] : p(f(X))). fof(q,question,? [X] : p(X)).");
    let text =
        solution(&asked) + &format!("% SZS answers Tuple [[{}],[c,c]|_]\n", nested("f(", ")"));
    assert_eq!(prover().check(&asked, text).unwrap().status, Status::Unknown);
}

#[test]
fn the_proof_of_a_first_order_problem_has_no_function_as_a_value() {
    let types = "tff(t,type,p:($i*$i)>$o). tff(t,type,q:$o>$o). tff(t,type,r:$o).
        tff(t,type,g:($i*$i)>$i). tff(t,type,a:$i).";
    let large = "g(g(g(X,X),g(X,a)),g(g(a,X),g(X,X)))";
    let typed = [
        "(![X,Y]: p(X,Y)) => (q($true) => ![X]: q(![Y]: p(X,Y)))".to_string(),
        "(r & p(a,a) & q($true)) => q(r & ?[Y]: p(Y,a))".into(),
        "(p(a,a) & q($true)) => q(~ ![X]: ~ ?[Y]: p(X,Y))".into(),
        format!(
            "(![X,Y]: p(X,Y)) => $let(s:($i*$i)>$o, s(X,Y) := p({large},Y), s(a,a) & s(a,g(a,a)))"
        ),
        format!("$let(h:($i*$i)>$i, h(X,Y) := g({large},Y), ![Z]: (Z = a => h(a,Z) = h(Z,a)))"),
    ]
    .map(|goal| format!("{types} tff(c,conjecture,{goal})."));
    let script = "(declare-const m (Array Int Bool)) (declare-fun q (Bool) Bool)
        (assert (forall ((i Int)) (select m i))) (assert (q true))
        (assert (not (q (forall ((i Int)) (select m i))))) (check-sat)";
    for text in typed.iter().map(String::as_str).chain([script]) {
        let problem = parse(text);
        for lambdas in ["lift", "skeleton", "combinators"] {
            for others in ["expand=none", "expand=all,full_arity=on,function_equality=whole"] {
                let strategy: elench::Strategy =
                    format!("lambdas={lambdas},{others}").parse().unwrap();
                let outcome = prover().strategy(strategy).prove(&problem);
                assert!(outcome.status().is_refuted(), "{lambdas},{others}: {text}");
                crate::recheck(&problem, &outcome);
            }
        }
    }
}
