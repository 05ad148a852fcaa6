//! Each construct means what the TPTP says, and what cannot be read is refused with its cause.

use elench::{Checked, Format, Problem, Status};

use crate::{parse, prover, settle};

const SYMBOLS: &str = "thf(t,type,a:$i). thf(t,type,b:$i). thf(t,type,f:$i>$i). thf(t,type,p:$i>$o). \
    thf(t,type,q:$o). thf(t,type,h:($i>$o)>$o). thf(t,type,k:$o>$i).";

#[test]
fn valid_formulas_are_theorems() {
    for goal in [
        "((&) @ q @ $true) <=> q",
        "(~ @ q) <=> ~ q",
        "((<~>) @ q @ q) = $false",
        "((=) @ a @ a) & ~ ((!=) @ a @ a)",
        "(!! @ $i @ p) => (?? @ p)",
        "@= @ $i @ a @ a",
        "(p @ a) => (p @ (@+ [X: $i] : (p @ X)))",
        "(p @ a) => (p @ (@@+ @ $i @ p))",
        "(@- [X: $i] : (X = a)) = a",
        "(! [P: $i > $o] : ((P @ a) => (P @ b))) => (a = b)",
        "(h @ p) => (h @ (^ [X: $i] : ~ ~ (p @ X)))",
        "(! [X: $i] : (p @ X)) => ((h @ p) <=> (h @ (^ [X: $i] : $true)))",
        "(k @ (q & (p @ a))) = (k @ ((p @ a) & q))",
        "? [G: $i > $i] : ! [X: $i] : ((G @ X) = (f @ (f @ X)))",
        "? [R: $i > $i > $o] : ! [X: $i, Y: $i] : ((R @ X @ Y) <=> (Y = X))",
        "($ite @ q @ f @ f @ a) = (f @ a)",
        "$let(twice: ($i > $i) > $i > $i, (twice @ G @ X) := (G @ (G @ X)), (twice @ f @ a) = (f @ (f @ a)))",
        "! [X: $int] : (((^ [G: $int > $int] : (G @ X)) @ ($sum @ 1)) != X)",
        "! [A: $tType, X: A] : ? [Y: A] : (X = Y)",
        "(! [Y: $i] : ? [X: $i] : ((f @ X) = Y)) => ? [G: $i > $i] : ! [X: $i] : ((f @ (G @ X)) = X)",
    ] {
        assert_eq!(
            settle(&format!("{SYMBOLS} thf(c, conjecture, {goal}).")),
            Status::Theorem,
            "{goal}"
        );
    }
    for goal in [
        "$let([a: $i, b: $i], [a := b, b := a], r(a,b)) <=> r(b,a)",
        "$let([x: $i, y: $int], [x,y] := $ite(q, [a,1], [a,2]), x = a & $less(y,3))",
        "! [T: [$i,$i]] : ? [X: $i, Y: $i] : T = [X,Y]",
        "! [X: $i, Y: $i] : ([X,a] = [Y,a] => X = Y)",
        "$let(g: $i > $i, g(X) := f(f(X)), g(g(a)) = f(f(f(f(a)))))",
        "! [P: $o] : $ite(P, P, ~ P)",
        "$let(x: $i, x := \"one\", x != \"two\")",
    ] {
        assert_eq!(settle(&format!("tff(c, conjecture, {goal}).")), Status::Theorem, "{goal}");
    }
}

#[test]
fn invalid_formulas_have_checked_models() {
    for goal in [
        "! [X: $i] : (((^ [Y: $i, X: $i] : Y) @ X) = (^ [X: $i] : X))",
        "(h @ p) => (h @ (^ [X: $i] : $true))",
        "(k @ q) = (k @ ~ q)",
        "(@+ [X: $i] : (p @ X)) = a",
        "! [T: [$i,$o]] : (T = [a,q])",
    ] {
        let text = format!("{SYMBOLS} thf(c, conjecture, {goal}).");
        assert_eq!(settle(&text), Status::CounterSatisfiable, "{goal}");
        let finder = prover().engine(elench::Engine::FiniteModel);
        assert_eq!(finder.prove(&parse(&text)).checked(), Some(Checked::Wholly));
    }
}

#[test]
fn no_lowering_loses_an_object_or_a_definition() {
    let two = "thf(c, conjecture, ? [X: $i, Y: $i] : (X != Y)).";
    let problems = [
        format!(r#"thf(t,type,"a":$i). thf(t,type,"b":$i). {two}"#),
        format!(r#"thf(t,type,c:$i). thf(a,axiom,$ite($true,"a","b") = c). {two}"#),
        format!(r#"thf(t,type,c:$i). thf(t,type,d:$i). thf(a,axiom,c = "a"). thf(b,axiom,d = "b"). {two}"#),
        "thf(t,type,k:($i>$i)>$o). thf(t,type,h:$o>$o). thf(t,type,r:$o). thf(c, conjecture,
         $let(q: $o, q := (! [F: $i > $i] : (((h @ $true) & (h @ $false)) => (h @ (k @ F)))), q | (q & r)))."
            .into(),
        "thf(t,type-datatype,n:$tType). thf(t,type-datatype_constructor,z:n).
         thf(t,type-datatype_constructor,s:n>n). thf(t,type,w:(n>n)>$o).
         thf(c, conjecture, (w @ (^ [X: n] : (s @ (s @ X)))) => ? [F: n > n] : (w @ F))."
            .into(),
    ];
    let strategies =
        "expand=all engine=herbrand higher_instances=10 idle_arguments=on lambdas=combinators";
    for (text, problem) in problems.iter().map(|text| (text, parse(text))) {
        for strategy in strategies.split(' ') {
            let outcome = prover().strategy(Some(strategy.parse().unwrap())).prove(&problem);
            assert_eq!(outcome.status(), Status::Theorem, "{strategy}\n{text}");
            crate::recheck(&problem, &outcome);
        }
        let finder = prover().strategy(Some("engine=finite-model,slice=20".parse().unwrap()));
        assert_eq!(finder.prove(&problem).status(), Status::GaveUp, "{text}");
    }
}

#[test]
fn a_function_may_ignore_its_arguments() {
    let problem = parse(
        "thf(t,type,e:($i>$o)>$o). thf(t,type,c:$i>$o). thf(t,type,q:$o). thf(a,axiom,e @ c).
         thf(b,axiom,! [V: $i>$i>$i>$o, X: $i, Y: $i] : ((e @ (V @ X @ Y)) => q)). thf(c,conjecture,q).",
    );
    let outcome = prover().strategy(Some("idle_arguments=on".parse().unwrap())).prove(&problem);
    assert_eq!(outcome.status(), Status::Theorem);
    crate::recheck(&problem, &outcome);
}

#[test]
fn a_model_of_a_few_instances_is_no_answer() {
    let text = "tff(t,type,p: !> [A: $tType] : $o). tff(t,type,box: $tType > $tType). \
        tff(a,axiom,! [A: $tType] : ~ p(A)). tff(a,axiom,? [A: $tType] : p(box(A))).";
    for engine in ["saturation", "herbrand", "finite-model"] {
        let strategy: elench::Strategy = format!("engine={engine},type_rounds=0").parse().unwrap();
        assert_eq!(prover().strategy(strategy).prove(&parse(text)).status(), Status::GaveUp);
    }
    assert_eq!(settle(text), Status::Unsatisfiable);
}

#[test]
fn the_translation_is_said_to_be_trusted() {
    let outcome = prover().prove(&parse("thf(c, conjecture, ! [P: $o] : ? [Q: $o] : (P <~> Q))."));
    assert!(matches!(outcome.checked(), Some(Checked::Except(steps)) if !steps.is_empty()));
    assert!(outcome.render(Format::Tstp).contains("translation into first-order logic is trusted"));
    assert!(outcome.render(Format::Json).contains("\"extent\":\"partly\""));
    assert_eq!(outcome.proof().unwrap()[0].input.as_deref(), Some("c"));
}

#[test]
fn a_first_order_theory_can_be_asked_a_higher_order_question() {
    let theory = parse("fof(a, axiom, ! [X] : (p(X) => ? [Y] : r(X,Y))). cnf(b, axiom, p(X)).");
    let asked = theory.extended("thf(c, conjecture, ! [X: $i] : (?? @ (r @ X))).").unwrap();
    let outcome = prover().prove(&asked);
    assert_eq!((outcome.status(), outcome.axioms_used()), (Status::Theorem, vec!["a", "b"]));
}

#[test]
fn errors_name_the_cause_and_the_users_words() {
    use Status::{Inappropriate, InputError, SyntaxError, TypeError};
    let deep_type = format!("thf(t, type, g: {}$i).", "$i > ".repeat(600));
    for (text, status, words) in [
        ("thf(a, axiom, p @ q).", TypeError, "expected the type `$i`, but `q` has the type `$o`"),
        ("thf(a, axiom, p @ a @ a).", TypeError, "`p` has too many arguments"),
        ("thf(a, axiom, ! [X: $i] : p @ X).", TypeError, "is an argument missing?"),
        ("thf(a, axiom, pp @ a).", TypeError, "`pp` is not declared"),
        ("thf(a, axiom, p @ Stray).", InputError, "`Stray` is a free variable"),
        ("thf(a, axiom, q & p @ a).", SyntaxError, "without brackets"),
        ("thf(a, axiom, p @ (\"one\" @ a)).", TypeError, "has too many arguments"),
        ("thf(t, type, a: $o).", TypeError, "already has another type"),
        ("tff(a, axiom, h(p)).", TypeError, "too few arguments"),
        ("tff(a, axiom, $let(x: $i, y := a, q)).", TypeError, "`y` is not among"),
        ("tff(t, type, e: !> [A: $tType] : A). tff(a, axiom, e = a).", TypeError, "type arguments"),
        ("thf(t, type, v: $int > $tType).", Inappropriate, "dependent types"),
        ("thf(t, type, v: !> [N: $int] : $i).", Inappropriate, "dependent types"),
        ("thf(a, axiom, q <=> ! [A: $tType, X: A] : (X = X)).", Inappropriate, "type variable"),
        (
            "thf(a, axiom, ? [X: $i] : ! [A: $tType, Y: A] : (p @ X)).",
            Inappropriate,
            "type variable",
        ),
        ("thf(a, axiom, {$box} @ q).", Inappropriate, "non-classical"),
        (&deep_type, InputError, "1000 parts of a type"),
    ] {
        let error = Problem::parse(&format!("{SYMBOLS}\n{text}")).unwrap_err();
        assert!(error.status() == status && error.to_string().contains(words), "{text}\n{error}");
    }
}

#[test]
fn long_chains_of_definitions_stay_small_and_huge_reducts_are_given_up() {
    let chain: String =
        (0..200).map(|at| format!("$let(x{}: $i, x{0} := g(x{at},x{at}), ", at + 1)).collect();
    let text = format!(
        "tff(a, axiom, ! [X] : p(g(X,X))). tff(c, conjecture, {chain}p(x200){}).",
        ")".repeat(200)
    );
    assert_eq!(settle(&text), Status::Theorem);

    let doubled = "((^ [X: $i] : (g @ X @ X)) @ ".repeat(40);
    let text = format!(
        "{SYMBOLS} thf(t,type,g:$i>$i>$i). thf(c, conjecture, p @ {doubled}a{}).",
        ")".repeat(40)
    );
    let strategy: elench::Strategy = "default".parse().unwrap();
    assert_eq!(prover().strategy(strategy).prove(&parse(&text)).status(), Status::MemoryOut);
}

#[test]
fn deep_terms_are_proved_and_printed() {
    let term = format!("{}a{}", "(f @ ".repeat(5000), ")".repeat(5000));
    let text =
        format!("{SYMBOLS} thf(a, axiom, ! [X: $i] : (p @ X)). thf(c, conjecture, p @ {term}).");
    assert_eq!(settle(&text), Status::Theorem);
}

#[test]
fn a_symbol_keeps_its_name_beside_a_sort_of_that_name() {
    let theory = parse(
        "tff(s,type,c:$tType). tff(f,type,c:$i>c). tff(k,type,red:c). tff(a,axiom,c(n) = red).",
    );
    let goal = "tff(f,type,c:$i>c). tff(g,conjecture,$ite(p, c(n), red) = red).";
    assert_eq!(prover().prove(&theory.extended(goal).unwrap()).status(), Status::Theorem);
}

#[test]
fn formulas_may_be_compared_where_nothing_else_is_beyond_first_order() {
    for goal in ["p = $ite(q, p, p)", "p = $let(x: $o, x := p, x)", "~ $distinct(p, q, $true)"] {
        let text = format!("tff(t,type,p:$o). tff(t,type,q:$o). tff(c, conjecture, {goal}).");
        assert_eq!(settle(&text), Status::Theorem, "{goal}");
    }
}

#[test]
fn arithmetic_in_an_untyped_problem_is_named_as_the_cause() {
    let error = Problem::parse("fof(a, axiom, p(1)). fof(c, conjecture, $less(1,2)).").unwrap_err();
    assert_eq!(error.status(), Status::Inappropriate);
    assert!(error.to_string().contains(":1:41: elench does not handle arithmetic"), "{error}");
}

#[test]
fn an_extension_is_refused_where_the_whole_text_would_be() {
    let wide = format!("fof(a, axiom, p(a{})).", ",a".repeat(600));
    for (theory, more, status) in [
        ("fof(a, axiom, p(1)).", "tff(c, conjecture, q).", Status::Inappropriate),
        ("fof(a, axiom, p(1)).", "thf(c, conjecture, $true).", Status::Inappropriate),
        (&wide, "thf(c, conjecture, $true).", Status::InputError),
    ] {
        assert_eq!(Problem::parse(&format!("{theory} {more}")).unwrap_err().status(), status);
        assert_eq!(parse(theory).extended(more).unwrap_err().status(), status, "{more}");
    }
}

#[test]
fn what_nesting_would_blow_up_is_refused() {
    let nested = |open: &str, core: &str, close: &str, depth| {
        format!("{}{core}{}", open.repeat(depth), close.repeat(depth))
    };
    let tuples = nested("$let([x: $i, y: $i], [x,y] := ", "[Z,Z]", ", [x,y])", 60);
    let apart = nested("$distinct(", "P", ",P,P)", 60);
    for (text, words) in [
        (format!("tff(c, conjecture, ! [Z] : ({tuples} = [Z,Z]))."), "parts of a term"),
        (format!("tff(c, conjecture, ! [P: $o] : {apart})."), "parts of a term"),
        (format!("(assert {})", nested("(lambda ((x Int)) ", "1", ")", 45_000)), "parts of a type"),
    ] {
        let error = Problem::parse(&text).unwrap_err();
        assert!(
            error.status() == Status::InputError && error.to_string().contains(words),
            "{error}"
        );
    }
}
