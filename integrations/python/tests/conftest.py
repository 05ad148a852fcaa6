from pathlib import Path

import pytest


@pytest.fixture
def pigeons():
    """No engine refutes this soon."""
    placed = [" | ".join(f"p{one}_{hole}" for hole in range(19)) for one in range(20)]
    pairs = [(one, other) for one in range(20) for other in range(one)]
    alone = [f"~ p{a}_{hole} | ~ p{b}_{hole}" for a, b in pairs for hole in range(19)]
    return "".join(f"cnf(c, axiom, {clause}).\n" for clause in placed + alone)


@pytest.fixture
def here():
    return Path(__file__).parent
