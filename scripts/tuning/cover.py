"""Greedy covers: always next the turn that promises most new answers for its ticks.

A problem stands for others like it, which the same strategy is likely but not sure to solve. So a
problem that is covered still counts for a little, and a slice with room to spare for more than a
tight one. Bártek, Chvalovský and Suda (IJCAR 2024) study such regularisation.

A strategy that comes again goes on from where it was, and pays only for the further ticks. So each
beginning of a cover is a cover for a shorter limit.
"""

import heapq
from dataclasses import dataclass

import numpy as np

SLICES = np.array(
    [10, 20, 30, 45, 70, 100, 150, 220, 330, 500, 750, 1100, 1600, 2400]
    + [3500, 5000, 7500, 11000, 16000, 24000, 35000]
)
# What starting a search is taken to cost, in slice units.
START_UP = 10
# The chance that an answer carries over to a like problem, given ticks to spare,
CARRIES_OVER = 0.98
# and how steeply it falls with the logarithm of the ticks that are lacking.
STEEPNESS = 10
# Against fitting single problems: a turn's greatest gain counts for only so much.
FIRST_ANSWER = 0.5
# A turn must promise so many answers for a slice unit. The prover's own rounds come after the last.
LEAST_RATE = 3e-6
SETTLED = 1e-3

# By strategy and problem, the slice units to an answer.
Answers = dict[str, dict[int, float]]
# By problem, what an answer counts.
Worths = dict[int, float]


@dataclass
class Cover:
    """Strategies with their slices, in the order in which to run them."""

    turns: list[tuple[str, int]]

    def slices(self) -> dict[str, int]:
        return dict(self.turns)

    def length(self) -> int:
        return sum(self.slices().values())

    def insert(self, place: int, strategy: str, units: int) -> None:
        """Adds a turn, and drops those that then give their strategy nothing more."""
        self.turns.insert(place, (strategy, units))
        given: dict[str, int] = {}
        kept = []
        for own, amount in self.turns:
            if amount > given.get(own, 0):
                given[own] = amount
                kept.append((own, amount))
        self.turns = kept

    def times(self, answers: Answers, cores: int = 1) -> dict[int, float]:
        """By problem, when it would be solved, in slice units of wall time."""
        free, times = [0.0] * cores, dict[int, float]()
        # By strategy, its slice so far and when that ends.
        given: dict[str, tuple[int, float]] = {}
        for strategy, units in self.turns:
            paid, ready = given.get(strategy, (0, 0.0))
            # A search that is still running keeps its core for the further ticks.
            start = max(free[0], ready)
            free.remove(start)
            heapq.heapify(free)
            for at, spent in answers.get(strategy, {}).items():
                if paid < spent <= units or spent == paid == 0:
                    times[at] = min(times.get(at, np.inf), start + spent - paid)
            given[strategy] = units, start + units - paid
            heapq.heappush(free, given[strategy][1])
        return times

    def solved(self, answers: Answers, limit: float = np.inf, cores: int = 1) -> set[int]:
        return {at for at, time in self.times(answers, cores).items() if time <= limit}


def greedy(answers: Answers, problems: Worths, budget: int) -> tuple[Cover, Worths]:
    """The cover, and what is left of the worth of each problem that it has not settled."""
    strategies, places = list(answers), {at: place for place, at in enumerate(problems)}
    found = [
        (row, places[at], spent)
        for row, times in enumerate(answers.values())
        for at, spent in times.items()
        if at in places
    ]
    table = np.array(found, np.float64).reshape(-1, 3)
    # By answer: its strategy, its problem, its chance at each slice, and that at the slice so far.
    rows, columns = table[:, :2].astype(np.int64).T
    chances = CARRIES_OVER / (1 + (table[:, 2:] / SLICES) ** STEEPNESS)
    reached = np.zeros(len(rows))
    left, paid = np.array(list(problems.values())), np.full(len(strategies), -START_UP)
    cover = Cover([])
    while cover.length() < budget and (is_open := left[columns] > SETTLED).any():
        rows, columns, chances, reached = (a[is_open] for a in (rows, columns, chances, reached))
        gains = np.maximum(chances - reached[:, None], 0) * (left[columns] / (1 - reached))[:, None]
        starts = np.flatnonzero(np.diff(rows, prepend=-1))
        sums, greatest = np.add.reduceat(gains, starts), np.maximum.reduceat(gains, starts)
        costs = np.maximum(SLICES - paid[rows[starts], None], 1)
        rates = (sums - (1 - FIRST_ANSWER) * greatest) / costs
        best, size = divmod(int(rates.argmax()), len(SLICES))
        if rates[best, size] < LEAST_RATE:
            break
        row = rows[starts[best]]
        own, paid[row] = rows == row, SLICES[size]
        left[columns[own]] *= (1 - chances[own, size]) / (1 - reached[own])
        reached[own] = chances[own, size]
        if cover.turns and cover.turns[-1][0] == strategies[row]:
            cover.turns.pop()
        cover.turns.append((strategies[row], int(paid[row])))
    return cover, {at: rest for at, rest in zip(problems, left, strict=True) if rest > SETTLED}


def cross_validate(answers: Answers, problems: Worths, limit: int) -> int:
    """The problems solved by covers that were not chosen on them, over five folds."""
    folds = [{at for at in problems if at % 5 == fold} for fold in range(5)]
    rests = ({at: problems[at] for at in problems.keys() - fold} for fold in folds)
    covers = (greedy(answers, rest, limit)[0] for rest in rests)
    return sum(len(c.solved(answers, limit) & f) for c, f in zip(covers, folds, strict=True))
