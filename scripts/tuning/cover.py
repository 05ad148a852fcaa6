"""Greedy covers: always next the slice that has solved most new problems for its ticks."""

from dataclasses import dataclass

SLICES = [10, 20, 30, 45, 70, 100, 150, 220, 330, 500, 750, 1100, 1600, 2400]
# What starting a slice is taken to cost, in slice units.
START_UP = 15
# Against fitting single problems: a slice's first new answer counts for only so much,
FIRST_ANSWER = 0.3
# and the slice must have had this much room to spare.
MARGIN = 1.15

# By strategy and problem, the slice units to an answer.
Answers = dict[str, dict[int, float]]


@dataclass
class Cover:
    """Strategies with their slices, in the order in which to run them."""

    slices: dict[str, int]

    def solved(self, answers: Answers) -> set[int]:
        pairs = self.slices.items()
        return {at for s, units in pairs for at, spent in answers[s].items() if spent <= units}

    def length(self) -> int:
        return sum(self.slices.values())


def greedy(answers: Answers, problems: set[int], budget: int) -> Cover:
    """A strategy that has been chosen may grow, but never runs twice."""
    cover, unsolved = Cover({}), set(problems)
    while cover.length() < budget:
        best = (0.0, "", 0)
        for strategy, times in answers.items():
            needs = [MARGIN * spent for at, spent in times.items() if at in unsolved]
            paid = cover.slices.get(strategy, -START_UP)
            for units in (units for units in SLICES if units > paid):
                gain = sum(need <= units for need in needs) - 1 + FIRST_ANSWER
                best = max(best, (gain / (units - paid), strategy, units))
        rate, strategy, units = best
        if rate <= 0:
            break
        cover.slices[strategy] = units
        unsolved -= cover.solved(answers)
    return cover


def cross_validate(answers: Answers, problems: set[int], budget: int) -> int:
    """The problems solved by covers that were not chosen on them, over five folds."""
    folds = [{at for at in problems if at % 5 == fold} for fold in range(5)]
    covers = (greedy(answers, problems - fold, budget) for fold in folds)
    return sum(len(cover.solved(answers) & f) for cover, f in zip(covers, folds, strict=True))
