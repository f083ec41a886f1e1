"""Construct, prove, tune and run gossip matrices for weighted averaging.

Names load on first use, so importing the package costs neither numba nor SymPy.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

__version__ = "0.1.0"

_HOMES = {
    "GossipError": "errors",
    "partition_labels": "problem",
    "psi": "problem",
    "check": "admissibility",
    "derived_graph": "admissibility",
    "rate_block": "rate_matrix",
    "theta_bound": "rate_matrix",
    "Realization": "realization",
    "realize": "realization",
    "verify": "audit",
    "from_matrices": "matrices",
    "limit_set": "limit",
    "sweeps_needed": "convergence",
    "tune": "tuning",
    "save": "io.designs",
    "load": "io.designs",
    "export": "io.exports",
    "w_order": "holonomy",
    "simulate": "simulation",
    "read_graph": "io.graphs",
    "read_agents": "io.tables",
}
_SUBMODULES = ("plot", "widgets", "mpi")

__all__ = list(_HOMES)

if TYPE_CHECKING:
    from .errors import GossipError as GossipError
else:

    def __getattr__(name: str) -> Any:
        if name in _SUBMODULES:
            return import_module(f".{name}", __name__)
        if name not in _HOMES:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        globals()[name] = getattr(import_module(f".{_HOMES[name]}", __name__), name)
        return globals()[name]


def __dir__() -> list[str]:
    return sorted([*_HOMES, *_SUBMODULES, "__version__"])
