"""What a run gives back."""

from __future__ import annotations

import html
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from . import _native
from ._model import Model
from ._problem import Problem
from ._proof import Proof, Step
from ._settings import Settings
from ._status import Checked, Error, Status, require_version

# A pickle names classes by their modules, and so those names must stay.
PICKLE_VERSION = 1
CALCULI = ("sequent", "tableau", "natural", "hilbert")
PARTS = [
    "status",
    "checked",
    "strategy",
    "proof",
    "model",
    "axioms_used",
    "has_contradictory_axioms",
    "all_answers",
    "faults",
]


class Outcome:
    """A status, and the evidence for it. It is true if there is a proof."""

    def __init__(self, problem: Problem, native: _native.Outcome) -> None:
        self.problem = problem
        # Once unpickled, it has only what is stored: its parts, and its text in each format.
        self._native: _native.Outcome | None = native
        self._stored: dict[str, Any] = {}
        self._texts: dict[str, str | Error] = {}

    def _part(self, name: str) -> Any:
        return self._stored.get(name) if self._native is None else getattr(self._native, name)()

    @property
    def status(self) -> Status:
        """How the run ended."""
        return Status(self._part("status"))

    @property
    def checked(self) -> Checked | None:
        """How far the kernel has checked the answer; None without one."""
        word = self._part("checked")
        return None if word is None else Checked(word)

    @property
    def strategy(self) -> str | None:
        """The strategy that finds the same answer again."""
        text: str | None = self._part("strategy")
        return text

    @cached_property
    def _steps(self) -> list[Step]:
        return [
            Step(
                formula,
                rule,
                name,
                tuple(parents),
                tuple((at, dict(terms)) for at, terms in instances),
            )
            for formula, rule, name, parents, instances in self._part("proof") or ()
        ]

    @property
    def proof(self) -> Proof | None:
        """The refutation, if the status is `Theorem` or `Unsatisfiable`."""
        return Proof(self._steps, self.render) if self._steps else None

    @property
    def model(self) -> Model | None:
        """The model, if one was found. A satisfiable problem may have only infinite ones."""
        parts = self._part("model")
        return None if parts is None else Model(self.problem, parts[0], parts[1], self.render)

    @property
    def axioms_used(self) -> list[str]:
        """The names of the inputs that the proof uses, but for the goals."""
        return list(self._part("axioms_used"))

    @property
    def has_contradictory_axioms(self) -> bool:
        """Whether the proof does without the goal, so that the axioms would prove anything."""
        return bool(self._part("has_contradictory_axioms"))

    @property
    def answers(self) -> list[list[str]]:
        """For a proved question, lists of TPTP terms, of which at least one answers it."""
        return next(iter(self.all_answers), [])

    @property
    def all_answers(self) -> list[list[list[str]]]:
        """Every answer that `prove(..., answers=N)` has led to, each in the form of `answers`."""
        return list(self._part("all_answers"))

    @property
    def faults(self) -> list[str]:
        """Each rejection by the kernel, and each crash of a search. These are faults of the prover."""
        return list(self._part("faults"))

    def render(
        self, format: str = "tstp", *, latex: bool = False, time_limit: float | None = 60
    ) -> str:
        """As the command prints it: in `tstp`, `text`, `json`, `dot`, `html`, `dimacs` or `lean`; or
        in a calculus, which may be LaTeX: `sequent`, `tableau`, `natural` or `hilbert`.

        A calculus takes further searches, each within the time limit. Raises `Error` if the format
        cannot express the evidence.
        """
        if latex or format in CALCULI:
            return self._textbook(format, latex, time_limit)
        if self._native is not None:
            return self._native.render(format)
        if format not in self._texts:
            raise ValueError(f"no format is called {format!r}; there are {', '.join(self._texts)}")
        if isinstance(text := self._texts[format], Error):
            raise Error(*text.args)
        return text

    def _textbook(self, calculus: str, latex: bool, time_limit: float | None) -> str:
        if not self:
            why = f"this format is only for proofs, and the status is {self.status}"
            raise Error(Status.INAPPROPRIATE, why)
        settings = Settings(time_limit, strategy=self.strategy)
        text, status = _native.textbook(self.problem._native, calculus, latex, settings)
        if text is None:
            raise Error(status, "the proof was not found again")
        return text

    def __bool__(self) -> bool:
        return self.status.is_refuted

    def __repr__(self) -> str:
        return f"<Outcome {self.status}>"

    def __str__(self) -> str:
        return self.render("text").rstrip()

    def _repr_html_(self) -> str:
        if (model := self.model) is None:
            return f"<pre>{html.escape(str(self))}</pre>"
        summary = str(self).partition("\n\n")[0]
        return f"<pre>{html.escape(summary)}</pre>{model._repr_html_()}"

    def __getstate__(self) -> tuple[int, Problem, dict[str, Any], dict[str, str | Error]]:
        texts = dict(self._texts)
        for format in _native.Outcome.formats() if self._native else ():
            try:
                texts[format] = self.render(format)
            except Error as error:
                texts[format] = error
        return PICKLE_VERSION, self.problem, {name: self._part(name) for name in PARTS}, texts

    def __setstate__(
        self, state: tuple[int, Problem, dict[str, Any], dict[str, str | Error]]
    ) -> None:
        require_version(state[0], PICKLE_VERSION, "outcome")
        _, self.problem, self._stored, self._texts = state
        self._native = None


@dataclass(frozen=True)
class Objection:
    """What stands against a solution, at a step or as a whole."""

    step: str | None
    reason: str


@dataclass(frozen=True)
class Verdict:
    """The result of `check`. It is true if the solution is good."""

    status: Status
    """`VerifiedGood`, `VerifiedBad` or `Unknown`."""
    objections: tuple[Objection, ...]
    """The first bad step, or each step that could not be settled."""

    def __bool__(self) -> bool:
        return self.status == Status.VERIFIED_GOOD
