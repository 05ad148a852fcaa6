"""The training problems, and single searches on them."""

import argparse
import hashlib
import json
import os
import re
import subprocess
import sys
import time
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from pathlib import Path

from harness import PROJECT, REFUTED, SATISFIED, Job, Result, each, read_tsv

from . import examples

TICKS_PER_SLICE_UNIT = 100_000
# A failed search teaches only if it has had so many slice units.
INSTRUCTIVE = 200
# A search has overrun its slice past so many seconds for each unit, and so many more.
UNIT_SECONDS, SPARE_SECONDS = 0.004, 1.5
# The record knows a problem by its place in these lists, so a new one goes at the end.
LISTS = [
    "train.tsv",
    "large.tsv",
    "hard-train.tsv",
    "field-train.tsv",
    "dialects-train.tsv",
    "smt-train.tsv",
]
# In the place of a class.
REFUSED = "refused"
EXAMPLES = PROJECT / "target/examples-of-searches"


@dataclass(frozen=True)
class Problem:
    path: str
    track: str
    status: str
    rating: float | None

    @property
    def domain(self) -> str:
        return Path(self.path).parent.name

    def examples(self, folder: Path) -> Path:
        """Where its searches leave what they teach."""
        return folder / self.path.replace("/", "-")


@dataclass(frozen=True)
class Option:
    name: str
    group: str
    default: str
    samples: list[str]
    help: str


@dataclass(frozen=True)
class Probe:
    """How a search ended (`+` solved, `-` out of ticks, `x` gave up), after how many slice units."""

    ending: str
    spent: float


def training_problems() -> list[Problem]:
    rows = (row for name in LISTS for row in read_tsv(PROJECT / "scripts/lists" / name))
    return [
        Problem(
            r["problem"],
            r["track"],
            r["status"],
            None if r["rating"] in ("", "?") else float(r["rating"]),
        )
        for r in rows
    ]


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--root", type=Path, default=os.environ.get("TPTP"), help="has Problems/")
    parser.add_argument("--binary", type=Path, default=PROJECT / "target/release/elench")
    parser.add_argument("--examples", type=Path, default=EXAMPLES)
    parser.add_argument("--no-examples", action="store_true", help="probe faster, and keep none")
    parser.add_argument("--jobs", type=int, default=len(os.sched_getaffinity(0)))


class Prover:
    def __init__(self, args: argparse.Namespace) -> None:
        if args.root is None:
            sys.exit("set TPTP or pass --root")
        self.binary: Path = args.binary
        self.root: Path = args.root
        self.jobs: int = args.jobs
        self.examples: Path = args.examples
        self.keeps_examples: bool = not args.no_examples
        # Another network, or a scrambled copy, makes another search of the same strategy.
        self.setting = f"{self.root}{hashlib.sha256(self.binary.read_bytes()).hexdigest()}"

    def example(self, problem: Problem, strategy: str) -> Path:
        """Where a probe that finds a proof leaves its examples."""
        name = hashlib.sha256(f"{self.setting}{strategy}".encode()).hexdigest()[:16]
        return problem.examples(self.examples) / f"{name}.proof"

    def keep_example(self, problem: Problem, strategy: str, log: str, is_proof: bool) -> None:
        path = self.example(problem, strategy)
        if search := examples.parse(log, is_proof):
            path.parent.mkdir(parents=True, exist_ok=True)
            search.save(path if is_proof else path.with_name("last.failure"))

    def options(self) -> list[Option]:
        table = json.loads(subprocess.check_output([self.binary, "strategies", "--json"]))
        return [
            Option(o["name"], o["group"], o["default"], o["samples"], o["help"])
            for o in table["options"]
        ]

    def run(self, problem: Problem, strategy: str, log: str) -> str:
        command = [str(self.binary), "-t", "120", "-m", "4000", "--format=tstp", "-q", "--stats"]
        return subprocess.run(
            [*command, "--strategy", strategy, str(self.root / problem.path)],
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            env={"TPTP": str(self.root), "RUST_LOG": log},
            check=False,
        ).stdout.decode(errors="replace")

    def class_of(self, problem: Problem) -> str:
        output = self.run(problem, "slice=1,sine_depth=1,axiom_cap=1", "info")
        found = re.search(r"schedule: (\S+)", output)
        if found is None:
            print(f"{problem.path} is refused:\n{output}", file=sys.stderr)
        return found[1] if found else REFUSED

    def probe(self, problem: Problem, strategy: str, units: int) -> Probe:
        """Runs a search, and reports a wrong answer, a crash or a rejection as a fault."""
        # The attempts of an induction are many searches, none of which is of the problem.
        teaches = self.keeps_examples and "engine=induction" not in strategy
        log = "warn,examples=trace" if teaches else "warn"
        start = time.monotonic()
        output = self.run(problem, f"{strategy},slice={units}", log)
        seconds = time.monotonic() - start
        found, ticks = re.search(r"SZS status (\w+)", output), re.search(r"% ticks: (\d+)", output)
        status = found[1] if found else "NoStatus"
        spent = int(ticks[1]) / TICKS_PER_SLICE_UNIT if ticks else units
        if seconds > UNIT_SECONDS * units + SPARE_SECONDS:
            cost = f"{seconds:.1f} s for {spent:.0f} units"
            print(f"OVERRUN {cost}: {problem.path} {strategy},slice={units}", flush=True)
        is_right = problem.status == "Unknown" or (status in REFUTED) == (problem.status in REFUTED)
        if status in REFUTED | SATISFIED and is_right:
            self.keep_example(problem, strategy, output, True)
            return Probe("+", spent)
        if status not in ("GaveUp", "MemoryOut"):
            print(f"FAULT {status} {problem.path} {strategy},slice={units}", flush=True)
        elif spent >= INSTRUCTIVE:
            self.keep_example(problem, strategy, output, False)
        return Probe("x" if spent < units else "-", min(spent, units))

    def each(self, work: Callable[[Job], Result], jobs: Iterable[Job]) -> list[Result]:
        return list(each(work, jobs, self.jobs))
