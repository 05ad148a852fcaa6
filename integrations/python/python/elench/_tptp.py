"""Expressions as TPTP text. They go through the prover's reader, and so get a file's checks."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterable
from typing import TYPE_CHECKING

from ._status import Error, Status

if TYPE_CHECKING:
    from ._terms import Expr, Function, Sort

# Parts that an expression shares are written out each time, and count each time.
MOST_NODES = 10_000_000
INFIX = {"&", "|", "=>", "<=>", "<~>", "="}
PLAIN = re.compile(r"[a-z]\w*", re.ASCII)


def quoted(name: str) -> str:
    if PLAIN.fullmatch(name):
        return name
    return "'" + name.replace("\\", "\\\\").replace("'", "\\'") + "'"


class Printer:
    """Gathers the declarations that the expressions so far need."""

    def __init__(self, is_typed: bool = False) -> None:
        self.symbols: dict[Function, None] = {}
        self.sorts: dict[Sort, None] = {}
        self.is_typed = is_typed

    def sort(self, sort: Sort) -> str:
        if sort.is_builtin:
            return sort.name
        self.sorts[sort] = None
        return quoted(sort.name)

    def expression(self, root: Expr) -> str:
        if root.size > MOST_NODES:
            message = f"error: written out, the expression has more than {MOST_NODES:,} parts"
            raise Error(Status.INPUT_ERROR, message)
        out: list[str] = []
        names: dict[Function | str, str] = {}
        taken: set[str] = set()
        bound: Counter[Function | str] = Counter()
        # Text, an expression, or the variables whose scope ends.
        pending: list[str | Expr | list[Function | str]] = [root]
        while pending:
            item = pending.pop()
            if isinstance(item, str):
                out.append(item)
            elif isinstance(item, list):
                bound.subtract(item)
            elif item.head in ("!", "?"):
                binders = {part.head: part.sort for part in item.parts[:-1]}
                for head in (head for head in binders if head not in names):
                    names[head] = _variable(str(head), taken)
                listed = ",".join(self.binder(names[head], sort) for head, sort in binders.items())
                out.append(f"({item.head} [{listed}] : ")
                bound.update(binders.keys())
                pending += [list(binders), ")", item.parts[-1]]
            elif bound.get(item.head):
                out.append(names[item.head])
            else:
                opening, between = self.punctuation(item)
                out.append(opening)
                for at, part in enumerate(reversed(item.parts)):
                    pending += [between if at else ")", part]
        return "".join(out)

    def binder(self, name: str, sort: Sort) -> str:
        if self.sort(sort) == "$i":
            return name
        self.is_typed = True
        return f"{name}: {self.sort(sort)}"

    def punctuation(self, node: Expr) -> tuple[str, str]:
        """What comes before its parts, and between them."""
        if not isinstance(node.head, str):
            self.symbols[node.head] = None
            word = quoted(node.head.name)
        elif node.head in INFIX:
            return "(", f" {node.head} "
        elif node.head == "~":
            return "(~ ", ""
        else:
            word = node.head
            self.is_typed |= word not in ("$true", "$false")
        return word + "(" * bool(node.parts), ","

    def declaration(self, symbol: Function) -> str:
        arguments, result = [self.sort(own) for own in symbol.arguments], self.sort(symbol.result)
        self.is_typed |= result not in ("$i", "$o") or bool(set(arguments) - {"$i"})
        domain = f"({' * '.join(arguments)}) > " if arguments else ""
        return f"{quoted(symbol.name)}: {domain}{result}"

    def statements(self, formulas: Iterable[tuple[str, str, Expr]]) -> str:
        """Each formula comes with its name and role."""
        lines = [f"{quoted(name)}, {role}, {self.expression(it)}" for name, role, it in formulas]
        symbols = list(map(self.declaration, self.symbols))
        language = "tff" if self.is_typed else "fof"
        # Without its declaration, a symbol over individuals would pass for any other of its name.
        types = [*(f"{quoted(sort.name)}: $tType" for sort in self.sorts), *symbols]
        lines[:0] = (f"declaration, type, {line}" for line in types if self.is_typed)
        return "".join(f"{language}({line}).\n" for line in lines)


def _variable(name: str, taken: set[str]) -> str:
    stem = re.sub(r"\W", "_", name, flags=re.ASCII)
    stem = stem[0].upper() + stem[1:] if stem[0].isalpha() else "X" + stem
    while stem in taken:
        stem += f"_{len(taken)}"
    taken.add(stem)
    return stem
