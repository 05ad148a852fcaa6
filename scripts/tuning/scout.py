"""Uses the forecast to propose strategies, and to pick the problems worth trying them on."""

import random

import numpy as np

from .adam import Floats
from .forecast import NEVER, Forecast, Runs, groups_of
from .prover import Problem
from .record import Trial
from .space import Space, Strategy

CANDIDATES = 150
GENERATIONS = 3
# A proposal differs from every strategy tried so far in more options than this.
TOO_CLOSE = {"saturation": 6, "herbrand": 4, "finite-model": 3, "elimination": 99}


class Scout:
    def __init__(
        self, space: Space, problems: list[Problem], classes: list[str], trials: list[Trial]
    ) -> None:
        self.space = space
        strategies = [
            space.parse(t.strategy, classes[next(iter(t.probes))] == "arithmetic") for t in trials
        ]
        rows = [(at, *item) for at, trial in enumerate(trials) for item in trial.probes.items()]
        runs = Runs(
            np.array([at for at, _, _ in rows]),
            np.array([problem for _, problem, _ in rows]),
            np.array([probe.ending == "+" for _, _, probe in rows], np.float32),
            np.array([NEVER if p.ending == "x" else p.spent for _, _, p in rows], np.float32),
        )
        self.forecast = Forecast(groups_of(problems, classes), space.vectors(strategies), runs)

    def chances(self, strategies: list[Strategy], problems: list[int], units: int) -> Floats:
        """By strategy and problem."""
        traits = self.forecast.draw_traits(np.tile(problems, 4))
        drawn = self.forecast.chances(traits, self.space.vectors(strategies), units)
        means: Floats = drawn.reshape(len(strategies), 4, -1).mean(1)
        return means

    def propose(
        self, tried: list[Strategy], has_numbers: bool, problems: list[int], units: int
    ) -> Strategy:
        """Breeds a strategy for some of the problems. Which ones is left to chance, for variety."""

        def is_new(one: Strategy) -> bool:
            rivals = (other for other in tried if other["engine"] == one["engine"])
            distances = (sum(v != other[name] for name, v in one.items()) for other in rivals)
            return all(distance > TOO_CLOSE[one["engine"]] for distance in distances)

        targets = random.sample(problems, min(len(problems), 25))
        parents = tried
        for _ in range(GENERATIONS):
            pool = [self.space.draw(has_numbers) for _ in range(CANDIDATES // 3)]
            pool += [
                self.space.vary(parent, has_numbers, random.uniform(0.05, 0.3))
                for parent in random.choices(parents or pool, k=CANDIDATES)
            ]
            pool = [one for one in pool if is_new(one)]
            ranking = np.argsort(-self.chances(pool, targets, units).sum(1))
            parents = [pool[at] for at in ranking[:8]]
        return parents[0]
