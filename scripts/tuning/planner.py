"""Plans a class's schedule from the measurements, and the probes that would best improve it."""

import random
from dataclasses import dataclass

import numpy as np

from .adam import Floats, Indexes
from .cover import SLICES, cross_validate, greedy
from .forecast import NEVER, Forecast, Runs, groups_of
from .prover import Problem
from .record import Trial
from .space import Space, Strategy

# The slice units in a schedule's first round, and what starting a slice is taken to cost.
BUDGET, START_UP = 5000.0, 6.0
CANDIDATES = 300
# Each problem stands for several, with traits drawn afresh, until a class has this many.
CASES = 2500
# No run is taken to be surer than this.
SUREST = 0.97


@dataclass
class Plan:
    strategies: list[Strategy]
    slices: list[int]
    expected: float
    held_out: float | None


class Planner:
    def __init__(
        self, space: Space, problems: list[Problem], classes: list[str], trials: list[Trial]
    ) -> None:
        self.space, self.classes, self.trials = space, np.array(classes), trials
        self.strategies = [
            space.parse(t.strategy, classes[next(iter(t.probes))] == "arithmetic") for t in trials
        ]
        self.commits = list(dict.fromkeys(trial.commit for trial in trials))
        rows = [(at, *item) for at, trial in enumerate(trials) for item in trial.probes.items()]
        runs = Runs(
            np.array([at for at, _, _ in rows]),
            np.array([problem for _, problem, _ in rows]),
            np.array([probe.ending == "+" for _, _, probe in rows], np.float32),
            np.array([NEVER if p.ending == "x" else p.spent for _, _, p in rows], np.float32),
        )
        vectors = self.vectors(self.strategies, [trial.commit for trial in trials])
        self.forecast = Forecast(groups_of(problems, classes), vectors, runs)

    def vectors(self, strategies: list[Strategy], commits: list[str] | None = None) -> Floats:
        """The network differs between commits, so each has a column. The default is the latest."""
        stamps = np.zeros((len(strategies), len(self.commits)), np.float32)
        for at, strategy in enumerate(strategies):
            column = self.commits.index(commits[at]) if commits else -1
            stamps[at, column] = strategy.get("by_network", "0") != "0"
        return np.hstack([self.space.vectors(strategies), stamps])

    def members(self, name: str) -> Indexes:
        return np.flatnonzero(self.classes == name)

    def chances(self, traits: Floats, strategies: list[Strategy], slices: list[int]) -> Floats:
        return SUREST * self.forecast.chances(traits, self.vectors(strategies), slices)

    def plan(self, name: str, start: list[Strategy], generations: int, validate: bool) -> Plan:
        """Breeds a cover: each generation adds variations of the last one's strategies."""
        members, has_numbers = self.members(name), name == "arithmetic"
        cases = np.tile(members, max(1, CASES // len(members)))
        pool = start
        for generation in range(generations):
            parents = random.choices(pool, k=CANDIDATES) if pool else []
            pool = pool + [self.space.vary(s, has_numbers, random.random() / 3) for s in parents]
            pool += [self.space.draw(has_numbers) for _ in range(CANDIDATES // 3)]
            chances = self.chances(self.forecast.draw_traits(cases), pool, SLICES)
            engines = [strategy["engine"] for strategy in pool]
            cover = greedy(chances, engines, BUDGET, START_UP)
            if generation + 1 < generations:
                pool = [pool[strategy] for strategy, _ in cover.picks]
        return Plan(
            [pool[strategy] for strategy, _ in cover.picks],
            [SLICES[size] for _, size in cover.picks],
            float((1 - cover.open_chances).mean()) * len(members),
            cross_validate(chances, engines, len(members), BUDGET, START_UP) if validate else None,
        )

    def interest(self, name: str, plan: Plan, units: int) -> Floats:
        """What a probe of this length may teach, by problem: little if all solve it, or none."""
        members = self.members(name)
        draws = [self.forecast.draw_traits(members) for _ in range(4)]
        rates = np.array([self.chances(t, plan.strategies, [units])[0].mean(0) for t in draws])
        worth: Floats = (rates**0.6 * (1 - rates) ** 3).mean(0)
        return worth
