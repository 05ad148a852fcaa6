"""The measurements, kept in the repository so that tuning can go on anywhere.

A line has a commit, a strategy without its slice, and its probes. A probe such as `17+3.2` is a
problem's place in the lists, the ending and the slice units spent.
"""

import lzma
import re
from dataclasses import dataclass

from harness import PROJECT

from .prover import Probe

FILE = PROJECT / "scripts/tuning/measurements.tsv.xz"
HEADER = "elench measurements, version 1"
# The class of each problem, after a digest of the rules that gave it.
CLASSES = FILE.with_name("classes.txt.xz")


@dataclass
class Trial:
    commit: str
    strategy: str
    probes: dict[int, Probe]


def load() -> list[Trial]:
    if not FILE.exists():
        return []
    header, *lines = lzma.decompress(FILE.read_bytes()).decode().splitlines()
    if header != HEADER:
        raise ValueError(f"{FILE} does not begin with `{HEADER}`")
    trials = []
    for line in lines:
        commit, strategy, cells = line.split("\t")
        found = re.findall(r"(\d+)([-+x])([\d.]+)", cells)
        probes = {int(problem): Probe(ending, float(spent)) for problem, ending, spent in found}
        trials.append(Trial(commit, strategy, probes))
    return trials


def save(trials: list[Trial]) -> None:
    lines = [HEADER]
    for trial in trials:
        probes = sorted(trial.probes.items())
        cells = " ".join(f"{at}{probe.ending}{round(probe.spent, 1):g}" for at, probe in probes)
        lines.append(f"{trial.commit}\t{trial.strategy}\t{cells}")
    draft = FILE.with_suffix(".new")
    draft.write_bytes(lzma.compress("\n".join(lines).encode(), preset=1))
    draft.replace(FILE)


def load_classes(digest: str) -> list[str]:
    lines = lzma.decompress(CLASSES.read_bytes()).decode().split() if CLASSES.exists() else []
    return lines[1:] if lines[:1] == [digest] else []


def save_classes(digest: str, classes: list[str]) -> None:
    CLASSES.write_bytes(lzma.compress("\n".join([digest, *classes]).encode()))
