"""Greedy covers: always next the slice that is expected to solve most new problems per tick."""

from collections import Counter
from dataclasses import dataclass

import numpy as np

from .adam import Floats

SLICES = [20, 50, 120, 300, 700, 1500]
# The chances take runs to be independent, but these engines differ little from run to run.
MOST_SLICES = {"finite-model": 4, "herbrand": 8, "elimination": 1}


@dataclass
class Cover:
    """The chosen strategies with the places of their slices, and each problem's chance to stay open."""

    picks: list[tuple[int, int]]
    open_chances: Floats


def left_open(chances: Floats, picks: list[tuple[int, int]]) -> Floats:
    missed: Floats = np.prod([1 - chances[size, strategy] for strategy, size in picks], axis=0)
    return missed


def greedy(chances: Floats, engines: list[str], budget: float, start_up: float) -> Cover:
    """`chances` is by slice, strategy and problem. A chosen strategy may grow, but not run twice."""
    costs = np.array(SLICES) + start_up
    chosen: dict[int, int] = {}
    open_chances = np.ones(chances.shape[2], np.float32)
    while sum(costs[size] for size in chosen.values()) < budget:
        rates = chances @ open_chances / costs[:, None]
        for engine, count in Counter(engines[strategy] for strategy in chosen).items():
            if count >= MOST_SLICES.get(engine, count + 1):
                rates[:, np.array(engines) == engine] = -1
        for strategy, size in chosen.items():
            others = open_chances / (1 - chances[size, strategy])
            gains = (chances[size + 1 :, strategy] - chances[size, strategy]) @ others
            rates[: size + 1, strategy] = -1
            rates[size + 1 :, strategy] = gains / (costs[size + 1 :] - costs[size])
        size, strategy = (int(at) for at in np.unravel_index(rates.argmax(), rates.shape))
        chosen[strategy] = size
        open_chances = left_open(chances, list(chosen.items()))
    return Cover(in_order(chances, chosen, start_up), open_chances)


def in_order(chances: Floats, chosen: dict[int, int], start_up: float) -> list[tuple[int, int]]:
    """Slices have grown since they were chosen, so they are ranked once more."""
    waiting, picks = list(chosen.items()), []
    open_chances = np.ones(chances.shape[2], np.float32)
    while waiting:
        rates = [chances[z, s] @ open_chances / (SLICES[z] + start_up) for s, z in waiting]
        strategy, size = waiting.pop(int(np.argmax(rates)))
        picks.append((strategy, size))
        open_chances *= 1 - chances[size, strategy]
    return picks


def cross_validate(
    chances: Floats, engines: list[str], problems: int, budget: float, start_up: float
) -> float:
    """The problems expected solved by covers that were not chosen on them, over three folds."""
    folds = np.arange(chances.shape[2]) % problems % 3
    solved = 0.0
    for fold in range(3):
        cover = greedy(
            np.ascontiguousarray(chances[:, :, folds != fold]), engines, budget, start_up
        )
        solved += float((1 - left_open(chances[:, :, folds == fold], cover.picks)).sum())
    return solved * problems / len(folds)
