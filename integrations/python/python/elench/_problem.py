"""Problems, from text, files and formulas."""

from __future__ import annotations

import os
import re
from collections.abc import Iterable, Mapping
from contextlib import suppress
from pathlib import Path
from typing import TYPE_CHECKING, TypeAlias

from . import _native
from ._status import Error, require_version
from ._terms import BOOL, Expr, converted
from ._tptp import Printer

if TYPE_CHECKING:
    from typing_extensions import Self

PICKLE_VERSION = 1

Text: TypeAlias = str | bytes | os.PathLike[str]
Axioms: TypeAlias = Expr | Iterable[Expr | bool] | Mapping[str, Expr]


def path_of(source: Text) -> Path | None:
    """A string is a path if there is such a file, or if it could be no text of the prover's."""
    if isinstance(source, str):
        is_path = "\n" not in source and ("(" not in source or os.path.isfile(source))
        return Path(source) if source and is_path else None
    if isinstance(source, bytes | os.PathLike):
        return None if isinstance(source, bytes) else Path(source)
    raise TypeError(f"expected text, bytes or a path, not {source!r}")


def bytes_of(source: Text) -> bytes:
    if path := path_of(source):
        return path.read_bytes()
    return source if isinstance(source, bytes) else str(source).encode()


class Problem:
    """A problem in TPTP, SMT-LIB, DIMACS or AIGER, read and type-checked. It never changes.

    The source is the text, as a string or as a file's bytes, or a path. An `include` may name any
    file that the process can read, and is also sought in `include_dirs`.
    """

    def __init__(
        self, source: Text = "", *, include_dirs: Iterable[str | os.PathLike[str]] = ()
    ) -> None:
        path, text = path_of(source), bytes_of(source)
        folders = [os.path.abspath(folder) for folder in include_dirs]
        # A pipe cannot be read twice.
        is_file = path is not None and path.is_file()
        self._native = _native.Problem.read(path or "input", None if is_file else text, folders)
        if path:
            above = path.absolute().parents
            folders = [str(above[0]), *folders, *map(str, above[2:3])]
        self._origin = (str(path or "input"), text, folders)
        self._additions: tuple[str, ...] = ()

    @property
    def name(self) -> str:
        """What reports call it: its file's name without the ending."""
        return self._native.name()

    @property
    def warnings(self) -> list[str]:
        """Diagnostics about input that is valid but suspect, such as a likely misspelling."""
        return self._native.warnings()

    def extended(self, axioms: str | Axioms) -> Self:
        """This with more TPTP statements, or with formulas as axioms. Nothing is read again.

        A dictionary gives the formulas their names.
        """
        if isinstance(axioms, Mapping):
            named = axioms.items()
        elif not isinstance(axioms, str):
            first = sum(text.count(", axiom, ") for text in self._additions)
            formulas = [axioms] if isinstance(axioms, Expr) else axioms
            named = {f"axiom_{at}": it for at, it in enumerate(formulas, first)}.items()
        if not isinstance(axioms, str):
            axioms = self._printer().statements(
                (name, "axiom", converted(it, BOOL)) for name, it in named
            )
        larger = object.__new__(type(self))
        larger._native, larger._origin = self._native.extended(axioms), self._origin
        larger._additions = (*self._additions, axioms)
        return larger

    def _with_goal(self, goal: Expr | bool | str, role: str) -> Problem:
        """A string is TPTP: statements, or one bare formula."""
        if not isinstance(goal, str):
            return self.extended(
                self._printer().statements([("goal", role, converted(goal, BOOL))])
            )
        unquoted = re.sub(r"""'(\\.|[^'\\])*'|"(\\.|[^"\\])*\"""", "", goal)
        if re.search(r"\)\s*\.", unquoted):
            return self.extended(goal)
        is_typed = re.search(r"\[[^\]]*:|\$(?!true|false)", unquoted)
        language = "thf" if re.search("[@^]", unquoted) else "tff" if is_typed else "fof"
        # A numeral is a number, unless the problem has it as an individual.
        if language == "fof" and re.search(r"\b\d", unquoted):
            with suppress(Error):
                return self.extended(f"tff(goal, {role}, {goal}\n).")
        return self.extended(f"{language}(goal, {role}, {goal}\n).")

    def _printer(self) -> Printer:
        return Printer(any(text.startswith("tff(") for text in self._additions))

    def __repr__(self) -> str:
        return f"<{type(self).__name__} {self.name}>"

    def __getstate__(self) -> tuple[int, tuple[str, bytes, list[str]], tuple[str, ...]]:
        return PICKLE_VERSION, self._origin, self._additions

    def __setstate__(
        self, state: tuple[int, tuple[str, bytes, list[str]], tuple[str, ...]]
    ) -> None:
        require_version(state[0], PICKLE_VERSION, "problem")
        _, self._origin, self._additions = state
        self._native = _native.Problem.read(*self._origin)
        for text in self._additions:
            self._native = self._native.extended(text)
