"""How a run ends, and the exception for input that cannot be used."""

import re
from enum import Enum


class _Word(str, Enum):
    def __str__(self) -> str:
        return str(self.value)

    def __format__(self, specification: str) -> str:
        return format(self.value, specification)


class Status(_Word):
    """An SZS status. Each equals its word: `Status.THEOREM == "Theorem"`."""

    THEOREM = "Theorem"
    UNSATISFIABLE = "Unsatisfiable"
    COUNTER_SATISFIABLE = "CounterSatisfiable"
    SATISFIABLE = "Satisfiable"
    TIMEOUT = "Timeout"
    MEMORY_OUT = "MemoryOut"
    GAVE_UP = "GaveUp"
    USER = "User"
    INAPPROPRIATE = "Inappropriate"
    SYNTAX_ERROR = "SyntaxError"
    TYPE_ERROR = "TypeError"
    INPUT_ERROR = "InputError"
    OS_ERROR = "OSError"
    ERROR = "Error"
    VERIFIED_GOOD = "VerifiedGood"
    VERIFIED_BAD = "VerifiedBad"
    UNKNOWN = "Unknown"

    @property
    def is_refuted(self) -> bool:
        """Whether this is `Theorem` or `Unsatisfiable`."""
        return self in (Status.THEOREM, Status.UNSATISFIABLE)

    @property
    def is_satisfied(self) -> bool:
        """Whether this is `CounterSatisfiable` or `Satisfiable`."""
        return self in (Status.COUNTER_SATISFIABLE, Status.SATISFIABLE)


class Checked(_Word):
    """How far the kernel vouches for an answer. Only `WHOLLY` is true."""

    WHOLLY = "wholly"
    PARTLY = "partly"
    NO = "no"

    def __bool__(self) -> bool:
        return self is Checked.WHOLLY


class Error(ValueError):
    """Input that cannot be used, or work that a limit has ended. It prints as a diagnostic.

    `status` is the kind of fault. `line` and `column` count from 1, and are None without a place.
    """

    def __init__(self, status: str, message: str) -> None:
        super().__init__(status, message)
        self.status = Status(status)
        place = re.match(r"error: .*?:(\d+):(\d+): ", message)
        self.line = int(place[1]) if place else None
        self.column = int(place[2]) if place else None

    def __str__(self) -> str:
        return str(self.args[1])


def require_version(stored: int, known: int, what: str) -> None:
    if stored > known:
        message = f"error: this {what} was pickled by a later release of elench"
        raise Error(Status.INPUT_ERROR, message)
