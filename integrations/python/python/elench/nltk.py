"""Stand-ins for NLTK's `Prover9`, `Prover9Command`, `Mace` and `MaceCommand`. Needs NLTK.

As in Prover9, a free variable from `u` to `z` is universal, and any other is a constant.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable
from itertools import product

from nltk.inference import api
from nltk.sem import Valuation, logic

from . import _formulas as formulas
from ._model import Model
from ._outcome import Outcome
from ._prover import prove
from ._terms import BOOL, INDIVIDUAL, Expr, Function, Sort

__all__ = ["ModelBuilder", "ModelBuilderCommand", "Prover", "ProverCommand"]

Assumptions = Iterable[logic.Expression] | None

_CONNECTIVES: dict[type[logic.Expression], Callable[[Expr, Expr], Expr]] = {
    logic.AndExpression: formulas.And,
    logic.OrExpression: formulas.Or,
    logic.ImpExpression: formulas.Implies,
    logic.IffExpression: formulas.Iff,
}


def _translated(expression: logic.Expression, sort: Sort) -> Expr:
    if isinstance(expression, logic.AbstractVariableExpression):
        return formulas.Const(expression.variable.name, sort)
    if isinstance(expression, logic.ApplicationExpression):
        head, arguments = expression.uncurry()
        if isinstance(head, logic.AbstractVariableExpression):
            function = Function(head.variable.name, *[INDIVIDUAL] * len(arguments), sort)
            return function(*(_translated(argument, INDIVIDUAL) for argument in arguments))
    if sort == BOOL:
        if isinstance(expression, logic.NegatedExpression):
            return ~_translated(expression.term, BOOL)
        if isinstance(expression, logic.EqualityExpression):
            return _translated(expression.first, INDIVIDUAL) == _translated(
                expression.second, INDIVIDUAL
            )
        if isinstance(expression, logic.AllExpression | logic.ExistsExpression):
            name, body = expression.variable.name, expression.term
            bind = (
                formulas.ForAll if isinstance(expression, logic.AllExpression) else formulas.Exists
            )
            # Otherwise a bound predicate would pass for a constant one.
            if not _is_applied(name, body):
                return bind(formulas.Const(name), _translated(body, BOOL))
        for kind, join in _CONNECTIVES.items():
            if isinstance(expression, kind):
                return join(
                    _translated(expression.first, BOOL), _translated(expression.second, BOOL)
                )
    raise ValueError(f"this is not first-order: {expression}")


def _is_applied(name: str, formula: logic.Expression) -> bool:
    """Whether the name stands for a predicate or a function in it."""
    pending = [(formula, True)]
    while pending:
        part, is_head = pending.pop()
        if isinstance(part, logic.AbstractVariableExpression):
            if is_head and part.variable.name == name:
                return True
        elif isinstance(part, logic.ApplicationExpression):
            pending += [(part.function, True), (part.argument, False)]
        else:
            is_formula = not isinstance(part, logic.EqualityExpression)
            pending += [(inner, is_formula) for inner in part.visit(lambda it: it, list)]
    return False


def _closed(expression: logic.Expression) -> Expr:
    expression = expression.simplify()
    expression = expression.fol() if hasattr(expression, "fol") else expression
    names = sorted(
        it.name for it in expression.free() if logic.is_indvar(it.name) and it.name >= "u"
    )
    return formulas.ForAll(map(formulas.Const, names), _translated(expression, BOOL))


def _run(
    goal: logic.Expression | None,
    assumptions: Assumptions,
    timeout: float,
    verbose: bool,
    engine: str = "auto",
) -> Outcome:
    axioms = [_closed(assumption) for assumption in assumptions or ()]
    conjecture = False if goal is None else _closed(goal)
    outcome = prove(conjecture, axioms, time_limit=timeout or None, engine=engine)
    if verbose:
        print(outcome)
    return outcome


class Prover(api.Prover):
    """Proves a goal from assumptions within `timeout` seconds, of which 0 is no limit.

    Without a goal, it proves that the assumptions contradict each other.
    """

    def __init__(self, timeout: float = 60) -> None:
        self._timeout = timeout

    def _prove(
        self,
        goal: logic.Expression | None = None,
        assumptions: Assumptions = None,
        verbose: bool = False,
    ) -> tuple[bool, str]:
        outcome = _run(goal, assumptions, self._timeout, verbose)
        return bool(outcome), str(outcome) if outcome else ""


class ProverCommand(api.BaseProverCommand):
    """A goal and assumptions, with a prover. `proof()` gives the steps as text."""

    def __init__(
        self,
        goal: logic.Expression | None = None,
        assumptions: Assumptions = None,
        timeout: float = 60,
        prover: Prover | None = None,
    ) -> None:
        super().__init__(prover or Prover(timeout), goal, assumptions)


class ModelBuilder(api.ModelBuilder):
    """Seeks a finite model of the assumptions in which the goal is false.

    The model has at most `end_size` elements, unless that is 0.
    """

    def __init__(self, end_size: int = 500, timeout: float = 60) -> None:
        self._end_size, self._timeout = end_size, timeout

    def _build_model(
        self,
        goal: logic.Expression | None = None,
        assumptions: Assumptions = None,
        verbose: bool = False,
    ) -> tuple[bool, Model | None]:
        assumptions = list(assumptions or ())

        def is_small(model: Model | None) -> bool:
            sizes = map(len, model.domains.values()) if model else ()
            return model is not None and not any(0 < self._end_size < size for size in sizes)

        # A proof shows at once that there is no model.
        outcome = _run(goal, assumptions, self._timeout, verbose)
        if outcome.status.is_satisfied and not is_small(outcome.model):
            outcome = _run(goal, assumptions, self._timeout, verbose, "finite-model")
        return (True, outcome.model) if is_small(outcome.model) else (False, None)


class ModelBuilderCommand(api.BaseModelBuilderCommand):
    """A goal and assumptions, with a model builder. `model()` gives the tables as text."""

    def __init__(
        self,
        goal: logic.Expression | None = None,
        assumptions: Assumptions = None,
        max_models: int = 500,
        model_builder: ModelBuilder | None = None,
    ) -> None:
        super().__init__(model_builder or ModelBuilder(max_models), goal, assumptions)

    @property
    def valuation(self) -> Valuation | None:
        """The model as NLTK evaluates in it. A function is the relation of its arguments and values."""
        return self.model("valuation")

    def _decorate_model(
        self, model: Model | None, format: str | None = None
    ) -> Valuation | str | None:
        if model is None or format != "valuation":
            return model and str(model)
        elements = model.domains["$i"]
        letters: dict[object, str] = {
            it: chr(ord("a") + at % 26) + str(at // 26 or "") for at, it in enumerate(elements)
        }
        # NLTK's domain is what the relations hold, so one of them holds everything.
        everything = "element" + "_" * max((name.count("_") + 1 for name in model), default=0)
        pairs: list[tuple[str, object]] = [(everything, {(it,) for it in letters.values()})]
        for table in model.tables.values():
            rows = [(*at, table(*at)) for at in product(elements, repeat=len(table.arguments))]
            if not table.arguments:
                # NLTK takes a name such as `a` for a variable, and so Mace's are in capitals.
                name = table.symbol.upper() if logic.is_indvar(table.symbol) else table.symbol
                pairs.append((name, letters.get(table(), table())))
            else:
                held = [row[:-1] for row in rows if row[-1]] if table.result == "$o" else rows
                pairs.append((table.symbol, {tuple(map(letters.get, row)) for row in held}))
        return Valuation(pairs)
