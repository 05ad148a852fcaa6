"""Strategies as the tuner handles them: drawn, varied, and turned into vectors."""

import random

import numpy as np

from .adam import Floats
from .prover import Option

Strategy = dict[str, str]
# The groups of options that matter to some classes of problems only.
Family = frozenset[str]

ENGINE_GROUPS = {
    "saturation": ["saturation"],
    "herbrand": ["herbrand"],
    "egraph": ["egraph"],
    "finite-model": ["finite"],
    "induction": ["induction", "saturation", "herbrand"],
}
ENGINE_SHARES = {"saturation": 0.45, "egraph": 0.25, "herbrand": 0.15, "finite-model": 0.15}
UNIT_SHARES = {"saturation": 0.3, "egraph": 0.6, "finite-model": 0.1}
THEORY_SHARES = {"saturation": 0.4, "herbrand": 0.47, "elimination": 0.03, "induction": 0.1}
# Without effect on unit equations.
NOT_FOR_UNITS = {"contrapositives", "decisions", "recall"}
NOT_FOR_UNITS |= {"split_every", "split_backwards", "split_all"}


def family_of(name: str) -> Family:
    """Of a class. Strategies are passed on only between families that differ in `units` at most."""
    is_lowered = name.startswith(("source", "polymorphic", "higher-order"))
    groups = {"arithmetic": name.startswith(("source", "arithmetic")), "lowering": is_lowered}
    groups |= {"alternation": not groups["arithmetic"], "units": name == "unit-equality"}
    return frozenset(group for group, matters in groups.items() if matters)


def shares_of(family: Family) -> dict[str, float]:
    """The engines that can be of use, and how often each is drawn."""
    if "units" in family:
        return UNIT_SHARES
    return THEORY_SHARES if "arithmetic" in family else ENGINE_SHARES


class Space:
    def __init__(self, options: list[Option], engines: list[str] | None) -> None:
        self.engines = engines
        former = (o for o in options if o.group == "former")
        self.current_names = {o.name: o.help.split("`")[1] for o in former}
        self.retired = {o.name for o in options if o.group == "retired"}
        options = [o for o in options if o.group not in ("former", "retired")]
        self.options = [o for o in options if o.name not in ("engine", "slice", "seed", "lemmas")]
        self.defaults = {o.name: o.default for o in options}
        self.queues = [o.name for o in options if o.name.startswith("by_")]
        pairs = [("engine", engine) for engine in (*ENGINE_SHARES, *THEORY_SHARES, "ring")]
        pairs += [(o.name, v) for o in self.options for v in (o.default, *o.samples)]
        self.columns = {pair: at for at, pair in enumerate(dict.fromkeys(pairs))}

    def is_repeatable(self, text: str) -> bool:
        """Whether a recorded strategy sets no option that has since lost its effect."""
        return self.retired.isdisjoint(pair.split("=")[0] for pair in text.split(","))

    def shares(self, family: Family) -> dict[str, float]:
        """Of the engines that have been asked for."""
        shares = shares_of(family)
        return {name: share for name, share in shares.items() if name in (self.engines or shares)}

    def allows(self, strategy: Strategy, family: Family) -> bool:
        partners = {"saturation"} if strategy.get("alternate", "0") != "0" else set()
        return {strategy["engine"], *partners} <= self.shares(family).keys()

    def relevant(self, strategy: Strategy, family: Family) -> list[Option]:
        engine = strategy["engine"]
        # The finder of standard models has no options.
        if engine in ("elimination", "ring") or (engine == "finite-model" and "lowering" in family):
            return []
        groups = {"general", "preprocess", *ENGINE_GROUPS[engine], *family - {"units"}}
        if engine in ("herbrand", "egraph") and strategy.get("alternate", "0") != "0":
            groups.add("saturation")
        else:
            groups.discard("alternation")
        idle = set() if "arithmetic" in family else {"layer_theory"}
        idle |= NOT_FOR_UNITS if "units" in family else set()
        return [o for o in self.options if o.group in groups and o.name not in idle]

    def draw(self, family: Family) -> Strategy:
        shares = self.shares(family)
        engine = random.choices(list(shares), list(shares.values()))[0]
        start = {"engine": engine, "by_network": random.choice(["16", "64"]), "network": "graph"}
        alternating = 0.8 if "units" in family else 0.2
        if engine == "egraph" and "saturation" in shares and random.random() < alternating:
            start = self.alternating(start, start)
        return self.vary(start, family, random.uniform(0.1, 0.6))

    def alternating(self, saturation: Strategy, partner: Strategy) -> Strategy:
        """The saturation in turns with the other strategy. Half of the turns' options are drawn."""
        engine = partner["engine"]
        own = {o.name: partner.get(o.name, o.default) for o in self.options if o.group == engine}
        turns = (o for o in self.options if o.group == "alternation")
        drawn = {o.name: random.choice(o.samples) for o in turns if random.random() < 0.5}
        return saturation | own | {"alternate": "16"} | drawn | {"engine": engine}

    def vary(self, strategy: Strategy, family: Family, chance: float) -> Strategy:
        """Draws each option afresh with this chance, as often resets it, and takes a new seed."""
        varied = {"engine": strategy["engine"], "seed": str(random.randrange(1, 1000))}
        for option in self.relevant(strategy, family):
            kept = strategy.get(option.name, option.default)
            if random.random() < chance and not option.name.endswith(("network", "alternate")):
                kept = option.default
            # Which problem is searched matters more than how.
            is_drawn = random.random() < chance + 0.15 * (option.group == "lowering")
            varied[option.name] = random.choice(option.samples) if is_drawn else kept
        return self.parse(self.show(varied), family)

    def show(self, strategy: Strategy) -> str:
        pairs = (f"{name}={v}" for name, v in strategy.items() if v != self.defaults[name])
        return ",".join(pairs) or "default"

    def parse(self, text: str, family: Family) -> Strategy:
        """Leaves out the slice, and options that the prover no longer has."""
        given = dict(pair.split("=") for pair in text.split(",") if "=" in pair)
        given = {self.current_names.get(name, name): value for name, value in given.items()}
        engine = given.get("engine", self.defaults["engine"])
        options = self.relevant(given | {"engine": engine}, family)
        strategy = {"engine": engine, "seed": given.get("seed", "0")}
        return strategy | {o.name: given.get(o.name, o.default) for o in options}

    def vectors(self, strategies: list[Strategy]) -> Floats:
        """A column for each value of each option, but queues count by their share of the picks."""
        queues = len(self.queues)
        groups = sorted({option.group for option in self.options})
        width = len(self.columns) + len(groups) + 2 * queues
        rows = np.zeros((len(strategies), width), np.float32)
        for row, strategy in zip(rows, strategies, strict=True):
            pairs = (pair for pair in strategy.items() if not pair[0].startswith("by_"))
            row[[self.columns[pair] for pair in pairs if pair in self.columns]] = 1
            row[self.columns["engine", strategy["engine"]]] = 4
            # Harms too small to be told one by one show in how many options have been changed.
            for o in self.options:
                is_changed = strategy.get(o.name, o.default) != o.default
                row[len(self.columns) + groups.index(o.group)] += is_changed / 2
            picks = np.array([int(strategy.get(name, 0)) for name in self.queues])
            shares = picks / max(1, picks.sum())
            row[-2 * queues :] = 2 * np.concatenate([shares, np.sqrt(shares)])
        return rows
