"""A mixture of Gaussians with diagonal covariance for each state of a hidden Markov model."""

import numpy as np
from numpy.typing import NDArray

from .audio import Floats

Integers = NDArray[np.int64]
IMPOSSIBLE = -1e9
FRAMES_PER_COMPONENT = 60
# Each component starts from so many frames of the standard normal, which keeps a rare letter's model broad.
PRIOR_FRAMES = 3


def moments(features: Floats) -> Floats:
    """In 1, x and x², a Gaussian's log density is linear."""
    return np.hstack([np.ones((len(features), 1), np.float32), features, features ** 2])


class Mixtures:
    def __init__(self, states: int, dimensions: int) -> None:
        self.coefficients = np.zeros((1, states, 1 + 2 * dimensions), np.float32)
        self.prior = PRIOR_FRAMES * np.repeat([1, 0, 1], [1, dimensions, dimensions])

    def scores(self, frames: Floats) -> Floats:
        """The log density of each state's best component, as [frame, state]. The frames are `moments`."""
        best: Floats = frames @ self.coefficients[0].T
        for component in self.coefficients[1:]:
            np.maximum(best, frames @ component.T, out=best)
        return best

    def fit(self, frames: Floats, states: Integers, components: int) -> None:
        """One step of hard expectation-maximisation, which also splits a state's largest components until it has enough."""
        fitted = np.zeros((components, *self.coefficients.shape[1:]), np.float32)
        fitted[:, :, 0] = IMPOSSIBLE
        for state in range(fitted.shape[1]):
            own = frames[states == state]
            nearest = (own @ self.coefficients[:, state].T).argmax(axis=1)
            clusters = [own[nearest == component] for component in np.unique(nearest)] or [own]
            while len(clusters) < min(components, len(own) // FRAMES_PER_COMPONENT):
                clusters.sort(key=len)
                clusters += halves(clusters.pop())
            for component, cluster in enumerate(clusters):
                fitted[component, state] = self.gaussian(cluster, (len(cluster) + 1) / (len(own) + len(clusters)))
        self.coefficients = fitted

    def gaussian(self, cluster: Floats, weight: float) -> Floats:
        sums = cluster.sum(axis=0) + self.prior
        mean, square = np.split(sums[1:] / sums[0], 2)
        variance = np.maximum(square - mean ** 2, 0.03)
        constant = np.log(weight) - (np.log(variance) + mean ** 2 / variance).sum() / 2
        return np.hstack([constant, mean / variance, -0.5 / variance]).astype(np.float32)


def halves(cluster: Floats) -> list[Floats]:
    """Parts the frames at the median of the feature that varies most."""
    features = cluster[:, 1:1 + cluster.shape[1] // 2]
    return np.array_split(cluster[np.argsort(features[:, features.var(axis=0).argmax()])], 2)
