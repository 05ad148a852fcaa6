"""The functions that make expressions, named as in other solvers' Python packages."""

from collections.abc import Iterable
from itertools import combinations

from ._terms import (
    BOOL,
    INDIVIDUAL,
    INT,
    REAL,
    Expr,
    Function,
    Operand,
    Sort,
    connective,
    converted,
    unified,
)

Operands = Operand | Iterable[Operand]


def _flat(groups: Iterable[Operands]) -> list[Operand]:
    nested = (
        group if isinstance(group, Iterable) and not isinstance(group, str) else [group]
        for group in groups
    )
    return [operand for group in nested for operand in group]


def Predicate(name: str, *sorts: Sort) -> Function:
    """A function from these sorts to `BOOL`."""
    return Function(name, *sorts, BOOL)


def Const(name: str, sort: Sort = INDIVIDUAL) -> Expr:
    """A constant. Under a quantifier that lists it, it is a variable."""
    return Function(name, sort)()


def Consts(names: str, sort: Sort = INDIVIDUAL) -> tuple[Expr, ...]:
    """A constant for each name, between spaces or commas."""
    return tuple(Const(name, sort) for name in names.replace(",", " ").split())


def Bool(name: str) -> Expr:
    """A proposition."""
    return Const(name, BOOL)


def Bools(names: str) -> tuple[Expr, ...]:
    """A proposition for each name."""
    return Consts(names, BOOL)


def Int(name: str) -> Expr:
    """An integer constant."""
    return Const(name, INT)


def Ints(names: str) -> tuple[Expr, ...]:
    """An integer constant for each name."""
    return Consts(names, INT)


def Real(name: str) -> Expr:
    """A real constant."""
    return Const(name, REAL)


def Reals(names: str) -> tuple[Expr, ...]:
    """A real constant for each name."""
    return Consts(names, REAL)


def And(*parts: Operands) -> Expr:
    """All of the formulas, given one by one or in lists. Of none, it is true."""
    return connective("&", *(_flat(parts) or [True]))


def Or(*parts: Operands) -> Expr:
    """Any of the formulas, given one by one or in lists. Of none, it is false."""
    return connective("|", *(_flat(parts) or [False]))


def Not(formula: Operand) -> Expr:
    """The negation."""
    return connective("~", formula)


def Implies(premise: Operand, conclusion: Operand) -> Expr:
    """If the first, then the second."""
    return connective("=>", premise, conclusion)


def Iff(left: Operand, right: Operand) -> Expr:
    """Both formulas or neither."""
    return connective("<=>", left, right)


def Xor(left: Operand, right: Operand) -> Expr:
    """Just one of the formulas."""
    return connective("<~>", left, right)


def If(condition: Operand, then: Operand, otherwise: Operand) -> Expr:
    """One of two terms or formulas. A problem that has this is translated to first-order logic."""
    cases = unified(then, otherwise)
    return Expr("$ite", cases[0].sort, [converted(condition, BOOL), *cases])


def Distinct(*terms: Operands) -> Expr:
    """That no two of the terms are equal."""
    pairs = (unified(*pair) for pair in combinations(_flat(terms), 2))
    return And(one != other for one, other in pairs)


def ForAll(variables: Expr | Iterable[Expr], body: Operand) -> Expr:
    """That the body holds for all values of these constants."""
    return _quantified("!", variables, body)


def Exists(variables: Expr | Iterable[Expr], body: Operand) -> Expr:
    """That the body holds for some values of these constants."""
    return _quantified("?", variables, body)


def _quantified(sign: str, variables: Expr | Iterable[Expr], body: Operand) -> Expr:
    bound = []
    for variable in _flat([variables]):
        if (
            not (isinstance(variable, Expr) and isinstance(variable.head, Function))
            or variable.parts
        ):
            raise TypeError(
                f"a quantifier binds constants, as `Const` makes them, not {variable!r}"
            )
        bound.append(variable)
    formula = converted(body, BOOL)
    return Expr(sign, BOOL, [*bound, formula]) if bound else formula
