"""A first-order theorem prover that checks its proofs and models.

>>> import elench
>>> elench.prove("fof(drinker, conjecture, ? [X] : (d(X) => ! [Y] : d(Y))).").status == "Theorem"
True
>>> x, y = elench.Ints("x y")
>>> elench.prove(x < y, [x + 3 == 2 * y, y == 5]).model.evaluate(x)
7
"""

from ._formulas import (
    And,
    Bool,
    Bools,
    Const,
    Consts,
    Distinct,
    Exists,
    ForAll,
    If,
    Iff,
    Implies,
    Int,
    Ints,
    Not,
    Or,
    Predicate,
    Real,
    Reals,
    Xor,
)
from ._model import Model, Rule, Table
from ._native import VERSION as __version__
from ._outcome import Objection, Outcome, Verdict
from ._problem import Problem
from ._proof import Proof, Step
from ._prover import Theory, check, clausify, eliminate, interpolate, normalize, prove
from ._status import Checked, Error, Status
from ._terms import BOOL, INDIVIDUAL, INT, RAT, REAL, Expr, Function, Sort

__all__ = [
    "BOOL",
    "INDIVIDUAL",
    "INT",
    "RAT",
    "REAL",
    "And",
    "Bool",
    "Bools",
    "Checked",
    "Const",
    "Consts",
    "Distinct",
    "Error",
    "Exists",
    "Expr",
    "ForAll",
    "Function",
    "If",
    "Iff",
    "Implies",
    "Int",
    "Ints",
    "Model",
    "Not",
    "Objection",
    "Or",
    "Outcome",
    "Predicate",
    "Problem",
    "Proof",
    "Real",
    "Reals",
    "Rule",
    "Sort",
    "Status",
    "Step",
    "Table",
    "Theory",
    "Verdict",
    "Xor",
    "__version__",
    "check",
    "clausify",
    "eliminate",
    "interpolate",
    "normalize",
    "prove",
]
