"""Sorts, symbols and expressions. Nothing here recurses, so an expression may have any depth."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from fractions import Fraction
from typing import NoReturn, TypeAlias

from . import _tptp
from ._status import require_version

PICKLE_VERSION = 1


@dataclass(frozen=True)
class Sort:
    """A sort of your own, such as `Sort("person")`. It is never empty."""

    name: str
    is_builtin: bool = False

    def __repr__(self) -> str:
        return self.name


BOOL, INDIVIDUAL, INT, RAT, REAL = (
    Sort(name, True) for name in ("$o", "$i", "$int", "$rat", "$real")
)
# Each can be converted to those after it.
NUMERIC = (INT, RAT, REAL)


@dataclass(frozen=True, init=False)
class Function:
    """`Function("age", person, INT)` takes a person and gives an integer: the last sort is the result.

    Symbols with the same name and sorts are the same.
    """

    name: str
    arguments: tuple[Sort, ...]
    result: Sort

    def __init__(self, name: str, *sorts: Sort) -> None:
        if not isinstance(name, str) or not name:
            raise TypeError(f"a symbol needs a name, not {name!r}")
        if not sorts or not all(isinstance(sort, Sort) for sort in sorts):
            raise TypeError(
                f"{name} needs the sorts of its arguments and of its result, not {sorts}"
            )
        vars(self).update(name=name, arguments=sorts[:-1], result=sorts[-1])

    def __call__(self, *arguments: Operand) -> Expr:
        if len(arguments) != len(self.arguments):
            raise TypeError(
                f"{self.name} takes {len(self.arguments)} arguments, not {len(arguments)}"
            )
        return Expr(self, self.result, map(converted, arguments, self.arguments))

    def __repr__(self) -> str:
        return self.name


class Expr:
    """A term, or a formula, whose sort is `BOOL`.

    Formulas combine with `&`, `|`, `~` and `^`, and numbers with Python's operators.
    `==` and `!=` make formulas too.
    """

    __slots__ = ("head", "parts", "size", "sort")

    def __init__(self, head: Function | str, sort: Sort, parts: Iterable[Expr] = ()) -> None:
        """The head is a symbol, or a word of the TPTP. A quantifier's body is its last part."""
        self.head, self.sort, self.parts = head, sort, tuple(parts)
        self.size: int = min(1 + sum(part.size for part in self.parts), _tptp.MOST_NODES + 1)

    def __bool__(self) -> NoReturn:
        raise TypeError(
            "an elench formula has no truth value in Python. Write &, | and ~ for `and`, `or` and "
            "`not`, with brackets around comparisons: (0 < x) & (x < 9), not 0 < x < 9. "
            "To learn whether it holds, call elench.prove or Model.evaluate"
        )

    def __repr__(self) -> str:
        return _tptp.Printer().expression(self) if self.size <= 10_000 else "<a large expression>"

    def __hash__(self) -> int:
        return object.__hash__(self)

    def __reduce__(self) -> tuple[object, ...]:
        places: dict[int, int] = {}
        nodes: list[Node] = []
        pending = [self]
        while pending:
            waiting = [part for part in pending[-1].parts if id(part) not in places]
            pending += waiting
            if not waiting and id(node := pending.pop()) not in places:
                places[id(node)] = len(nodes)
                nodes.append((node.head, node.sort, [places[id(part)] for part in node.parts]))
        return unpickle, (PICKLE_VERSION, nodes)

    def __eq__(self, other: Operand) -> Expr:  # type: ignore[override]
        sides = unified(self, other)
        return Expr("<=>" if sides[0].sort == BOOL else "=", BOOL, sides)

    def __ne__(self, other: Operand) -> Expr:  # type: ignore[override]
        return ~(self == other)

    def __invert__(self) -> Expr:
        return connective("~", self)

    def __and__(self, other: Operand) -> Expr:
        return connective("&", self, other)

    def __rand__(self, other: Operand) -> Expr:
        return connective("&", other, self)

    def __or__(self, other: Operand) -> Expr:
        return connective("|", self, other)

    def __ror__(self, other: Operand) -> Expr:
        return connective("|", other, self)

    def __xor__(self, other: Operand) -> Expr:
        return connective("<~>", self, other)

    def __rxor__(self, other: Operand) -> Expr:
        return connective("<~>", other, self)

    def __lt__(self, other: Operand) -> Expr:
        return Expr("$less", BOOL, numbers(self, other))

    def __le__(self, other: Operand) -> Expr:
        return Expr("$lesseq", BOOL, numbers(self, other))

    def __gt__(self, other: Operand) -> Expr:
        return Expr("$greater", BOOL, numbers(self, other))

    def __ge__(self, other: Operand) -> Expr:
        return Expr("$greatereq", BOOL, numbers(self, other))

    def __neg__(self) -> Expr:
        return operation("$uminus", self)

    def __abs__(self) -> Expr:
        return operation("$abs", self)

    def __add__(self, other: Operand) -> Expr:
        return operation("$sum", self, other)

    def __radd__(self, other: Operand) -> Expr:
        return operation("$sum", other, self)

    def __sub__(self, other: Operand) -> Expr:
        return operation("$difference", self, other)

    def __rsub__(self, other: Operand) -> Expr:
        return operation("$difference", other, self)

    def __mul__(self, other: Operand) -> Expr:
        return operation("$product", self, other)

    def __rmul__(self, other: Operand) -> Expr:
        return operation("$product", other, self)

    def __truediv__(self, other: Operand) -> Expr:
        return operation("$quotient", self, other)

    def __rtruediv__(self, other: Operand) -> Expr:
        return operation("$quotient", other, self)

    def __floordiv__(self, other: Operand) -> Expr:
        return operation("$quotient_f", self, other)

    def __rfloordiv__(self, other: Operand) -> Expr:
        return operation("$quotient_f", other, self)

    def __mod__(self, other: Operand) -> Expr:
        return operation("$remainder_f", self, other)

    def __rmod__(self, other: Operand) -> Expr:
        return operation("$remainder_f", other, self)

    def __pow__(self, exponent: int) -> Expr:
        if not isinstance(exponent, int) or exponent < 1:
            raise TypeError(f"an exponent must be a positive int, not {exponent!r}")
        power = numbers(self)[0]
        for bit in bin(exponent)[3:]:
            power = power * power * self if bit == "1" else power * power
        return power


Operand: TypeAlias = Expr | bool | int | Fraction | float
Node: TypeAlias = tuple[Function | str, Sort, list[int]]


def unpickle(version: int, nodes: list[Node]) -> Expr:
    require_version(version, PICKLE_VERSION, "expression")
    built: list[Expr] = []
    for head, sort, parts in nodes:
        built.append(Expr(head, sort, [built[at] for at in parts]))
    return built[-1]


def sort_of(operand: Operand) -> Sort:
    if isinstance(operand, Expr):
        return operand.sort
    for kind, sort in ((bool, BOOL), (int, INT), (Fraction, RAT), (float, RAT)):
        if isinstance(operand, kind):
            return sort
    raise TypeError(f"expected an elench expression, a bool or a number, not {operand!r}")


def converted(operand: Operand, sort: Sort) -> Expr:
    """At this sort, which for a number may be wider than its own. A float is read as it prints."""
    own = sort_of(operand)
    if own != sort and not (own in NUMERIC and sort in NUMERIC[NUMERIC.index(own) :]):
        raise TypeError(f"expected the sort {sort}, but {operand!r} has the sort {own}")
    if isinstance(operand, Expr):
        return operand if own == sort else Expr(f"$to_{sort.name[1:]}", sort, [operand])
    if sort == BOOL:
        return Expr("$true" if operand else "$false", BOOL)
    top, bottom = Fraction(str(operand)).as_integer_ratio()
    if sort != REAL:
        return Expr(str(top) if sort == INT else f"{top}/{bottom}", sort)
    sides = [Expr(f"{number}.0", REAL) for number in (top, bottom)]
    return sides[0] if bottom == 1 else Expr("$quotient", REAL, sides)


def unified(*operands: Operand) -> list[Expr]:
    """At one sort, the widest."""
    sort = max(map(sort_of, operands), key=lambda own: NUMERIC.index(own) if own in NUMERIC else 0)
    return [converted(operand, sort) for operand in operands]


def numbers(*operands: Operand) -> list[Expr]:
    parts = unified(*operands)
    if parts[0].sort not in NUMERIC:
        raise TypeError(f"expected a number, but {operands[0]!r} has the sort {parts[0].sort}")
    return parts


def operation(word: str, *operands: Operand) -> Expr:
    parts = numbers(*operands)
    return Expr(word, RAT if (word, parts[0].sort) == ("$quotient", INT) else parts[0].sort, parts)


def connective(word: str, *operands: Operand) -> Expr:
    for operand in operands:
        if sort_of(operand) in NUMERIC:
            raise TypeError(
                f"expected a formula, not the number {operand!r}. In Python, & and | bind more "
                "tightly than comparisons: write (x > 0) & (y > 0)"
            )
    return Expr(word, BOOL, [converted(operand, BOOL) for operand in operands])
