"""What the scripts share: problem lists, SZS statuses, one measured run, and many runs at once."""

import csv
import os
import signal
import subprocess
import tempfile
import threading
import time
import zlib
from collections.abc import Callable, Iterable, Iterator, Sequence
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple, TypeVar

PROJECT = Path(__file__).resolve().parents[1]
REFUTED = {"Theorem", "Unsatisfiable", "ContradictoryAxioms"}
SATISFIED = {"Satisfiable", "CounterSatisfiable"}

Row = dict[str, str]
Job = TypeVar("Job")
Result = TypeVar("Result")


class Run(NamedTuple):
    """Both output streams together, the exit code, and what the process used."""

    output: str
    exit_code: int
    seconds: float
    cpu_seconds: float
    peak_mb: int


def read_tsv(path: Path) -> list[Row]:
    with path.open(newline="") as file:
        return list(csv.DictReader(file, delimiter="\t", quoting=csv.QUOTE_NONE))


def is_held_out(problem: str) -> bool:
    """Whether the networks are tested on a training problem, and do not learn from it."""
    return zlib.crc32(problem.encode()) % 8 == 0


def run(command: Sequence[str | Path], limit: float | None = None, **environment: str) -> Run:
    """Runs a command, and ends it with all of its children after `limit` seconds."""
    with tempfile.TemporaryFile() as output:
        start = time.monotonic()
        child = subprocess.Popen(
            command,
            stdin=subprocess.DEVNULL,
            stdout=output,
            stderr=subprocess.STDOUT,
            env=os.environ | environment,
            start_new_session=limit is not None,
        )

        def kill() -> None:
            with suppress(ProcessLookupError):
                os.killpg(child.pid, signal.SIGKILL)

        watchdog = threading.Timer(limit or 0, kill)
        if limit is not None:
            watchdog.start()
        _, ending, usage = os.wait4(child.pid, 0)
        seconds = time.monotonic() - start
        if limit is not None:
            watchdog.cancel()
            kill()
        output.seek(0)
        text, code = output.read().decode(errors="replace"), os.waitstatus_to_exitcode(ending)
        return Run(text, code, seconds, usage.ru_utime + usage.ru_stime, usage.ru_maxrss // 1024)


def each(
    work: Callable[[Job], Result], jobs: Iterable[Job], at_once: int, computes: bool = False
) -> Iterator[Result]:
    """The results, in order. Work that `computes` in Python, and does not just wait, is forked."""
    with (ProcessPoolExecutor if computes else ThreadPoolExecutor)(at_once) as pool:
        yield from pool.map(work, jobs, chunksize=20)
