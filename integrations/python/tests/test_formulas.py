import operator
import random
from fractions import Fraction

import elench
import pytest
from elench import (
    INT,
    And,
    Bools,
    Const,
    Consts,
    Distinct,
    Exists,
    ForAll,
    Function,
    If,
    Implies,
    Ints,
    Or,
    Predicate,
    Reals,
    Sort,
    prove,
)

x, y = Ints("x y")
p, q = Bools("p q")
ARITHMETIC = [
    operator.add,
    operator.sub,
    operator.mul,
    operator.floordiv,
    operator.mod,
    operator.truediv,
]
COMPARISONS = [operator.lt, operator.le, operator.gt, operator.ge, operator.eq, operator.ne]


def test_operators_mean_what_they_do_in_python():
    rng = random.Random(1)
    for _ in range(12):
        a, b = rng.randint(-9, 9), rng.choice([-4, -1, 2, 3])
        model = elench.Theory([x == a, y == b]).model()
        for apply in ARITHMETIC + COMPARISONS:
            wanted = apply(Fraction(a), b)
            assert [model[apply(x, y)], model[apply(a, y)], model[apply(x, b)]] == [wanted] * 3
        assert [model[it] for it in (-x, abs(x), x**5, x + 0.1)] == [
            -a,
            abs(a),
            a**5,
            a + Fraction(1, 10),
        ]


def test_connectives_have_their_tables():
    for a, b in [(False, False), (False, True), (True, False), (True, True)]:
        model = elench.Theory([p == a, q == b]).model()
        formulas = [
            p & q,
            p | q,
            p ^ q,
            Implies(p, q),
            ~p,
            p == q,
            Implies(a, q),
            And(),
            Or(),
            Or([p, q], False),
        ]
        values = [a and b, a or b, a != b, a <= b, not a, a == b, a <= b, True, False, a or b]
        assert [model[formula] for formula in formulas] == values


def test_sorts_numbers_and_cases():
    r, s, t = Reals("r s t")
    assert prove(ForAll([r, s], Implies(r < s, Exists(t, (r < t) & (t < s)))))
    assert prove(If(x < y, y, x) >= x) and prove(r * Fraction(1, 3) <= x, [r == 3 * x])
    colour = Sort("colour")
    a, b, c = Consts("a, b, c", colour)
    assert len(elench.Theory(Distinct(a, b, c)).model().domains["colour"]) >= 3


def test_a_quantifier_binds_only_within_itself():
    a, capital = Consts("a A")
    r = Predicate("r", a.sort, a.sort)
    assert not prove(ForAll([a, capital], r(a, capital)), [ForAll(a, r(a, a))])
    assert not prove(ForAll(a, r(a, a)), [Exists(a, r(a, a)) & r(a, a)])


@pytest.mark.parametrize(
    "name", ["Socrates", "it's \\", "$less", "é <b>", "7", "a). fof(b, axiom, $false"]
)
def test_any_name_stays_a_name(name):
    holds, one = Predicate(name, INT), Const(name + "!", INT)
    outcome = prove(holds(1), {name: ForAll(one, Implies(one > 1, holds(one)))})
    assert outcome.model[holds(1)] is False and outcome.model[holds](1) is False
    assert "<b>" not in outcome._repr_html_()
    assert "<b>" not in prove(holds(2), [holds(2)]).proof._repr_html_()


@pytest.mark.parametrize(
    ("slip", "hint"),
    [
        (lambda: p and q, "no truth value"),
        (lambda: 0 < x < 9, "no truth value"),
        (lambda: x > 0 & y > 0, "bind more tightly"),
        (lambda: x + p, "sort"),
        (lambda: Function("f", INT, INT)(x, y), "takes 1 arguments"),
        (lambda: Function("f", INT, INT)(0.5), "sort"),
        (lambda: ForAll(x + 1, p), "binds constants"),
        (lambda: And("p"), "expected an elench expression"),
        (lambda: prove(x), "sort"),
        (lambda: prove(None), "expected text"),
    ],
)
def test_slips_are_explained(slip, hint):
    with pytest.raises(TypeError, match=hint):
        slip()


def test_one_name_is_never_two_symbols():
    a, b = elench.Consts("a b")
    with pytest.raises(elench.Error):
        prove(False, [a == b, elench.Int("a") > elench.Int("b")])
    with pytest.raises(elench.Error):
        prove(a == b, [elench.Int("a") == elench.Int("b")])


def test_a_table_takes_only_values_of_its_sorts():
    model = prove("fof(a, axiom, p(1) & ~ p(2) & q(c)).").model
    assert sorted(model["p"](element) for element in model.domains["$i"]) == [False, True]
    assert "p" in model and "r" not in model and set(model) == {"p", "q", "c"}
    with pytest.raises(KeyError, match="no element"):
        model["q"]("c")


def test_a_model_of_a_script_has_names_and_fractions():
    model = prove("(declare-const X Real) (assert (= (* 3 X) 1)) (check-sat)").model
    assert model["X"] == Fraction(1, 3)


def test_a_theory_has_no_goal_of_its_own():
    with pytest.raises(ValueError, match="conjecture"):
        elench.Theory("fof(a, axiom, p). fof(g, conjecture, q).").prove("p")
    assert elench.Theory("fof(a, axiom, age(tom, 3) & p('x).')).").prove("age(tom, 3) & p('x).')")
