"""Greedy covers: always next the turn that has solved most new problems for its ticks.

A strategy that comes again goes on from where it was, and pays only for the further ticks. So each
beginning of a cover is a cover for a shorter limit.
"""

import heapq
from dataclasses import dataclass

import numpy as np
import numpy.typing as npt

SLICES = np.array(
    [10, 20, 30, 45, 70, 100, 150, 220, 330, 500, 750, 1100, 1600, 2400]
    + [3500, 5000, 7500, 11000, 16000, 24000, 35000]
)
# What starting a search is taken to cost, in slice units.
START_UP = 15
# Against fitting single problems: a turn's first new answer counts for only so much,
FIRST_ANSWER = 0.3
# and the slice must have had this much room to spare.
MARGIN = 1.15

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


def greedy(answers: Answers, problems: Worths, budget: int) -> Cover:
    strategies, columns = list(answers), {at: column for column, at in enumerate(problems)}
    spent = np.full((len(strategies), len(columns)), np.inf, np.float32)
    for row, times in enumerate(answers.values()):
        own = [at for at in times if at in columns]
        spent[row, [columns[at] for at in own]] = [times[at] for at in own]

    measures = np.array([(1.0, worth) for worth in problems.values()])

    def wins(among: npt.NDArray[np.bool_]) -> npt.NDArray[np.float64]:
        """By strategy and slice: how many answers, and their worth."""
        part = MARGIN * spent[:, among]
        return np.stack([(part <= units) @ measures[among] for units in SLICES], 1)

    is_open = np.ones(len(columns), bool)
    cover, gains, paid = Cover([]), wins(is_open), np.full(len(strategies), -START_UP)
    while strategies and cover.length() < budget:
        costs = SLICES - paid[:, None]
        counts, worths = gains[..., 0], gains[..., 1]
        trusted = worths * (1 - (1 - FIRST_ANSWER) / np.maximum(counts, 1))
        rates = np.where((costs > 0) & (counts > 0), trusted / np.maximum(costs, 1), 0)
        row, column = divmod(int(rates.argmax()), len(SLICES))
        if rates[row, column] <= 0:
            break
        paid[row] = SLICES[column]
        if cover.turns and cover.turns[-1][0] == strategies[row]:
            cover.turns.pop()
        cover.turns.append((strategies[row], int(paid[row])))
        is_new = is_open & (spent[row] <= paid[row])
        gains -= wins(is_new)
        is_open &= ~is_new
    return cover


def cross_validate(answers: Answers, problems: Worths, limit: int) -> int:
    """The problems solved by covers that were not chosen on them, over five folds."""
    folds = [{at for at in problems if at % 5 == fold} for fold in range(5)]
    rests = ({at: problems[at] for at in problems.keys() - fold} for fold in folds)
    covers = (greedy(answers, rest, limit) for rest in rests)
    return sum(len(c.solved(answers, limit) & f) for c, f in zip(covers, folds, strict=True))
