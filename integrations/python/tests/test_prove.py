import gzip
import json
import pickle
from fractions import Fraction

import elench
import pytest

SYLLOGISM = """fof(all_die, axiom, ! [X] : (human(X) => mortal(X))).
fof(fact, axiom, human(socrates)). fof(idle, axiom, wet(water))."""
THEOREM = SYLLOGISM + "fof(goal, conjecture, mortal(socrates))."


@pytest.mark.parametrize(
    ("text", "status", "checked"),
    [
        (THEOREM, "Theorem", "wholly"),
        ("cnf(a, axiom, p(X)).", "Satisfiable", "wholly"),
        ("thf(g, conjecture, ? [P: $i > $o] : ! [X: $i] : (P @ X)).", "Theorem", "partly"),
        ("(declare-const n Int) (assert (< n n)) (check-sat)", "Unsatisfiable", "partly"),
        ("p cnf 1 2\n1 0\n-1 0\n", "Unsatisfiable", "wholly"),
    ],
)
def test_every_language_as_text_bytes_and_file(text, status, checked, tmp_path):
    path = tmp_path / "a (copy).p"
    path.write_text(text)
    for source in [text, gzip.compress(text.encode()), path, str(path), elench.Problem(path)]:
        outcome = elench.prove(source)
        assert (outcome.status, f"{outcome.status}", outcome.checked) == (status, status, checked)
        assert (outcome.proof is None) != (outcome.model is None)
        assert elench.check(source, outcome).status == "VerifiedGood"


def test_a_proof_is_a_sequence_of_steps():
    outcome = elench.prove(THEOREM)
    assert outcome and sorted(outcome.axioms_used) == ["all_die", "fact"]
    assert outcome.proof[-1].formula == "$false"
    assert {step.input for step in outcome.proof if step.rule == "input"} == {
        "all_die",
        "fact",
        "goal",
    }
    assert all(parent < at for at, step in enumerate(outcome.proof) for parent in step.parents)
    assert json.loads(outcome.render("json"))["status"] == "Theorem"
    assert "theorem main" in outcome.render("lean")
    assert elench.prove(THEOREM, strategy=outcome.strategy).proof == outcome.proof


def test_a_model_has_tables_and_evaluates():
    outcome = elench.prove("fof(goal, conjecture, ! [X] : f(X,a) = f(a,X)).")
    model = outcome.model
    assert not outcome and outcome.status == elench.Status.COUNTER_SATISFIABLE
    f, a = model["f"], model["a"]
    assert any(f(one, a) != f(a, one) for one in model.domains["$i"])
    assert model.evaluate("f(f(a,a),a)") == f(f(a, a), a)
    assert model.evaluate("? [X] : f(X,a) != f(a,X)") is True
    for stranger in ["g(a)", "f(a,b)", "a = b"]:
        with pytest.raises(elench.Error, match="no symbol `[gb]`"):
            model.evaluate(stranger)
    with pytest.raises(elench.Error, match="Lean|lean|proof"):
        outcome.render("lean")


def test_values_of_every_kind():
    objects = elench.prove('fof(a, axiom, f("x") = "y" & p("y")).').model
    assert (objects.evaluate('f("x")'), objects["p"]('"y"')) == ('"y"', True)
    script = "(declare-const n Int) (declare-const r Real) (assert (= (- n) 3 (* 2 r))) (check-sat)"
    numbers = elench.prove(script).model
    assert (numbers["n"], numbers["r"], numbers.evaluate("$sum(n,1)")) == (-3, Fraction(3, 2), -2)
    assert numbers.evaluate("r") == Fraction(3, 2) and numbers.evaluate("$less(n,0)") is True
    higher = elench.prove("thf(f, type, f: $i > $i). thf(g, conjecture, f = (^ [X: $i] : X)).")
    assert higher.model.evaluate("! [X: $i] : ((f @ X) = X)") is False


def test_a_theory_is_asked_many_questions():
    theory = elench.Theory(SYLLOGISM).extended("fof(more, axiom, human(plato)).")
    assert theory.prove("mortal(plato)") and not theory.prove("mortal(water)")
    assert theory.prove("fof(c, conjecture, wet(water)).", time_limit=5).axioms_used == ["idle"]
    found = theory.ask("? [X] : mortal(X)", answers=2).all_answers
    assert sorted(found) == [[["plato"]], [["socrates"]]]
    assert theory.model().evaluate("mortal(plato)") is True


def test_check_clausify_and_eliminate():
    proof = elench.prove(THEOREM).render()
    assert elench.check(THEOREM, proof, strict=True)
    verdict = elench.check(THEOREM.replace("human(socrates)", "human(plato)"), proof)
    assert verdict.status == "VerifiedBad" and "misquotes" in verdict.objections[0].reason
    assert elench.prove(elench.clausify(THEOREM)).status == "Unsatisfiable"
    a, x = elench.Ints("a x")
    assert "$remainder_e(a,2) = 0" in elench.eliminate(elench.Exists(x, a == 2 * x), "cooper")
    with pytest.raises(elench.Error, match="multiplies two unknowns"):
        elench.eliminate(elench.Exists(x, a == x * x))


def test_normal_forms_textbook_proofs_and_interpolants():
    assert elench.normalize("fof(a, axiom, ~ (p & q)).", "nnf") == "fof(a, axiom, ~ p | ~ q).\n"
    assert elench.interpolate("fof(a, axiom, p & q). fof(b, conjecture, q | r).") == "q"
    assert elench.interpolate("fof(a, axiom, p). fof(b, conjecture, q).") is None
    outcome = elench.prove(THEOREM)
    assert "∀E" in outcome.render("natural") and "ebproof" in outcome.render("sequent", latex=True)
    assert pickle.loads(pickle.dumps(outcome)).render("hilbert") == outcome.render("hilbert")
    with pytest.raises(elench.Error, match="only for proofs"):
        elench.prove("fof(b, conjecture, q).").render("tableau")


def test_limits_are_statuses(pigeons):
    outcome = elench.prove(pigeons, time_limit=0.05)
    assert (outcome.status, outcome.proof, outcome.model, outcome.checked) == (
        "Timeout",
        None,
        None,
        None,
    )
