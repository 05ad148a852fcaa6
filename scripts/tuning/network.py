"""The network of clause selection, in floating point, and how it learns.

The loss of a proof's clause is about the logarithm of how many useless clauses would be picked
before it: the softmax of its score against those of the search's other clauses.
"""

import re
from dataclasses import dataclass

import numpy as np
import numpy.typing as npt

from .adam import Adam, Floats, sigmoid

UNITS = 64
PROOFS_IN_A_BATCH = 24
# A clause that was never picked might have been of use, so together they count for only so much.
MOST_WAITING_PER_PICKED = 10


@dataclass
class Proof:
    """A sample of one search's clauses: first the useless ones, then those of the proof."""

    features: npt.NDArray[np.uint8]
    context: Floats
    # The logarithm of how many useless clauses each one in the sample stands for.
    log_counts: Floats
    picked: int
    weight: float = 1.0


def parse(log: str) -> Proof | None:
    found = re.search(r"context \[(.*)\]", log)
    samples = re.findall(r"sample of (\d+): (\w*)", log)
    if found is None or len(samples) != 3 or not samples[1][1] or not samples[2][1]:
        return None
    context = np.array(found[1].split(","), np.float32)
    width = len(samples[2][1]) // 2 // min(int(samples[2][0]), 80)
    rows = [np.frombuffer(bytes.fromhex(text), np.uint8).reshape(-1, width) for _, text in samples]
    picked = int(samples[1][0])
    counts = [min(int(samples[0][0]), MOST_WAITING_PER_PICKED * picked), picked]
    logs = [np.full(len(r), np.log(n / len(r))) for r, n in zip(rows, counts, strict=False) if n]
    return Proof(np.vstack(rows), context, np.concatenate(logs, dtype=np.float32), picked)


class Network:
    def __init__(self, proofs: list[Proof]) -> None:
        self.rng = np.random.default_rng(0)
        features = np.vstack([proof.features[::16] for proof in proofs])
        contexts = np.array([proof.context for proof in proofs])
        self.centres = features.mean(0, np.float32), contexts.mean(0)
        self.scales = features.std(0, np.float32) + 4, contexts.std(0) + 6
        self.on_features = 0.08 * self.rng.standard_normal((features.shape[1], UNITS), np.float32)
        self.on_context = 0.05 * self.rng.standard_normal((contexts.shape[1], UNITS), np.float32)
        self.biases = np.zeros(UNITS, np.float32)
        self.outputs = 0.1 * self.rng.standard_normal(UNITS, np.float32)

    def assess(self, proof: Proof) -> tuple[float, list[Floats]]:
        """The loss, and its gradients."""
        features = (proof.features - self.centres[0]) / self.scales[0]
        context = (proof.context - self.centres[1]) / self.scales[1]
        hidden = np.maximum(
            features @ self.on_features + (context @ self.on_context + self.biases), 0
        )
        scores, useless = hidden @ self.outputs, len(proof.log_counts)
        rivals = scores[:useless] + proof.log_counts
        shares = np.exp(rivals - rivals.max())
        margins = rivals.max() + np.log(shares.sum()) - scores[useless:]
        pulls = sigmoid(margins) * (proof.weight / len(margins))
        of_scores = np.concatenate([shares * (pulls.sum() / shares.sum()), -pulls])
        of_hidden = np.outer(of_scores, self.outputs) * (hidden > 0)
        of_biases = of_hidden.sum(0)
        gradients = [features.T @ of_hidden, np.outer(context, of_biases), of_biases]
        return float(np.logaddexp(0, margins).mean()), [*gradients, of_scores @ hidden]

    def loss(self, proofs: list[Proof]) -> float:
        weights = [proof.weight for proof in proofs]
        return float(np.average([self.assess(proof)[0] for proof in proofs], weights=weights))

    def fit(self, proofs: list[Proof], batches: int, decay: float) -> None:
        adam = Adam([self.on_features, self.on_context, self.biases, self.outputs], 0.008, batches)
        for _ in range(batches):
            batch = self.rng.integers(len(proofs), size=PROOFS_IN_A_BATCH)
            gradients = zip(*(self.assess(proofs[at])[1] for at in batch), strict=True)
            adam.step([np.sum(parts, axis=0) for parts in gradients], decay)

    def to_bytes(self) -> bytes:
        """In the layout that `learned/network.rs` describes. The context's first input is constant."""
        on_features = self.on_features / self.scales[0][:, None]
        on_context = self.on_context / self.scales[1][:, None]
        on_context[0] = 0
        biases = self.biases - self.centres[0] @ on_features - self.centres[1] @ on_context
        on_context[0] = biases / self.centres[1][0]
        rows = np.vstack([4096 * on_features, 4096 * on_context, 256 * self.outputs]).T.round()
        if np.abs(rows).max() >= 2**15:
            raise OverflowError("a weight does not fit in 16 bits")
        return bytes(rows.astype("<i2").tobytes())
