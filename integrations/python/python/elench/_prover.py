"""Proving, checking and transforming. Each call releases the GIL, and Ctrl-C stops it."""

from __future__ import annotations

import os
import time
import warnings
from collections.abc import Iterable
from dataclasses import replace
from typing import TYPE_CHECKING, TypeAlias

from . import _native
from ._model import Model
from ._outcome import Objection, Outcome, Verdict
from ._problem import Axioms, Problem, Text, bytes_of
from ._settings import Options, Settings
from ._status import Status
from ._terms import Expr

if TYPE_CHECKING:
    from typing_extensions import Unpack

Source: TypeAlias = Problem | Text | Expr | bool

# Tried when the problem is satisfiable but no model came with that. It takes a fifth of a second at most.
SMALL_MODELS = "engine=finite-model,slice=200"
EMPTY = Problem()


def problem_of(source: Source, axioms: Axioms | None = None, role: str = "conjecture") -> Problem:
    if isinstance(source, Expr | bool):
        theory = EMPTY if axioms is None else EMPTY.extended(axioms)
        return theory._with_goal(source, role)
    problem = source if isinstance(source, Problem) else Problem(source)
    return problem if axioms is None else problem.extended(axioms)


def prove(
    problem: Source,
    axioms: Axioms | None = None,
    *,
    time_limit: float | None = 60,
    memory_limit: int = 1024,
    cores: int = 1,
    engine: str = "auto",
    strategy: str | None = None,
    answers: int = 1,
    check: bool = True,
) -> Outcome:
    """Searches for a proof or a model, until one is found or a limit is reached.

    Args:
        problem: Text in TPTP, SMT-LIB, DIMACS or AIGER, a path, a `Problem`, or a formula to be proved.
        axioms: Formulas to assume besides. A dictionary gives them names.
        time_limit: In seconds of wall time, or None.
        memory_limit: In megabytes, by the searches' own count.
        cores: With one, the same problem always gives the same answer.
        engine: `auto`, `saturation`, `herbrand`, `egraph`, `ring`, `finite-model`, `induction`,
            `bdd` or `circuit`.
        strategy: One strategy string to run in place of the schedule.
        answers: How many different answers to a question to look for.
        check: Whether an answer must pass the kernel.

    Raises:
        Error: If the problem cannot be read. A limit is no error, but a status.
    """
    settings = Settings(time_limit, memory_limit, cores, engine, strategy, answers, check)
    posed, start = problem_of(problem, axioms), time.monotonic()
    found = _native.prove(posed._native, settings)
    is_free = engine == "auto" and strategy is None
    is_bare = Status(found.status()).is_satisfied and found.model() is None
    if is_free and is_bare and not found.faults():
        left = time_limit and max(time_limit - (time.monotonic() - start), 1e-9)
        other = _native.prove(
            posed._native, replace(settings, time_limit=left, strategy=SMALL_MODELS)
        )
        found = found if other.model() is None else other
    return Outcome(posed, found)


def check(
    problem: Source,
    solution: Outcome | Text,
    *,
    strict: bool = False,
    time_limit: float | None = 60,
    memory_limit: int = 1024,
    cores: int = 1,
) -> Verdict:
    """Checks a proof, a model or a saturation in TSTP, from elench or another prover.

    With `strict`, a valid proof is also bad if it breaks a rule of form.
    """
    text = solution.render().encode() if isinstance(solution, Outcome) else bytes_of(solution)
    settings = Settings(time_limit, memory_limit, cores)
    status, objections = _native.check(problem_of(problem)._native, text, strict, settings)
    return Verdict(Status(status), tuple(Objection(*objection) for objection in objections))


def clausify(problem: Source, *, time_limit: float | None = 60, memory_limit: int = 1024) -> str:
    """The clauses of the axioms and the negated conjecture, in TPTP. A formula is an axiom here."""
    settings = Settings(time_limit, memory_limit)
    text, is_lossy = _native.clausify(problem_of(problem, role="axiom")._native, settings)
    if is_lossy:
        warnings.warn("these clauses may have a model though the problem has none", stacklevel=2)
    return text


def eliminate(
    problem: Source,
    method: str = "auto",
    *,
    time_limit: float | None = 60,
    memory_limit: int = 1024,
) -> str:
    """The problem in TPTP, with each formula of linear arithmetic freed of its quantifiers.

    The method is `auto`, `dense-order`, `fourier-motzkin`, `ferrante-rackoff` or `cooper`.
    """
    settings = Settings(time_limit, memory_limit)
    return _native.eliminate(problem_of(problem, role="axiom")._native, method, settings)


def normalize(
    problem: Source, to: str, *, time_limit: float | None = 60, memory_limit: int = 1024
) -> str:
    """The problem in TPTP, in the form `nnf`, `cnf`, `dnf`, `prenex` or `skolem`.

    A formula is an axiom here.
    """
    settings = Settings(time_limit, memory_limit)
    return _native.normalize(problem_of(problem, role="axiom")._native, to, settings)


def interpolate(
    problem: Source,
    axioms: Axioms | None = None,
    *,
    time_limit: float | None = 60,
    memory_limit: int = 1024,
    cores: int = 1,
) -> str | None:
    """A formula in TPTP between the axioms and the conjecture, in the symbols that they share.

    There is none if the conjecture does not follow.
    """
    settings = Settings(time_limit, memory_limit, cores)
    return _native.interpolate(problem_of(problem, axioms)._native, settings)


class Theory(Problem):
    """Axioms that are read once and asked many questions: formulas, text, or a path.

    The keywords of its methods are those of `prove`.
    """

    def __init__(
        self, axioms: Axioms | Text = "", *, include_dirs: Iterable[str | os.PathLike[str]] = ()
    ) -> None:
        if isinstance(axioms, str | bytes | os.PathLike):
            super().__init__(axioms, include_dirs=include_dirs)
        else:
            super().__init__(include_dirs=include_dirs)
            vars(self).update(vars(self.extended(axioms)))

    def prove(self, conjecture: Expr | bool | str, **options: Unpack[Options]) -> Outcome:
        """Whether the conjecture follows. A string is TPTP: one formula, or statements."""
        return prove(self._with_goal(conjecture, "conjecture"), **options)

    def ask(self, question: Expr | str, **options: Unpack[Options]) -> Outcome:
        """Proves a formula that begins with `Exists`, and gives its variables' values as `answers`."""
        return prove(self._with_goal(question, "question"), **options)

    def model(self, **options: Unpack[Options]) -> Model | None:
        """A model of the axioms, if one is found. `prove(theory)` also tells why there is none."""
        return prove(self, **options).model

    def _with_goal(self, goal: Expr | bool | str, role: str) -> Problem:
        if self._native.has_goal():
            raise ValueError("a theory with a conjecture or a question cannot be asked another")
        return super()._with_goal(goal, role)
