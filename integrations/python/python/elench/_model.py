"""A model as data."""

from __future__ import annotations

import html
import re
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from itertools import product
from typing import TypeAlias

from . import _native
from ._problem import Problem
from ._settings import Settings
from ._terms import Expr, Function
from ._tptp import Printer

# An element of a sort that is not built in is known by its name.
Value: TypeAlias = bool | int | Fraction | str
Grid: TypeAlias = Sequence[Sequence[object]]
# A table with more cells is shown by its rows alone.
MOST_CELLS = 400


@dataclass(frozen=True)
class Rule:
    """A value that depends on the arguments, in ordinary notation."""

    text: str

    def __str__(self) -> str:
        return self.text


def value_of(text: str) -> Value:
    if re.fullmatch(r"-?\d+([/.]\d+)?", text := text.replace("−", "-")):
        number = Fraction(text)
        return number.numerator if number.denominator == 1 else number
    return {"true": True, "false": False}.get(text, text)


@dataclass(frozen=True)
class Table:
    """The meaning of one symbol. Call it with values: `table("d0", 7)`."""

    symbol: str
    arguments: tuple[str, ...]
    """The names of their sorts."""
    result: str
    rows: dict[tuple[Value, ...], Value]
    """The values that differ from the default."""
    default: Value | Rule
    _domains: Mapping[str, Sequence[str]] = field(default_factory=dict, compare=False, repr=False)

    def __call__(self, *arguments: Value) -> Value:
        is_term = not self.arguments and isinstance(self.default, Rule)
        if len(arguments) != len(self.arguments) and not is_term:
            raise TypeError(
                f"{self.symbol} takes {len(self.arguments)} arguments, not {len(arguments)}"
            )
        for given, sort in zip(arguments, self.arguments, strict=False):
            kind = str if sort in self._domains else int | Fraction
            if not isinstance(given, kind) or given not in self._domains.get(sort, [given]):
                raise KeyError(f"{given!r} is no element of {sort}; Model.evaluate takes terms")
        value = self.rows.get(arguments, self.default)
        if not isinstance(value, Rule):
            return value
        raise LookupError(f"there {self.symbol} is {value}; Model.evaluate works that out")


class Model:
    """A model of the axioms, in which the conjecture, if there is one, is false.

    `domains` has the elements of each sort but the numbers. `tables` has each symbol's meaning by its
    name, or by `name/arity` if an earlier symbol has that name.
    """

    def __init__(
        self,
        problem: Problem,
        domains: Iterable[tuple[str, Sequence[str]]],
        tables: Iterable[_native._Table],
        render: Callable[[str], str],
    ) -> None:
        self._problem, self._render = problem, render
        self.domains = {sort: tuple(elements) for sort, elements in domains}
        self.tables: dict[str, Table] = {}
        for symbol, arguments, result, rows, text in tables:
            default: Value | Rule = self._value(text, result)
            if isinstance(default, str) and text not in self.domains.get(result, ()):
                default = Rule(text)
            listed = {
                tuple(map(self._value, at, arguments)): self._value(value, result)
                for at, value in rows
            }
            key = f"{symbol}/{len(arguments)}" if symbol in self.tables else symbol
            self.tables[key] = Table(
                symbol, tuple(arguments), result, listed, default, self.domains
            )

    def _value(self, text: str, sort: str) -> Value:
        """In an untyped problem, a numeral names an individual."""
        return text if sort in self.domains else value_of(text)

    def evaluate(self, expression: Expr | str, *, time_limit: float | None = 60) -> Value:
        """The value of a closed term or formula over the problem's symbols. A string is TPTP."""
        text = Printer().expression(expression) if isinstance(expression, Expr) else expression
        settings = Settings(time_limit)
        value = _native.evaluate(self._problem._native, self._render("tstp"), text, settings)
        return value if value in self.domains.get("$i", ()) else value_of(value)

    def __iter__(self) -> Iterator[str]:
        return iter(self.tables)

    def __getitem__(self, key: Expr | Function | str) -> Value | Table:
        """The value of an expression or of a constant's name, or else a symbol's table."""
        if isinstance(key, Expr):
            return self.evaluate(key)
        if isinstance(key, Function):
            overload = f"{key.name}/{len(key.arguments)}"
            key = overload if overload in self.tables else key.name
        table = self.tables[key]
        return table if table.arguments or isinstance(table.default, Rule) else table.default

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Model) and (self.domains, self.tables) == (
            other.domains,
            other.tables,
        )

    def __repr__(self) -> str:
        return f"<Model of {len(self.tables)} symbols>"

    def __str__(self) -> str:
        return self._render("text").partition("\n\n")[2].rstrip()

    def _repr_html_(self) -> str:
        sorts = [[sort, ", ".join(elements)] for sort, elements in self.domains.items()]
        constants = [[it.symbol, it.default] for it in self.tables.values() if not it.arguments]
        grids: list[Grid] = [[["sort", "elements"], *sorts], [["constant", "value"], *constants]]
        others = (self._grid(table) for table in self.tables.values() if table.arguments)
        return "".join(_html_table(grid) for grid in [*grids, *others] if len(grid) > 1)

    def _grid(self, table: Table) -> Grid:
        """With the first argument down and the second across, if the table is that small."""
        ranges = [self.domains.get(sort, ()) for sort in table.arguments]
        down, across = ranges[0], list(product(*ranges[1:2]))
        if len(ranges) > 2 or not 0 < len(down) * len(across) <= MOST_CELLS:
            rows = [[", ".join(map(str, at)), value] for at, value in table.rows.items()]
            return [[table.symbol, ""], *rows, ["otherwise", table.default]]
        cells = (
            [one, *(table.rows.get((one, *rest), table.default) for rest in across)] for one in down
        )
        return [[table.symbol, *map("".join, across)], *cells]


def _html_table(grid: Grid) -> str:
    """The first row and the first column are headings."""
    out = "<table>"
    for down, row in enumerate(grid):
        tags = ("td" if down and across else "th" for across in range(len(row)))
        cells = (
            f"<{tag}>{html.escape(str(cell))}</{tag}>" for tag, cell in zip(tags, row, strict=True)
        )
        out += f"<tr>{''.join(cells)}</tr>"
    return out + "</table>"
