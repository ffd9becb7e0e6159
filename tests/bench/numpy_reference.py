"""The benchmark's jobs in vectorised NumPy and in SciPy. Prints their best times, in seconds, as JSON.

The two sweeps are timed without their plan and without any correction, which favours them.
"""
import json
import os
import sys
import timeit

# One thread, as on our side. On products this small, more only slow NumPy down.
os.environ["OPENBLAS_NUM_THREADS"] = "1"

import numpy as np
from scipy.integrate import quad
from scipy.special import j0

# The coefficients of delta1 and delta2 for k = 2 and k = 3, in ascending powers.
POLYNOMIALS = json.loads(sys.argv[1])
FREQUENCIES = np.linspace(100, 3000, 100_000)


class Plan:
    """Eigenvalues of the symbol on half a circle of `nodes` points, and the first rows of their projectors."""

    def __init__(self, k, steps, nodes):
        first, second = (np.array(p[: k + 1]) for p in POLYNOMIALS[str(k)])
        radius = np.exp(-37 / nodes)
        circle = radius * np.exp(-1j * np.linspace(0, np.pi, nodes // 2 + 1))
        symbol = np.tile(np.eye(k + 1, k=1, dtype=complex), (circle.size, 1, 1))
        symbol[:, -1] = first + np.outer(circle, second)
        values, vectors = np.linalg.eig(symbol)
        self.points = steps * values
        self.rows = np.linalg.inv(vectors) * vectors[:, 0, :, np.newaxis]
        self.nodes, self.unscale = nodes, radius ** -np.arange(steps + 1)[:, np.newaxis]

    def weights(self, transform):
        symbols = np.einsum("...li,lij->...lj", transform, self.rows, optimize=True)
        return np.fft.irfft(symbols, self.nodes, axis=-2)[..., : len(self.unscale), :] * self.unscale


def sine_data(k, steps):
    t = np.linspace(0, 1, steps + 1)[:, np.newaxis]
    order = np.arange(k + 1)
    return np.sin(t + order * np.pi / 2) / float(steps) ** order


SMALL = Plan(2, 5, 48)
SQUARES = SMALL.points**2
UNITS = np.eye(SQUARES.size).reshape(-1, *SQUARES.shape)
FUNCTIONAL = ((SMALL.weights(UNITS) - 1j * SMALL.weights(1j * UNITS)) * sine_data(2, 5)[::-1]).sum(axis=(1, 2))


def transforms():
    # Blocks of 100 frequencies stay in the cache.
    return (1 / np.sqrt(SQUARES + block[:, None, None] ** 2) for block in FREQUENCIES.reshape(-1, 100))


def half_integral(steps=2**16):
    plan = Plan(3, steps, 4 * steps)
    spectra = [np.fft.rfft(x, 4 * steps, axis=0) for x in (plan.weights(1 / np.sqrt(plan.points)), sine_data(3, steps))]
    return np.fft.irfft(np.einsum("lj,lj->l", *spectra))[: steps + 1]


def adaptive(omega):
    return quad(lambda x: j0(omega * (1 - x)) * np.sin(x * x + x + 1), 0, 1, epsabs=1e-13, epsrel=0, limit=10_000)


def best(job):
    return min(timeit.repeat(job, number=1, repeat=3))


print(json.dumps({
    "sweep": best(lambda: [(F.reshape(100, -1) @ FUNCTIONAL).real for F in transforms()]),
    "weights": best(lambda: [SMALL.weights(F) for F in transforms()]),
    "quad": 1000 * best(lambda: [adaptive(omega) for omega in FREQUENCIES[::1000]]),
    "long": best(half_integral),
}))
