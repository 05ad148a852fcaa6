"""Uses the forecast to propose strategies, and to pick the problems worth trying them on."""

import random
from itertools import islice

import numpy as np

from .adam import Floats
from .forecast import NEVER, Forecast, Runs, groups_of
from .prover import Problem
from .record import Trial
from .space import Family, Space, Strategy, family_of

CANDIDATES = 8
# The share of candidates that have no parents.
STRANGERS = 0.1
# A proposal differs from every strategy tried so far in more options than this.
TOO_CLOSE = {"herbrand": 3, "egraph": 3, "finite-model": 2, "elimination": 99}
USUALLY_TOO_CLOSE = 5
# How often a saturation and a strategy with this engine have a child in which they take turns.
ALTERNATING = {"herbrand": 0.2, "egraph": 0.5}


class Scout:
    def __init__(
        self, space: Space, problems: list[Problem], classes: list[str], trials: list[Trial]
    ) -> None:
        self.space = space
        strategies = [
            space.parse(t.strategy, family_of(classes[next(iter(t.probes))])) for t in trials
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
        self,
        tried: list[Strategy],
        winners: list[tuple[Strategy, float]],
        problems: list[int],
        units: int,
        family: Family,
    ) -> Strategy:
        """Breeds from the weighted winners of all classes, for a chance few of the problems.

        The forecast picks among only a few children: given more, it finds its own errors.
        """

        def is_new(one: Strategy) -> bool:
            least = TOO_CLOSE.get(one["engine"], USUALLY_TOO_CLOSE)
            rivals = (other for other in tried if other["engine"] == one["engine"])
            distances = (sum(v != other.get(name) for name, v in one.items()) for other in rivals)
            return all(distance > least for distance in distances)

        def breed() -> Strategy:
            if not winners or random.random() < STRANGERS:
                return self.space.draw(family)
            one, other = random.choices([s for s, _ in winners], [w for _, w in winners], k=2)
            can_alternate = one["engine"] == "saturation" and "alternation" in family
            if can_alternate and random.random() < ALTERNATING.get(other["engine"], 0):
                one = self.space.alternating(one, other)
            elif (one["engine"] == other["engine"] or "alternate" in one) and random.random() < 0.5:
                mixed = {name: random.choice([v, other.get(name, v)]) for name, v in one.items()}
                one = mixed | {"engine": one["engine"]}
            return self.space.vary(one, family, random.uniform(0, 0.15))

        pool = list(islice(filter(is_new, iter(breed, None)), CANDIDATES))
        targets = random.sample(problems, min(len(problems), 25))
        return pool[int(self.chances(pool, targets, units).sum(1).argmax())]
