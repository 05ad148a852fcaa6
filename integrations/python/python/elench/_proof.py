"""A refutation as data."""

from __future__ import annotations

import html
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import overload


@dataclass(frozen=True)
class Step:
    """One step of a proof. Steps refer to each other by their places in it."""

    formula: str
    """What it states, in TPTP. A free variable is universal."""
    rule: str
    """The name of the inference, or `input`. Releases may add and rename inferences."""
    input: str | None
    """For an input formula, its name."""
    parents: tuple[int, ...]
    instances: tuple[tuple[int, dict[str, str]], ...]
    """The parents that it takes instances of, each with terms for variables."""


class Proof(Sequence[Step]):
    """The steps of a refutation. Parents come before their children, and the last is `$false`.

    It prints for people, with fewer steps and numbers of its own.
    """

    def __init__(self, steps: Sequence[Step], render: Callable[[str], str]) -> None:
        self._steps, self._render = tuple(steps), render

    def __len__(self) -> int:
        return len(self._steps)

    @overload
    def __getitem__(self, place: int) -> Step: ...
    @overload
    def __getitem__(self, place: slice) -> Sequence[Step]: ...
    def __getitem__(self, place: int | slice) -> Step | Sequence[Step]:
        return self._steps[place]

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Proof) and self._steps == other._steps

    def __repr__(self) -> str:
        return f"<Proof of {len(self)} steps>"

    def __str__(self) -> str:
        return self._render("text").partition("\n\n")[2].rstrip()

    def _repr_html_(self) -> str:
        return f"<pre>{html.escape(str(self))}</pre>"
