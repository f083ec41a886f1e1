"""Construct, prove, tune and run gossip matrices for weighted averaging.

Names load on first use, so importing the package costs neither numba nor SymPy.
"""

from importlib import import_module as _import_module
from typing import TYPE_CHECKING

__version__ = "0.1.0"

_NAMES = {
    "errors": ["GossipError"],
    "problem": ["partition_labels", "psi"],
    "admissibility": ["check", "derived_graph"],
    "rate_matrix": ["rate_block", "theta_bound"],
    "realization": ["Realization", "realize"],
    "holonomy": ["w_order"],
    "certificate": ["Certificate"],
    "audit": ["verify"],
    "matrices": ["Matrices", "from_matrices"],
    "limit": ["limit_set"],
    "simulation": ["Run", "simulate"],
    "convergence": ["bottlenecks", "sweep_rates", "sweeps_needed"],
    "tuning": ["tune"],
    "random_gossip": ["mean_square_rate", "tune_probabilities"],
    "mixing": ["mixing_matrix"],
    "io.graphs": ["read_graph"],
    "io.tables": ["read_agents"],
    "io.designs": ["load", "save"],
    "io.exports": ["export"],
}
_HOMES = {name: module for module, names in _NAMES.items() for name in names}
_SUBMODULES = ("mpi", "plot", "widgets")

if TYPE_CHECKING:  # the same names, for editors and type checkers
    from . import mpi as mpi
    from . import plot as plot
    from . import widgets as widgets
    from .admissibility import check as check
    from .admissibility import derived_graph as derived_graph
    from .audit import verify as verify
    from .certificate import Certificate as Certificate
    from .convergence import bottlenecks as bottlenecks
    from .convergence import sweep_rates as sweep_rates
    from .convergence import sweeps_needed as sweeps_needed
    from .errors import GossipError as GossipError
    from .holonomy import w_order as w_order
    from .io.designs import load as load
    from .io.designs import save as save
    from .io.exports import export as export
    from .io.graphs import read_graph as read_graph
    from .io.tables import read_agents as read_agents
    from .limit import limit_set as limit_set
    from .matrices import Matrices as Matrices
    from .matrices import from_matrices as from_matrices
    from .mixing import mixing_matrix as mixing_matrix
    from .problem import partition_labels as partition_labels
    from .problem import psi as psi
    from .random_gossip import mean_square_rate as mean_square_rate
    from .random_gossip import tune_probabilities as tune_probabilities
    from .rate_matrix import rate_block as rate_block
    from .rate_matrix import theta_bound as theta_bound
    from .realization import Realization as Realization
    from .realization import realize as realize
    from .simulation import Run as Run
    from .simulation import simulate as simulate
    from .tuning import tune as tune
else:
    __all__ = list(_HOMES)

    def __getattr__(name: str) -> object:
        if name in _SUBMODULES:
            return _import_module(f".{name}", __name__)
        if name not in _HOMES:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        globals()[name] = getattr(_import_module(f".{_HOMES[name]}", __name__), name)
        return globals()[name]


def __dir__() -> list[str]:
    return sorted([*_HOMES, *_SUBMODULES, "__version__"])
