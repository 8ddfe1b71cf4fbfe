"""A logistic network with one hidden layer, and Levenberg-Marquardt to train it.

The weights are one flat array: a row for each hidden unit, then a row for each output, each row
ending in its bias.
"""

from typing import NamedTuple

import numpy as np

from fts.series import Floats

BLOCK = 131_072  # entries of the Jacobian held at once, so that a long series needs no more memory
FIRST_DAMPING, LEAST_DAMPING, MOST_DAMPING = 1.0, 1e-9, 1e10


class Network(NamedTuple):
    """The shape of a network: how many inputs, hidden units and outputs it has.

    >>> network = Network(inputs=3, hidden=2, outputs=3)
    >>> network.size
    17
    >>> network.run(np.zeros(17), np.array([[1.0, 0.0, 0.0]]))
    array([[0.5, 0.5, 0.5]])
    """

    inputs: int
    hidden: int
    outputs: int

    @property
    def size(self) -> int:
        """The number of weights, biases included."""
        return self.hidden * (self.inputs + 1) + self.outputs * (self.hidden + 1)

    def layers(self, weights: Floats) -> tuple[Floats, Floats]:
        """The weights of the hidden layer and of the output layer, a row for each unit."""
        cut = self.hidden * (self.inputs + 1)
        return weights[:cut].reshape(self.hidden, -1), weights[cut:].reshape(self.outputs, -1)

    def run(self, weights: Floats, x: Floats) -> Floats:
        """A row of outputs for each row of inputs."""
        first, second = self.layers(weights)
        return _layer(second, _layer(first, x))

    def jacobian(self, weights: Floats, x: Floats) -> Floats:
        """The slope of each output, in the order of `run(...).ravel()`, in each weight."""
        first, second = self.layers(weights)
        hidden = _layer(first, x)
        output = _layer(second, hidden)
        slope = output * (1 - output)
        through = slope[:, :, None] * second[:, :-1] * (hidden * (1 - hidden))[:, None, :]
        inner = np.einsum("tkj,ti->tkji", through, _with_ones(x))
        outer = np.zeros((len(x), self.outputs, *second.shape))
        own = np.arange(self.outputs)  # an output depends on its own row of weights alone
        outer[:, own, own] = slope[:, :, None] * _with_ones(hidden)[:, None, :]
        return np.hstack([inner.reshape(output.size, -1), outer.reshape(output.size, -1)])


def levenberg_marquardt(
    network: Network, weights: Floats, x: Floats, targets: Floats, max_iter: int
) -> tuple[Floats, Floats]:
    """Lower the sum of squared errors from `weights`; return the new weights and each step's sum.

    Training ends after `max_iter` steps, or when no step helps. The damping keeps every step
    defined, even with more weights than errors.
    """
    errors = targets - network.run(weights, x)
    losses, damping, identity = [np.vdot(errors, errors)], FIRST_DAMPING, np.eye(network.size)
    for _ in range(max_iter):
        curvature, downhill = _normal_equations(network, weights, x, errors)
        while damping <= MOST_DAMPING:
            trial = weights + np.linalg.solve(curvature + damping * identity, downhill)
            trial_errors = targets - network.run(trial, x)
            if (loss := np.vdot(trial_errors, trial_errors)) < losses[-1]:
                break
            damping *= 10
        else:
            break
        weights, errors, damping = trial, trial_errors, max(damping / 10, LEAST_DAMPING)
        losses.append(loss)
    return weights, np.array(losses)


def _normal_equations(
    network: Network, weights: Floats, x: Floats, errors: Floats
) -> tuple[Floats, Floats]:
    """J'J and J'e, summed over blocks of rows."""
    curvature, downhill = np.zeros((network.size, network.size)), np.zeros(network.size)
    rows = max(16, BLOCK // (network.size * network.outputs))
    for first in range(0, len(x), rows):
        jacobian = network.jacobian(weights, x[first : first + rows])
        curvature += jacobian.T @ jacobian
        downhill += jacobian.T @ errors[first : first + rows].ravel()
    return curvature, downhill


def _layer(weights: Floats, x: Floats) -> Floats:
    total = x @ weights[:, :-1].T + weights[:, -1]
    # The floor stops overflow, and keeps outputs above 0 so that they can be scaled to sum to 1.
    return 1 / (1 + np.exp(-np.maximum(total, -100)))


def _with_ones(x: Floats) -> Floats:
    return np.concatenate([x, np.ones((len(x), 1))], axis=1)
