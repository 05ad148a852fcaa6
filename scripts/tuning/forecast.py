"""Guesses how a run would end, to choose which runs to make.

The logarithm of the ticks that a strategy needs on a problem is taken to be skew-logistic. Its middle
is a product of the problem's hidden traits and a linear function of the strategy's options. A run
that ran out of ticks says only that it needs more. The traits are Gaussian beliefs, fitted by
variational inference, so a problem with few runs stays near others of its class and domain.
"""

import math
from dataclasses import dataclass

import numpy as np

from .adam import Adam, Floats, Indexes, sigmoid
from .prover import Problem

TRAITS = 12
STEPS = 500
# The power of the logistic function: luck can make a search much slower, but not much faster.
SKEW = 2
# Below a few slice units, speed no longer matters.
FLOOR = 2.0
# A search that gave up counts as one that needs more than this.
NEVER = 5000.0
# How far the first trait, difficulty, and the second, the spread, may stray from their priors.
DIFFICULTY, SPREAD = 3.0, 0.3
OPTION_PRECISION, GROUP_PRECISION = 70.0, 4.0


@dataclass
class Runs:
    """For each run: a row of the strategies' vectors, a problem, and how it ended."""

    strategies: Indexes
    problems: Indexes
    solved: Floats
    spent: Floats


def groups_of(problems: list[Problem], classes: list[str]) -> Floats:
    """What is known of each problem before any run."""
    labels = [
        (f"class {name}", f"track {p.track}", f"domain {p.domain}", f"unrated {p.rating is None}")
        for p, name in zip(problems, classes, strict=True)
    ]
    columns = {label: at for at, label in enumerate(sorted({x for row in labels for x in row}))}
    groups = np.zeros((len(problems), len(columns) + 2), np.float32)
    for row, problem, own in zip(groups, problems, labels, strict=True):
        row[[columns[label] for label in own]] = 1
        row[-2:] = 4 * (problem.rating or 0), 4 * (problem.rating or 0) ** 0.5
    return groups


def sum_by(indexes: Indexes, rows: Floats, count: int) -> Floats:
    return np.stack([np.bincount(indexes, column, count) for column in rows.T], 1, dtype=np.float32)


class Forecast:
    def __init__(self, groups: Floats, vectors: Floats, runs: Runs) -> None:
        self.rng = np.random.default_rng(0)
        self.groups, self.centre = groups, vectors.mean(0)
        self.effects = 0.02 * self.noise((vectors.shape[1], TRAITS))
        self.priors = np.zeros((groups.shape[1], TRAITS), np.float32)
        self.means = 0.1 * self.noise((len(groups), TRAITS))
        self.log_doubts = np.full((len(groups), TRAITS), -0.5, np.float32)
        adam = Adam([self.means, self.log_doubts, self.priors], 0.05, STEPS)
        slow_adam = Adam([self.effects], 0.01, STEPS)
        centred = vectors - self.centre
        for _ in range(STEPS):
            *gradients, of_effects = self.gradients(centred, runs)
            adam.step(gradients)
            slow_adam.step([of_effects])

    def noise(self, shape: tuple[int, ...]) -> Floats:
        return self.rng.standard_normal(shape, np.float32)

    def draw_traits(self, problems: Indexes) -> Floats:
        doubts = np.exp(self.log_doubts[problems])
        traits = self.groups[problems] @ self.priors + self.means[problems]
        drawn: Floats = traits + doubts * self.noise(doubts.shape)
        return drawn

    def gradients(self, centred: Floats, runs: Runs) -> list[Floats]:
        doubts = np.exp(self.log_doubts)
        jitter = doubts * self.noise(doubts.shape)
        traits = (self.groups @ self.priors + self.means + jitter)[runs.problems]
        loads = (centred @ self.effects)[runs.strategies]
        middle = 4 + DIFFICULTY * (traits[:, 0] + loads[:, 0])
        middle += np.einsum("ij,ij->i", traits[:, 2:], loads[:, 2:])
        spread = np.exp(SPREAD * traits[:, 1])
        margin = (np.log(runs.spent + FLOOR) - middle) / spread
        base = np.minimum(sigmoid(margin), np.float32(0.9999))
        of_answer = base - SKEW * (1 - base)
        of_silence = SKEW * base**SKEW * (1 - base) / (1 - base**SKEW)
        of_margin = np.where(runs.solved > 0, of_answer, of_silence)
        of_middle = -of_margin / spread
        of_spread = runs.solved - of_margin * margin
        of_traits, of_loads = of_middle[:, None] * loads, of_middle[:, None] * traits
        of_traits[:, 0] = of_loads[:, 0] = DIFFICULTY * of_middle
        of_traits[:, 1], of_loads[:, 1] = SPREAD * of_spread, 0
        by_problem = sum_by(runs.problems, of_traits, len(doubts))
        by_strategy = sum_by(runs.strategies, of_loads, len(centred))
        # A group lasso, since most values of most options change little.
        lengths = np.linalg.norm(self.effects, axis=1, keepdims=True)
        return [
            by_problem + self.means,
            by_problem * jitter + doubts * doubts - 1,
            self.groups.T @ by_problem + GROUP_PRECISION * self.priors,
            centred.T @ by_strategy + OPTION_PRECISION * self.effects / (lengths + 0.02),
        ]

    def chances(self, traits: Floats, vectors: Floats, units: int) -> Floats:
        """By strategy and problem: the chance of an answer within a slice."""
        loads = (vectors - self.centre) @ self.effects
        middle = 4 + DIFFICULTY * (loads[:, :1] + traits[:, 0]) + loads[:, 2:] @ traits[:, 2:].T
        return sigmoid((math.log(units + FLOOR) - middle) / np.exp(SPREAD * traits[:, 1])) ** SKEW
