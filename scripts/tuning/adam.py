"""Gradient descent for the two models: Adam, with a rate that falls to zero."""

import numpy as np
import numpy.typing as npt

Floats = npt.NDArray[np.float32]
Indexes = npt.NDArray[np.intp]


def sigmoid(values: Floats) -> Floats:
    result: Floats = 0.5 + 0.5 * np.tanh(0.5 * values)
    return result


class Adam:
    def __init__(self, parameters: list[Floats], rate: float, steps: int) -> None:
        self.parameters, self.rate, self.steps, self.taken = parameters, rate, steps, 0
        self.means = [np.zeros_like(p) for p in parameters]
        self.squares = [np.zeros_like(p) for p in parameters]

    def step(self, gradients: list[Floats], decay: float = 0.0) -> None:
        self.taken += 1
        rate = self.rate * min(1.0, 2 * (1 - self.taken / (self.steps + 1)))
        unbiased = rate * (1 - 0.99**self.taken) ** 0.5 / (1 - 0.9**self.taken)
        state = zip(self.parameters, gradients, self.means, self.squares, strict=True)
        for parameter, gradient, mean, square in state:
            mean += 0.1 * (gradient - mean)
            square += 0.01 * (gradient * gradient - square)
            parameter -= unbiased * mean / (np.sqrt(square) + 1e-8) + rate * decay * parameter
