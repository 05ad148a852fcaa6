//! Good proofs are accepted however their provers write them; spoilt ones are refused.

use super::*;

const PROBLEM: &str = "
fof(parent, axiom, ! [X] : ? [Y] : older(Y,X)).
fof(elder, axiom, ! [X,Y] : (older(X,Y) => wise(X))).
fof(goal, conjecture, ? [X] : wise(X)).";

const PROOF: &str = "
fof(s0, axiom, ! [X] : ? [Y] : older(Y,X), file('p', parent)).
fof(s1, plain, ! [X0] : ? [X1] : older(X1,X0), inference(nnf,[status(thm)],[s0])).
fof(s2, plain, ! [X0] : older(sK0(X0),X0),
    inference(skolemize,[status(esa),new_symbols(skolem,[sK0]),skolemize(X1,sK0(X0))],[s1])).
cnf(s3, plain, older(sK0(X0),X0), inference(clausify,[status(thm)],[s2])).
fof(s4, axiom, ! [X,Y] : (older(X,Y) => wise(X)), file('p', elder)).
cnf(s5, plain, ~ older(X0,X1) | wise(X0), inference(clausify,[status(thm)],[s4])).
fof(s6, conjecture, ? [X] : wise(X), file('p', goal)).
fof(s7, negated_conjecture, ~ ? [X0] : wise(X0), inference(negated_conjecture,[status(cth)],[s6])).
cnf(s8, plain, ~ wise(X0), inference(clausify,[status(thm)],[s7])).
fof(d, definition, ! [X0] : (sP0(X0) <=> wise(X0)), introduced(definition,[],[])).
cnf(s9, plain, wise(sK0(X0)),
    inference(resolution,[status(thm),instance(s5,[bind(X0,$fot(sK0(X0))),bind(X1,$fot(X0))])],[s3,s5])).
cnf(end, plain, $false, inference(resolution,[status(thm),instance(s8,[bind(X0,$fot(sK0(X0)))])],[s8,s9])).";

#[test]
fn spoiled_proofs_are_refused_at_the_spoiled_step() {
    assert_good(PROBLEM, PROOF);
    let again = "fof(again, definition, ! [X0] : (sP0(X0) <=> ~ wise(X0)), introduced(definition,[],[])).\ncnf(s9";
    for (old, new, step, why) in [
        ("plain, wise(sK0(X0))", "plain, wise(X0)", "s9", "countermodel"),
        ("[s3,s5]", "[s5]", "s9", "countermodel"),
        ("[s3,s5]", "[s3,s5,end]", "s9", "cycle"),
        ("[s3,s5]", "[s9]", "s9", "cycle"),
        ("[s3,s5]", "[s3,s55]", "s9", "is missing"),
        ("'p', elder", "'p', other", "s4", "no axiom `other`"),
        ("=> wise(X)), file", "=> wise(Y)), file", "s4", "countermodel"),
        ("s6, conjecture", "s6, axiom", "s6", "no axiom `goal`"),
        ("conjecture, ? [X] : wise(X)", "conjecture, ? [X] : older(X,X)", "s6", "countermodel"),
        ("[s8,s9]", "[s8,s6]", "end", "assumes the conjecture"),
        ("~ ? [X0] : wise(X0)", "! [X0] : wise(X0)", "s7", "countermodel"),
        ("[status(cth)],[s6]", "[status(cth)],[s4]", "s7", "not the conjecture"),
        ("sK0(X0)", "sK0", "s2", "lacks an argument"),
        ("<=> wise(X0)", "<=> ~ sP0(X0)", "d", "circular"),
        ("sP0(X0) <=>", "sP0 <=>", "d", "lacks an argument"),
        ("sP0(X0) <=> wise(X0)", "wise(X0) <=> $false", "d", "no new symbol"),
        ("conjecture, ? [X] : wise(X)", "conjecture, $false", "s6", "misquotes"),
        ("axiom, ! [X] : ? [Y]", "axiom, ? [X] : ? [Y]", "s0", "misquotes"),
        ("[status(cth)],[s6]", "[status(thm)],[s6]", "s7", "assumes the conjecture"),
        ("cnf(s9", again, "again", "no new symbol"),
        ("cnf(s5", "cnf(s3", "s3", "used twice"),
        ("plain, $false", "plain, wise(sK0(X0))", "end", "stops before"),
    ] {
        assert!(PROOF.contains(old), "{old}");
        assert_bad(PROBLEM, &PROOF.replace(old, new), step, why);
    }
    assert_bad(&format!("{PROBLEM} fof(more, conjecture, q)."), PROOF, "s7", "one of several");
    assert_bad(
        &format!("{PROBLEM} fof(more, axiom, wise(sK0(a)))."),
        PROOF,
        "s2",
        "not a new symbol",
    );
}

#[test]
fn a_skolem_term_may_not_be_reused_or_captured() {
    let start = |formula: &str| {
        let problem = format!("fof(a, axiom, {formula}).");
        let leaf = format!("fof(a, axiom, {formula}, file('p', a)).");
        (problem, format!("{leaf} fof(b, plain, {formula}, inference(nnf,[status(thm)],[a]))."))
    };
    let step = |name: &str, formula: &str, choice: &str, parent: &str| {
        format!(
            "fof({name}, plain, {formula}, inference(skolemize,[status(esa),skolemize({choice})],[{parent}]))."
        )
    };
    let (problem, text) = start("? [X,Y] : X != Y");
    let text = text + &step("c", "? [Y] : k != Y", "X,k", "b") + &step("d", "k != k", "Y,k", "c");
    assert_bad(&problem, &text, "d", "not a new symbol");
    let (problem, text) = start("? [Y] : ! [X] : p(X,Y)");
    assert_bad(&problem, &(text + &step("c", "! [X] : p(X,k(X))", "Y,k(X)", "b")), "c", "captures");
    let (problem, text) = start("! [X] : p(X)");
    assert_bad(&problem, &(text + &step("c", "p(k)", "X,k", "b")), "c", "existentially");
}

#[test]
fn an_instance_must_be_well_sorted() {
    let problem = "tff(one, type, one: $tType). tff(c, type, c: one).
        tff(single, axiom, ! [X: one] : X = c). tff(two, axiom, a != b).";
    let text = "tff(s0, axiom, ! [X: one] : X = c, file('p', single)).
        tff(s1, plain, ! [X0: one] : X0 = c, inference(clausify,[status(thm)],[s0])).
        tff(s2, plain, a = b, inference(r,[status(thm),
            instance(s1,[bind(X0,$fot(a))]),instance(s1,[bind(X0,$fot(b))])],[s1])).";
    assert_bad(problem, text, "s2", "another sort");
}

#[test]
fn nested_records_with_a_buried_skolemization_are_found_again() {
    let text = "# SZS output start CNFRefutation
fof(parent, axiom, ![X1]:(?[X2]:(older(X2,X1))), file('p', parent)).
fof(elder, axiom, ![X2,X1]:((older(X1,X2)=>wise(X1))), file('p', elder)).
fof(goal, conjecture, ?[X1]:(wise(X1)), file('p', goal)).
fof(c_1, plain, ![X5]:(older(esk1_1(X5),X5)),
    inference(skolemize,[status(esa)],[inference(variable_rename,[status(thm)],[parent])])).
fof(c_2, negated_conjecture, ![X7]:(~wise(X7)),
    inference(fof_nnf,[status(thm)],[inference(assume_negation,[status(cth)],[goal])])).
cnf(c_3, plain, ($false), inference(sr,[status(thm)],[inference(spm,[status(thm)],[elder, c_1]), c_2]), ['proof']).
# SZS output end CNFRefutation\n";
    assert_good(PROBLEM, text);
    let verdict = verdict(PROBLEM, &text.replace("esk1_1(X5)", "esk1_0"));
    let steps: Vec<_> = verdict.objections.iter().map(|it| it.step.as_deref()).collect();
    assert_eq!((verdict.status, steps), (Status::Unknown, vec![Some("c_1")]));
}

#[test]
fn two_skolem_symbols_may_stand_for_one_of_ours() {
    let formula = "? [X] : ((p(X) & q(X)) | (~ p(X) & r(X)))";
    let problem = format!("fof(a, axiom, {formula}). fof(b, axiom, ! [X] : ~ (q(X) | r(X))).");
    let text = format!(
        "{problem} fof(c, plain, (p(k1) & q(k1)) | (~ p(k2) & r(k2)), inference(s,[status(esa)],[a])).
         fof(d, plain, $false, inference(r,[status(thm)],[b,c]))."
    );
    assert_good(&problem, &text);
}

#[test]
fn steps_may_come_in_any_order() {
    let mut steps: Vec<&str> = PROOF.split_inclusive(").\n").collect();
    let mut rng = fastrand::Rng::with_seed(1);
    for _ in 0..30 {
        rng.shuffle(&mut steps);
        assert_good(PROBLEM, &steps.join("\n"));
    }
    let after = "cnf(more, plain, ~ wise(a), inference(instantiate,[status(thm)],[s8])).";
    assert_good(PROBLEM, &format!("{PROOF}{after}"));
    assert_bad(PROBLEM, &format!("{PROOF}{}", after.replace("~ ", "")), "more", "countermodel");
}

#[test]
fn a_leaf_is_found_with_or_without_its_name() {
    for source in
        ["", ", file('p')", ", file('p', unknown)", ", file(unknown, unknown)", ", unknown"]
    {
        let text = ["parent", "elder", "goal"].iter().fold(PROOF.to_owned(), |text, name| {
            text.replace(&format!(", file('p', {name})"), source)
        });
        assert_good(PROBLEM, &text);
        assert_bad(PROBLEM, &text.replace("=> wise(X))", "=> wise(Y))"), "s4", "misquotes");
        assert_bad(PROBLEM, &text.replace("=> wise(X))", "=> sage(X))"), "s4", "no axiom like it");
    }
    assert_good(
        PROBLEM,
        &PROOF.replace(
            "! [X,Y] : (older(X,Y) => wise(X))",
            "! [B] : ! [A] : (wise(A) | ~ older(A,B))",
        ),
    );
    let equivalent = PROOF.replace(
        "! [X,Y] : (older(X,Y) => wise(X))",
        "! [X] : ((? [Y] : older(X,Y)) => (wise(X) & (q | ~ q)))",
    );
    assert_eq!(verdict(PROBLEM, &equivalent).status, Status::Unknown);
}

#[test]
fn inputs_may_share_a_name() {
    let problem = "fof(a, axiom, p). fof(a, axiom, p => q). fof(a, conjecture, q).";
    let text = "fof(a, axiom, p, file(f,a)). fof(a, axiom, p => q, file(f,a)). fof(a, conjecture, q, file(f,a)).
        fof(n, negated_conjecture, ~ q, inference(negate,[status(cth)],[a])).
        fof(b, plain, q, inference(r,[status(thm)],[a,a])). fof(e, plain, $false, inference(r,[status(thm)],[b,n])).";
    assert_good(problem, text);
    assert_bad(
        &problem.replace("p => q", "q => p"),
        &text.replace("p => q", "q => p"),
        "b",
        "countermodel",
    );
}

/// A proof from `parent`, `elder` and the negated goal `n`, whose steps end with `last`.
fn proof_with(steps: &str) -> String {
    format!(
        "{PROBLEM} fof(n, negated_conjecture, ~ ? [X] : wise(X), inference(negated_conjecture,[],[goal])).
        {steps} fof(end, plain, $false, inference(resolution,[],[last,elder,n]))."
    )
}

#[test]
fn skolemizations_are_followed_in_each_provers_manner() {
    let last = |source: &str| format!("fof(last, plain, ! [A] : older(k(A),A), {source}).");
    let choice = |source: &str| {
        let axiom = "! [X] : ((? [Y] : older(Y,X)) => older(k(X),X))";
        format!(
            "fof(c, plain, {axiom}, {source}). {}",
            last("inference(skolemisation,[status(esa),new_symbols(skolem,[k])],[parent,c])")
        )
    };
    for steps in [
        last(
            "inference(skolemize,[status(esa),new_symbols(skolem,[k]),skolemize(Y,k(X))],[parent])",
        ),
        last("inference(skolemize,[status(esa),skolemized(Y),bind(Y,k(X))],[parent])"),
        last("inference(skolemize,[],[parent])"),
        "cnf(last, plain, older(k(A),A), inference(clausify,[],[parent])).".into(),
        choice("introduced(choice_axiom,[])"),
        choice("introduced(definition,[],[choice_axiom])"),
    ] {
        assert_good(PROBLEM, &proof_with(&steps));
        let too_few = steps.replace("k(A)", "k").replace("k(X)", "k");
        assert_ne!(
            verdict(PROBLEM, &proof_with(&too_few)).status,
            Status::VerifiedGood,
            "{too_few}"
        );
    }
    let wrong = last("inference(skolemize,[status(esa),skolemize(Y,k(X))],[parent])")
        .replace("k(A),A", "k(A),k(A)");
    assert_bad(PROBLEM, &proof_with(&wrong), "last", "countermodel");
}

#[test]
fn clauses_of_one_formula_may_share_skolem_symbols() {
    let problem = "fof(g, conjecture, ! [X] : (p(X) => p(X))).";
    let text = "fof(g, conjecture, ! [X] : (p(X) => p(X))).
        cnf(a, negated_conjecture, p(k), inference(clausify,[status(esa)],[g])).
        cnf(b, negated_conjecture, ~ p(k), inference(clausify,[status(esa)],[g])).
        cnf(e, plain, $false, inference(resolution,[status(thm)],[a,b])).";
    assert_good(problem, text);
    let [problem, text] =
        [problem, text].map(|it| it.replace("! [X] : (p(X) => p(X))", "! [X,Y] : (p(X) => p(Y))"));
    assert_eq!(verdict(&problem, &text).status, Status::Unknown);
}

#[test]
fn half_of_a_definition_is_enough() {
    let rest =
        "fof(last, plain, ! [X] : older(k(X),X), inference(skolemize,[status(esa)],[parent])).";
    let with = |halves: &[&str]| {
        let half = |(at, half)| format!("fof(d{at}, plain, {half}, introduced(definition,[],[])).");
        proof_with(&(halves.iter().enumerate().map(half).collect::<String>() + rest))
    };
    let folded = "fof(f, plain, ! [X] : d(X), inference(definition_folding,[],[parent,d0])).";
    assert_good(PROBLEM, &(with(&["! [X] : ((? [Y] : older(Y,X)) | ~ d(X))"]) + folded));
    assert_good(PROBLEM, &with(&["! [X,Y] : (older(X,Y) => d(X))"]));
    assert_good(PROBLEM, &with(&["~ d(a)"]));
    assert_good(PROBLEM, &with(&["! [X] : (d(X) => wise(X))", "! [Y] : (wise(Y) => d(Y))"]));
    for halves in [["d => wise(a)", "wise(b) => d"], ["d", "~ d"]] {
        assert_ne!(verdict(PROBLEM, &with(&halves)).status, Status::VerifiedGood);
    }
}

#[test]
fn a_step_without_a_status_is_bad_only_if_it_is_a_deduction() {
    let step =
        |rule| proof_with(&format!("fof(last, plain, older(a,a), inference({rule},[],[parent]))."));
    assert_bad(PROBLEM, &step("resolution"), "last", "countermodel");
    assert_eq!(verdict(PROBLEM, &step("polarity_flipping")).status, Status::Unknown);
    let restated = "fof(g, conjecture, p | ~ p). fof(s, plain, ~ p => ~ p, inference(strip,[],[g])).
        fof(n, plain, ~ (~ p => ~ p), inference(negate,[],[s])). fof(e, plain, $false, inference(canonicalize,[],[n])).";
    assert_good("fof(g, conjecture, p | ~ p).", restated);
    let false_goal = restated.replace("p | ~ p", "p");
    assert_eq!(verdict("fof(g, conjecture, p).", &false_goal).status, Status::Unknown);
}

#[test]
fn values_that_the_problem_lacks_prove_nothing() {
    let problem = "fof(goal, conjecture, ? [X,Y] : X != Y).";
    let start = format!(
        "{problem} fof(n, negated_conjecture, ! [X,Y] : X = Y, inference(neg,[status(cth)],[goal]))."
    );
    for rest in [
        "fof(e, plain, $false, inference(r,[status(thm),instance(n,[bind(X,$fot(1)),bind(Y,$fot(2))])],[n])).",
        r#"fof(a, plain, "a" = "b", inference(r,[status(thm)],[n])). fof(e, plain, $false, inference(r,[status(thm)],[a]))."#,
        r#"tff(a, type, "a": $i). tff(b, type, "b": $i). fof(e, plain, $false, inference(r,[status(thm)],[n]))."#,
        "fof(a, plain, 1 != 2, introduced(tautology)). fof(e, plain, $false, inference(r,[status(thm)],[a,n])).",
    ] {
        assert_ne!(
            verdict(problem, &format!("{start}{rest}")).status,
            Status::VerifiedGood,
            "{rest}"
        );
    }
}

#[test]
fn numbers_and_answer_literals_are_read_as_e_writes_them() {
    let numbers = "tff(d, type, 3: $int). tcf(a, axiom, 3=4, file(f,a)). tcf(b, axiom, 3=4, a).
        cnf(e, axiom, $false, inference(cn,[status(thm)],[b])).";
    assert_good("cnf(a, axiom, 3 = 4).", numbers);
    assert_good("tff(a, axiom, 3 = 4).", numbers);
    let problem = "fof(a, axiom, p(b) & ~ p(c)). fof(q, question, ? [X] : p(X)).";
    let text = format!(
        "% SZS answers Tuple [[b]|_]\n{problem}
        cnf(n, negated_conjecture, $answer(esk1_1(X)) | ~ p(X), inference(assume_negation,[status(cth)],
            [inference(add_answer_literal,[status(thm)],[q, theory(answers)])])).
        cnf(e, plain, $false, inference(eval_answer_literal,[status(thm)],[n, a, theory(answers)]))."
    );
    assert_good(problem, &text);
    assert_good(problem, &text.replace("[[b]|_]", "[([c]|[b]),[b]]"));
    assert_eq!(
        verdict(problem, &text.replace("[[b]|_]", "[[b],[c]|_]")).status,
        Status::VerifiedBad
    );
    assert_eq!(verdict(problem, &text.replace("[[b]|_]", "[[b,b]|_]")).status, Status::Unknown);
}

#[test]
fn the_claimed_status_and_every_block_count() {
    let block =
        |text: &str| format!("% SZS output start Proof\n{text}\n% SZS output end Proof\nchatter\n");
    let claiming = |words: &[&str], blocks: &str| {
        let lines: String =
            words.iter().map(|word| format!("% SZS status {word} for p\n")).collect();
        verdict(PROBLEM, &(lines + blocks)).status
    };
    for (words, status) in [
        (&["Theorem"][..], Status::VerifiedGood),
        (&["GaveUp", "Theorem"], Status::VerifiedGood),
        (&["CounterSatisfiable"], Status::VerifiedBad),
        (&["Theorem", "Satisfiable"], Status::VerifiedBad),
        (&["ContradictoryAxioms"], Status::VerifiedBad),
        (&["Unsatisfiable"], Status::Unknown),
        (&["CounterTheorem"], Status::Unknown),
        (&["Timeout"], Status::Unknown),
    ] {
        assert_eq!(claiming(words, &block(PROOF)), status, "{words:?}");
    }
    let spoilt = block(&PROOF.replace("[s3,s5]", "[s5]"));
    assert_eq!(claiming(&[], &block(PROOF).repeat(2)), Status::VerifiedGood);
    assert_eq!(claiming(&[], &(block(PROOF) + &spoilt)), Status::VerifiedBad);
    let cut_off = block(PROOF) + "% SZS output start Proof\n";
    assert!(Prover::new().check(&Problem::parse(PROBLEM).unwrap(), cut_off).is_err());
}

#[test]
fn a_negated_conjecture_is_not_among_the_contradictory_axioms() {
    let text =
        "% SZS status ContradictoryAxioms\ncnf(a,axiom,p,file(f,a)). cnf(g,axiom,~ p,file(f,g)).
        cnf(f,plain,$false,inference(r,[status(thm)],[a,g])).";
    let status = |role| crate::verdict(&format!("cnf(a,axiom,p). cnf(g,{role},~ p)."), text).status;
    assert_eq!(status("axiom"), elench::Status::VerifiedGood);
    assert_eq!(status("negated_conjecture"), elench::Status::Unknown);
}

#[test]
fn the_negation_of_a_goal_of_tf1_says_nothing_of_truth_values() {
    let goal = "tff(g, conjecture, ? [A: $tType] : ? [X: A, Y: A] : X != Y).";
    let text = format!(
        "{goal} thf(n, negated_conjecture, ! [X: $o, Y: $o] : (X = Y), inference(negate,[status(cth)],[g])).
        thf(f, plain, $false, inference(r,[status(thm)],[n]))."
    );
    let verdict = verdict(goal, &text);
    assert_eq!(verdict.status, Status::Unknown);
    assert!(verdict.objections[0].reason.contains("TF1"), "{verdict:?}");
}
