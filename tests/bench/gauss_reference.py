"""Sweeps by one fixed Gauss rule in time, with the fewest nodes that reach 1e-10 on a sample of the frequencies.

Prints the seconds that each job would take, from at most 2000 of its frequencies, and its values at a few of them.
The search for the nodes is not timed, and the rule is told where g breaks.
"""
import json
import os
import sys
import timeit

os.environ["OPENBLAS_NUM_THREADS"] = "1"

import numpy as np
from scipy.special import j0, j1, roots_legendre

MOST_TIMED = 2000
# Longer rules are made of panels, since their nodes take long to find. That costs a few percent more nodes.
LONGEST_PANEL = 1000


def rule(edges, nodes, root):
    """Nodes and weights, shared out by length. With `root`, t = u² takes out a root at 0."""
    times, weights = [], []
    for left, right in zip(edges, edges[1:]):
        count = round(nodes * (right - left) / (edges[-1] - edges[0]))
        panels = -(-count // LONGEST_PANEL)
        x, w = roots_legendre(count // panels)
        u = ((np.arange(panels)[:, None] + (x + 1) / 2) / panels).ravel()
        w = np.tile(w, panels) / (2 * panels)
        times.append(left + (right - left) * (u * u if root else u))
        weights.append((right - left) * (2 * u * w if root else w))
    return np.concatenate(times), np.concatenate(weights)


def solve(job):
    scope = {**vars(np), "j0": j0, "j1": j1}
    kernel, g = eval("lambda w, t: " + job["kernel"], scope), eval("lambda t: " + job["g"], scope)
    omegas = (np.geomspace if job.get("geometric") else np.linspace)(*job["range"], job["count"])

    def sweeper(nodes):
        t, weights = rule(job["edges"], nodes, job.get("root"))
        weighted, block = weights * g(t), max(1, 50_000 // t.size)
        return lambda w: np.concatenate([kernel(w[i : i + block, None], t) @ weighted for i in range(0, w.size, block)])

    places = np.linspace(0, omegas.size - 1, 25).astype(int)
    nodes = 8 * (len(job["edges"]) - 1)
    while True:
        coarse, fine = sweeper(nodes)(omegas[places]), sweeper(int(1.3 * nodes) + 8)(omegas[places])
        if np.abs(coarse - fine).max() <= 1e-10 * np.abs(fine).max():
            break
        nodes = int(1.1 * nodes) + 1
    run, timed = sweeper(nodes), omegas[:: -(-omegas.size // MOST_TIMED)]
    seconds = min(timeit.repeat(lambda: run(timed), number=1, repeat=3)) * omegas.size / timed.size
    return {"seconds": seconds, "places": places.tolist(), "values": fine.tolist()}


print(json.dumps([solve(job) for job in json.loads(sys.argv[1])]))
