"""Small random problems of every first-order dialect, and their small models."""

import itertools
import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cache, reduce
from operator import and_, or_
from random import Random

DIALECTS = ["cnf", "cnf", "horn", "ueq", "epr", "fof", "fof", "tff", "tcf", "dimacs", "arithmetic"]
# Shapes that preprocessing looks for.
DIALECTS += ["definitions", "encoded"]
CONNECTIVES = ["&", "&", "|", "|", "=>", "=>", "<=", "<=>", "<~>", "~|", "~&"]
# This many two-valued choices of an interpretation are enumerated; any others are sampled.
ENUMERATED_BITS = 13
EVERYWHERE = (1 << (1 << ENUMERATED_BITS)) - 1


@dataclass(frozen=True)
class Node:
    """A term, or a formula if its sort is `$o`. A quantifier's parts are a variable and a body."""

    head: str
    sort: str
    parts: tuple["Node", ...] = ()

    def free(self) -> set["Node"]:
        if self.head[0].isupper():
            return {self}
        inner = set().union(*(part.free() for part in self.parts))
        return inner - {self.parts[0]} if self.head in ("!", "?") else inner

    def nodes(self) -> Iterator["Node"]:
        yield self
        for part in self.parts:
            yield from part.nodes()

    def text(self, typed: bool) -> str:
        parts = [part.text(typed) for part in self.parts]
        if self.head in ("!", "?"):
            sort = f": {self.parts[0].sort}" if typed else ""
            return f"({self.head} [{parts[0]}{sort}] : {parts[1]})"
        if self.head == "~":
            return f"~ ({parts[0]})" if self.parts[0].head == "=" else f"~ {parts[0]}"
        if self.head == "=":
            return " = ".join(parts)
        if self.head in CONNECTIVES:
            return "(" + f" {self.head} ".join(parts) + ")"
        return self.head + (f"({','.join(parts)})" if parts else "")


def formula(head: str, *parts: Node) -> Node:
    return parts[0] if head in CONNECTIVES and len(parts) == 1 else Node(head, "$o", parts)


def closure(body: Node) -> Node:
    for variable in sorted(body.free(), key=lambda v: v.head):
        body = formula("!", variable, body)
    return body


@dataclass(frozen=True)
class Problem:
    """Roles and formulas. Only a clause has free variables."""

    language: str
    statements: tuple[tuple[str, Node], ...]

    def nodes(self) -> Iterator[Node]:
        return (node for _, root in self.statements for node in root.nodes())

    def symbols(self) -> dict[str, tuple[tuple[str, ...], str]]:
        named = (node for node in self.nodes() if node.head[0].islower())
        return {n.head: (tuple(part.sort for part in n.parts), n.sort) for n in named}

    def sorts(self) -> list[str]:
        return sorted({node.sort for node in self.nodes()} - {"$o"})

    def objects(self) -> list[str]:
        return sorted({node.head for node in self.nodes() if node.head[0] == '"'})

    def asserted(self) -> list[Node]:
        goals = [closure(root) for role, root in self.statements if role == "conjecture"]
        axioms = [closure(root) for role, root in self.statements if role != "conjecture"]
        return axioms + ([formula("~", formula("&", *goals))] if goals else [])

    def text(self) -> str:
        if self.language == "dimacs":
            rows = [re.findall(r"~ p\d+|p\d+", root.text(False)) for _, root in self.statements]
            body = "".join(" ".join(row) + " 0\n" for row in rows)
            return f"p cnf 99 {len(rows)}\n" + body.replace("~ ", "-").replace("p", "")
        typed, lines = self.language in ("tff", "tcf"), []
        if typed:
            lines += [f"tff(s, type, {sort}: $tType)." for sort in self.sorts() if sort[0] != "$"]
            for name, (arguments, result) in self.symbols().items():
                domain = f"({' * '.join(arguments)})" if arguments[1:] else "".join(arguments)
                lines.append(f"tff(t, type, {name}: {domain and domain + ' > '}{result}).")
        for number, (role, root) in enumerate(self.statements):
            body = root.text(typed)
            if self.language == "tcf" and root.free():
                bound = ",".join(sorted(f"{v.head}: {v.sort}" for v in root.free()))
                body = f"! [{bound}] : ({body})"
            lines.append(f"{self.language}(f{number}, {role}, {body}).")
        return "\n".join(lines) + "\n"


class Generator:
    def __init__(self, random: Random, dialects: list[str] = DIALECTS) -> None:
        self.random = random
        self.dialect = random.choice(dialects)
        self.sorts = ["$i"]
        if self.dialect in ("tff", "tcf"):
            self.sorts = random.sample(["$i", "one", "two"], random.randint(1, 3))
        if self.dialect == "arithmetic":
            self.sorts = [random.choice(["$int", "$int", "$rat", "$real"])]
        self.equations = 1.0 if self.dialect == "ueq" else random.choice([0, 0.2, 0.5, 0.8])
        self.has_objects = "$i" in self.sorts and random.random() < 0.1
        arities = [] if self.dialect == "epr" else random.choices([1, 1, 2], k=random.randint(1, 2))
        constants = self.sorts + random.choices(self.sorts, k=random.randint(0, 2))
        self.symbols = [(f"c{n}", list[str](), sort) for n, sort in enumerate(constants)]
        for n, arity in enumerate(arities):
            arguments = random.choices(self.sorts, k=arity)
            self.symbols.append((f"f{n}", arguments, random.choice(self.sorts)))
        for n, arity in enumerate(random.choices([0, 1, 1, 2, 2, 3], k=random.randint(1, 4))):
            self.symbols.append((f"p{n}", random.choices(self.sorts, k=arity), "$o"))

    def apply(self, sort: str, scope: list[Node], depth: int) -> Node:
        fitting = [s for s in self.symbols if s[2] == sort and (depth > 0 or not s[1])]
        name, arguments, _ = self.random.choice(fitting)
        return Node(name, sort, tuple(self.term(one, scope, depth - 1) for one in arguments))

    def term(self, sort: str, scope: list[Node], depth: int) -> Node:
        variables, luck = [v for v in scope if v.sort == sort], self.random.random()
        if variables and luck < (0.4 if depth else 0.7):
            return self.random.choice(variables)
        if self.has_objects and sort == "$i" and luck > 0.8:
            return Node(self.random.choice(['"a"', '"b"', '"c"']), sort)
        if self.dialect == "arithmetic" and luck > 0.75:
            ending = {"$int": "", "$rat": "/2", "$real": ".5"}[sort]
            number = Node(f"{self.random.randint(-2, 3)}{ending}", sort)
            if depth == 0 or luck > 0.9:
                return number
            operator = self.random.choice(["$sum", "$difference", "$product"])
            left = number if operator == "$product" else self.term(sort, scope, depth - 1)
            return Node(operator, sort, (left, self.term(sort, scope, depth - 1)))
        return self.apply(sort, scope, depth)

    def atom(self, scope: list[Node]) -> Node:
        relations = ["="] if self.random.random() < self.equations else []
        if self.dialect == "arithmetic" and self.random.random() < 0.6:
            relations += ["$less", "$lesseq", "$greater"]
        if not relations:
            return self.apply("$o", scope, self.random.choice([1, 1, 2, 3]))
        sort = self.random.choice(self.sorts)
        sides = (self.term(sort, scope, self.random.randint(0, 3)) for _ in range(2))
        return formula(self.random.choice(relations), *sides)

    def variable(self, name: str) -> Node:
        return Node(name, self.random.choice(self.sorts))

    def clause(self) -> Node:
        scope = [self.variable(name) for name in "XYZ"[: self.random.randint(0, 3)]]
        signs = [self.random.random() < 0.5 for _ in range(self.random.choice([1, 1, 2, 2, 3, 4]))]
        if self.dialect == "horn":
            signs = [self.random.random() < 0.75] + [False] * (len(signs) - 1)
        if self.dialect == "ueq":
            signs = [self.random.random() < 0.75]
            scope = scope if signs[0] else scope[:1]
        atoms = ((sign, self.atom(scope)) for sign in signs)
        return formula("|", *(atom if sign else formula("~", atom) for sign, atom in atoms))

    def formula(self, scope: list[Node], depth: int) -> Node:
        luck = self.random.random()
        if luck < 0.015:
            return formula(self.random.choice(["$true", "$false"]))
        if depth == 0 or luck < 0.12:
            return self.atom(scope)
        if luck < 0.25:
            return formula("~", self.formula(scope, depth - 1))
        if luck < (0.5 if scope else 0.7):
            bound = self.variable(self.random.choice("XYZ"))
            inner = [v for v in scope if v.head != bound.head] + [bound]
            return formula(self.random.choice("!!?"), bound, self.formula(inner, depth - 1))
        head = self.random.choice(CONNECTIVES)
        width = self.random.choice([2, 2, 3]) if head in ("&", "|") else 2
        return formula(head, *(self.formula(scope, depth - 1) for _ in range(width)))

    def definition(self) -> Node:
        head = self.apply("$o", [self.variable(name) for name in "XYZ"], 2)
        scope = sorted(head.free(), key=lambda v: v.head)
        return closure(formula("<=>", head, self.formula(scope, self.random.randint(0, 2))))

    def encoded(self) -> Problem:
        """Horn clauses as unit equations over a conditional."""
        scope = x, y, z = [self.variable(name) for name in "XYZ"]

        def sides(scope: list[Node]) -> tuple[Node, Node]:
            if self.random.random() < 0.5:
                return Node("holds", "$i", (self.term("$i", scope, 1),)), Node("yes", "$i")
            return self.term("$i", scope, 2), self.term("$i", scope, 1)

        roots = [formula("=", Node("ifeq", "$i", (x, x, y, z)), y)]
        for _ in range(self.random.randint(2, 6)):
            left, right = sides(scope)
            for _ in range(self.random.randint(0, 2)):
                left = Node("ifeq", "$i", (*sides(scope), left, right))
            roots.append(formula("=", left, right))
        goals = (Node("pair", "$i", pair) for pair in zip(sides([]), sides([x]), strict=True))
        roots.append(formula("~", formula("=", *goals)))
        return Problem("cnf", tuple(("axiom", root) for root in roots))

    def problem(self) -> Problem:
        random = self.random
        if self.dialect == "encoded":
            return self.encoded()
        if self.dialect == "definitions":
            roots = [self.definition() for _ in range(random.randint(1, 3))]
            roots += [closure(self.clause()) for _ in range(random.randint(2, 6))]
            return Problem("fof", tuple(("axiom", root) for root in roots))
        if self.dialect == "dimacs":
            atoms = [formula(f"p{n}") for n in range(1, random.randint(4, 13))]
            rows = (random.choices(atoms, k=random.choice([2, 3, 3])) for _ in atoms * 3)
            signed = ([random.choice([a, formula("~", a)]) for a in row] for row in rows)
            return Problem("dimacs", tuple(("axiom", formula("|", *row)) for row in signed))
        language = {"fof": "fof", "tff": "tff", "tcf": "tcf", "arithmetic": "tff"}
        is_clausal = self.dialect not in ("fof", "tff", "arithmetic")
        count = random.randint(3, 10) if is_clausal else random.randint(1, 5)
        is_tight = self.dialect != "arithmetic" and random.random() < 0.75
        roots = [
            self.clause() if is_clausal else self.formula([], random.randint(2, 5))
            for _ in range(count * 3 + 5 if is_tight else count)
        ]
        roles = (
            ["axiom"] * 7 + ["hypothesis", "negated_conjecture"] + ["conjecture"] * (not is_tight)
        )
        statements = tuple((random.choice(roles), root) for root in roots)
        problem = Problem(language.get(self.dialect, "cnf"), statements)
        return tightened(problem, count) if is_tight else problem


@cache
def enumerated_bit(number: int) -> int:
    """The interpretations, a bit each, in whose index this bit is set."""
    run = 1 << number
    return EVERYWHERE // ((1 << run) + 1) << run


class Worlds:
    """Thousands of interpretations over the same domains, evaluated at once. A truth value is
    the set of those where it holds, and a term's value is such a set for each element."""

    def __init__(self, problem: Problem, sizes: dict[str, int]) -> None:
        self.sizes = {**sizes, "$o": 2}
        self.bits = 0
        self.random = Random(0)
        self.tables = {
            name: {
                place: self.choice(self.sizes[result])
                for place in itertools.product(*(range(sizes[sort]) for sort in arguments))
            }
            for name, (arguments, result) in problem.symbols().items()
        }
        for element, name in enumerate(problem.objects()):
            self.tables[name] = {(): self.element("$i", element)}

    def element(self, sort: str, chosen: int) -> list[int]:
        return [EVERYWHERE * (one == chosen) for one in range(self.sizes[sort])]

    def choice(self, size: int) -> list[int]:
        rest, value = EVERYWHERE, []
        for _ in range(size - 1):
            if self.bits < ENUMERATED_BITS:
                value.append(rest & enumerated_bit(self.bits))
            else:
                value.append(rest & self.random.getrandbits(1 << ENUMERATED_BITS))
            rest ^= value[-1]
            self.bits += 1
        return [*value, rest]

    def value(self, term: Node, scope: dict[str, list[int]]) -> list[int]:
        if term.head in scope:
            return scope[term.head]
        arguments = [self.value(part, scope) for part in term.parts]
        result = [0] * self.sizes[term.sort]
        for place, entry in self.tables[term.head].items():
            if here := reduce(and_, map(list.__getitem__, arguments, place), EVERYWHERE):
                result = [old | here & new for old, new in zip(result, entry, strict=True)]
        return result

    def truth(self, node: Node, scope: dict[str, list[int]]) -> int:
        if node.head in self.tables:
            return self.value(node, scope)[0]
        if node.head == "=":
            left, right = (self.value(side, scope) for side in node.parts)
            return sum(one & other for one, other in zip(left, right, strict=True))
        if node.head in ("!", "?"):
            bound, body = node.parts
            elements = (self.element(bound.sort, n) for n in range(self.sizes[bound.sort]))
            cases = (self.truth(body, {**scope, bound.head: element}) for element in elements)
            return reduce(and_ if node.head == "!" else or_, cases)
        parts = [self.truth(part, scope) for part in node.parts]
        if node.head in ("=>", "<="):
            parts[node.head == "<="] ^= EVERYWHERE
        if node.head in ("<=>", "<~>"):
            value = parts[0] ^ parts[1]
        elif node.head in ("&", "~&", "$true"):
            value = reduce(and_, parts, EVERYWHERE)
        else:
            value = reduce(or_, parts, 0)
        return value ^ EVERYWHERE if node.head in ("~", "~&", "~|", "<=>") else value


def tightened(problem: Problem, count: int) -> Problem:
    """Some statements that leave few models of size two, and one that leaves none. Such a problem
    is barely contradictory or has only larger models, so that every lost inference tells."""
    sizes = dict.fromkeys(problem.sorts(), 2) | {"$i": max(2, len(problem.objects()))}
    worlds, models = Worlds(problem, sizes), EVERYWHERE
    truths = {
        statement: worlds.truth(closure(statement[1]), {}) for statement in problem.statements
    }
    kept: list[tuple[str, Node]] = []
    for statement, truth in truths.items():
        if len(kept) < count and models & truth not in (0, models):
            kept.append(statement)
            models &= truth
    closing = (statement for statement, truth in truths.items() if not models & truth)
    kept += sorted(closing, key=lambda statement: truths[statement].bit_count())[-1:]
    return replace(problem, statements=tuple(kept))
