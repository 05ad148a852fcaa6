"""The limits and choices of one run."""

from dataclasses import dataclass
from typing import TypedDict


class Options(TypedDict, total=False):
    """The keywords of `prove`, which explains them."""

    time_limit: float | None
    memory_limit: int
    cores: int
    engine: str
    strategy: str | None
    answers: int
    check: bool


@dataclass(frozen=True)
class Settings:
    time_limit: float | None = 60
    memory_limit: int = 1024
    cores: int = 1
    engine: str = "auto"
    strategy: str | None = None
    answers: int = 1
    check: bool = True

    def __post_init__(self) -> None:
        if self.time_limit is not None and not self.time_limit > 0:
            raise ValueError(
                f"time_limit must be positive, or None for no limit, not {self.time_limit}"
            )
        for name in ("memory_limit", "cores", "answers"):
            if getattr(self, name) < 1:
                raise ValueError(f"{name} must be at least 1, not {getattr(self, name)}")
