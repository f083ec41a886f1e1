"""The networks of the convergence benchmark, and the methods that tuning is compared with.

In every method a round uses each edge once, and a count is the rounds to a worst-case error
of `EPS` in the weighted 2-norm. So the counts compare messages.
"""

import math
import time

import cvxpy as cp
import mixingmatrix
import networkx as nx
import numpy as np
import topohub
from numpy.typing import NDArray

EPS = 1e-6
Floats = NDArray[np.float64]


def network(name: str) -> nx.Graph:
    """A network of topohub such as `sndlib/geant`, or `ring/N`, with nodes 0, 1, …"""
    collection, _, size = name.partition("/")
    if collection == "ring":
        return nx.cycle_graph(int(size))
    graph = nx.Graph(nx.node_link_graph(topohub.get(name), edges="edges"))
    return nx.convert_node_labels_to_integers(graph)


def weights(kind: str, n: int) -> Floats:
    """Equal weights, or made-up `uneven` ones between 100 and 999."""
    return np.ones(n) if kind == "equal" else (100 + 7919 * np.arange(n) % 900).astype(float)


def repeated(matrix: Floats, w: Floats) -> int:
    """The rounds of x ← Wx for a reversible W, whose norm is its second largest modulus."""
    root = np.sqrt(w)
    others = np.linalg.eigvalsh(root[:, None] * matrix / root)[:-1]
    return math.ceil(math.log(EPS) / math.log(np.abs(others).max()))


def metropolis(graph: nx.Graph, w: Floats) -> int:
    """Metropolis weights, which are 1 / (1 + the larger degree) when agents weigh the same."""
    offers = w / np.array([graph.degree[node] + 1 for node in graph])
    matrix = (
        nx.to_numpy_array(graph, weight=None) * np.minimum.outer(offers, offers) / w[:, None]
    )
    return repeated(matrix + np.diag(1 - matrix.sum(axis=1)), w)


def fastest_chain(graph: nx.Graph, w: Floats) -> tuple[int, float]:
    """The fastest mixing reversible chain (Boyd, Diaconis and Xiao 2004), and its seconds."""
    began = time.perf_counter()
    found = mixingmatrix.solve(graph, stationary=None if np.ptp(w) == 0 else w / w.sum())
    seconds = time.perf_counter() - began
    return repeated(found.weights.toarray(), w), seconds


def chebyshev(graph: nx.Graph, w: Floats) -> int:
    """The best weights of any sign (Xiao and Boyd 2004), with Chebyshev acceleration.

    Those weights give the Laplacian with the least condition number κ. Then K rounds leave an
    error of 1 / T_K((κ + 1) / (κ − 1)).
    """
    root = np.sqrt(w / w.sum())
    incidence = nx.incidence_matrix(graph, oriented=True).toarray() / root[:, None] / len(w)
    flows, largest, identity = cp.Variable(len(graph.edges)), cp.Variable(), np.eye(len(w))
    laplacian = incidence @ cp.diag(flows) @ incidence.T
    within = [laplacian + 2 * np.outer(root, root) >> identity, laplacian << largest * identity]
    # With its chordal decomposition, Clarabel does not finish on Bellcanada.
    cp.Problem(cp.Minimize(largest), within).solve(
        "CLARABEL", chordal_decomposition_enable=False
    )
    low, high = np.linalg.eigvalsh(laplacian.value)[[1, -1]]
    return math.ceil(math.acosh(1 / EPS) / math.acosh((high + low) / (high - low)))
