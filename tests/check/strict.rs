//! Valid proofs that break a rule of form are refused only by the strict check.

use super::*;

const PROBLEM: &str = "
fof(parent, axiom, ! [X,Z] : ? [Y] : (older(Y,X) & old(Y))).
fof(elder, axiom, ! [X,Y] : (older(X,Y) => wise(X))).
fof(goal, conjecture, ? [X] : wise(X)).";

const PROOF: &str = "
fof(end, plain, $false, inference(resolution,[status(thm)],[n,k,b])).
fof(a, axiom, ! [A] : ! [Z] : ? [Y] : (older(Y,A) & old(Y)), file('p', parent)).
fof(b, axiom, ! [X,Y] : (older(X,Y) => wise(X)), file('p', elder)).
fof(g, conjecture, ? [X] : wise(X), file('p', goal)).
fof(n, negated_conjecture, ! [X] : ~ wise(X), inference(negated_conjecture,[status(cth)],[g])).
fof(d, definition, ! [X] : (sP0(X) <=> wise(X)), introduced(definition,[new_symbols(definition,[sP0])],[])).
fof(k, plain, ! [A,Z] : (older(sK0(A,Z),A) & old(sK0(A,Z))),
    inference(skolemize,[status(esa),new_symbols(skolem,[sK0]),skolemize(Y,sK0(A,Z))],[a])).";

fn strictly(problem: &str, text: &str) -> Verdict {
    Prover::new().check_strictly(&Problem::parse(problem).unwrap(), text).unwrap()
}

#[test]
fn each_rule_of_form_is_applied() {
    assert_eq!(strictly(PROBLEM, PROOF).status, Status::VerifiedGood);
    for (old, new, step, why) in [
        (", file('p', elder)", "", "b", "its source"),
        ("file('p', elder)", "file('p', unknown)", "b", "no formula with that name"),
        ("file('p', elder)", "file('q', elder)", "b", "another file"),
        ("b, axiom", "b, plain", "b", "name and role"),
        ("(older(X,Y) => wise(X))", "(wise(X) | ~ older(X,Y))", "b", "differs"),
        ("! [X,Y] : (older(X,Y)", "! [Y,X] : (older(X,Y)", "b", "differs"),
        ("[status(thm)]", "[]", "end", "one status"),
        ("[status(thm)]", "[status(esa)]", "end", "Skolemization"),
        ("[status(thm)]", "[status(eqv)]", "end", "status(thm)"),
        ("end, plain", "end, axiom", "end", "role"),
        ("[n,k,b]", "[n,k,b:[bind(X,$fot(c))]]", "end", "bare names"),
        ("[n,k,b]", "[n,inference(copy,[status(thm)],[k]),b]", "end", "bare names"),
        ("n, negated_conjecture", "n, plain", "n", "role"),
        ("[status(cth)]", "[]", "n", "one status"),
        ("! [X] : ~ wise(X)", "! [X] : ~ (wise(X) & old(X))", "n", "says less"),
        ("d, definition", "d, plain", "d", "role"),
        ("sP0(X) <=> wise(X)", "wise(X) <=> sP0(X)", "d", "on the left"),
        ("sP0(X) <=> wise(X)", "sP0(X) => wise(X)", "d", "on the left"),
        ("new_symbols(definition,[sP0])", "", "d", "new_symbols"),
        ("inference(skolemize", "inference(skolemisation", "k", "the rule `skolemize`"),
        ("new_symbols(skolem,[sK0]),", "", "k", "new_symbols"),
        ("[sK0]", "[sK1]", "k", "another symbol"),
        (",skolemize(Y,sK0(A,Z))", "", "k", "one variable"),
        ("sK0(A,Z)", "sK0(A)", "k", "in scope"),
        (" & old(sK0(A,Z))", "", "k", "not its parent"),
    ] {
        assert!(PROOF.contains(old), "{old}");
        let text = PROOF.replace(old, new);
        assert_good(PROBLEM, &text);
        let verdict = strictly(PROBLEM, &text);
        assert_eq!(verdict.status, Status::VerifiedBad, "{new}");
        let first = &verdict.objections[0];
        assert!(
            first.step.as_deref() == Some(step) && first.reason.contains(why),
            "{new}: {first:?}"
        );
    }
}

#[test]
fn only_an_asserted_existential_is_skolemized() {
    for (formula, result) in [
        ("~ ? [Y] : p(Y)", "~ p(k)"),
        ("~ ! [Y] : p(Y)", "~ p(k)"),
        ("q <=> ? [Y] : p(Y)", "q <=> p(k)"),
    ] {
        let problem = format!("fof(a, axiom, {formula}). fof(b, axiom, $false).");
        let text = format!(
            "fof(a, axiom, {formula}, file(p,a)). fof(b, axiom, $false, file(p,b)).
            fof(c, plain, {result}, inference(skolemize,[status(esa),new_symbols(skolem,[k]),skolemize(Y,k)],[a]))."
        );
        assert_good(&problem, &text);
        assert!(strictly(&problem, &text).objections[0].reason.contains("not existential"));
    }
}

#[cfg(all(unix, feature = "cli"))]
#[test]
fn the_competitions_wrapper_prints_one_line() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::create_dir(folder.path().join("Problems")).unwrap();
    std::fs::write(folder.path().join("Problems/wise.p"), PROBLEM).unwrap();
    let proof = PROOF.replace("'p'", "'Problems/wise.p'");
    for (text, start) in [
        (proof.clone(), "VerifiedGood\n"),
        (format!("% Proof    : Problems/wise.p\n{PROOF}"), "VerifiedBad : its leaves cite p,"),
        (proof.replace("[n,k,b]", "[n,k]"), "VerifiedBad : Step end: it does not follow"),
        (proof.replace("$false,", "$false &,"), "VerifiedBad : "),
        (PROOF.to_owned(), "Unknown"),
    ] {
        let path = folder.path().join("wise.s");
        std::fs::write(&path, text).unwrap();
        let wrapper = concat!(env!("CARGO_MANIFEST_DIR"), "/integrations/proover/check");
        let mut command = std::process::Command::new(wrapper);
        let output =
            command.arg(path).env("ELENCH", env!("CARGO_BIN_EXE_elench")).output().unwrap();
        let output = String::from_utf8(output.stdout).unwrap();
        assert!(
            output.starts_with(&format!("%SZS status {start}")) && output.lines().count() == 1,
            "{output}"
        );
    }
}
