import pytest
from elench.nltk import ModelBuilder, ModelBuilderCommand, Prover, ProverCommand
from nltk.inference import ParallelProverBuilder
from nltk.inference.nonmonotonic import ClosedDomainProver
from nltk.sem import Assignment, Expression, Model
from nltk.sem.drt import DrtExpression

read = Expression.fromstring
MORTALS = [read("all x.(man(x) -> mortal(x))"), read("man(socrates)")]


@pytest.mark.parametrize(
    ("goal", "follows"),
    [
        ("mortal(socrates)", True),
        ("mortal(plato)", False),
        ("exists x.mortal(x)", True),
        ("all x.man(x)", False),
        ("P <-> --P", True),
        (r"(\x.mortal(x))(socrates)", True),
    ],
)
def test_there_is_a_proof_or_else_a_model(goal, follows):
    assert Prover().prove(read(goal), MORTALS) == follows
    assert ModelBuilder().build_model(read(goal), MORTALS) != follows


def test_free_variables_are_read_as_prover9_reads_them():
    assert Prover().prove(read("man(john)"), [read("man(x)")])
    assert not Prover().prove(read("man(john)"), [read("man(a)")])


@pytest.mark.parametrize("text", ["all P.(P(a) -> P(b))", "exists P.P", r"likes(a, \x.man(x))"])
def test_higher_order_is_refused(text):
    with pytest.raises(ValueError, match="not first-order"):
        Prover().prove(read(text))


def test_commands_and_decorators():
    command = ProverCommand(read("mortal(socrates)"), MORTALS[:1])
    assert not command.prove()
    command.add_assumptions(MORTALS[1:])
    assert command.prove() and "⊥" in command.proof()
    assert ClosedDomainProver(ProverCommand(read("all x.mortal(x)"), MORTALS)).prove()
    assert ParallelProverBuilder(Prover(), ModelBuilder()).prove(read("mortal(socrates)"), MORTALS)
    assert Prover().prove(None, [read("P"), read("-P")])
    boxes = [
        DrtExpression.fromstring(it) for it in ["([x],[man(x),walk(x)])", "([y],[walk(y),man(y)])"]
    ]
    assert boxes[0].equiv(boxes[1], Prover())


def test_the_valuation_is_a_countermodel_for_nltk():
    goal, known = read("loves(plato,socrates)"), [*MORTALS, read("all x.exists y.loves(x,y)")]
    command = ModelBuilderCommand(goal, known)
    assert command.build_model() and "loves" in command.model()
    valuation = command.valuation
    model, free = Model(valuation.domain, valuation), Assignment(valuation.domain)
    assert [model.satisfy(it, free) for it in [goal, *known]] == [False, True, True, True]
    command = ModelBuilderCommand(read("all x.man(x)"), [read("man(socrates)")])
    assert command.build_model() and len(command.valuation.domain) == 2
    assert not ModelBuilder(end_size=1).build_model(None, [read("-(john = mary)")])
