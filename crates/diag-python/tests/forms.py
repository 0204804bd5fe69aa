"""Forms that the tests share."""

import numpy as np
import tensorly


def dense(weights, factors, degree=3):
    return tensorly.cp_to_tensor((weights, [factors] * degree))


def planted(n, powers, degree=3, noise=0.0, seed=0):
    """A sum of powers, with symmetric noise of that relative size."""
    random = np.random.default_rng(seed)
    tensor = dense(np.ones(powers), random.normal(size=(n, powers)), degree)
    error = dense(random.normal(size=n**2), random.normal(size=(n, n**2)), degree)
    return tensor + noise * np.linalg.norm(tensor) / np.linalg.norm(error) * error


def integers(n, seed=0):
    """A diagonalizable cubic."""
    factors = np.random.default_rng(seed).integers(-9, 10, size=(n, n))
    return np.einsum("ir,jr,kr->ijk", factors, factors, factors)


def distance(tensor, other):
    return np.linalg.norm(tensor - other) / np.linalg.norm(tensor)
