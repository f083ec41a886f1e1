"""What the benchmarks share: timing, peak memory and the table of results."""

import subprocess
import sys
import time
from collections.abc import Callable, Iterable
from typing import NamedTuple


class Row(NamedTuple):
    """One line of a report. `met` is None where there is no target."""

    work: str
    target: str
    measured: str
    met: bool | None


def best_times(*calls: Callable[[], object], repeat: int = 5) -> list[float]:
    """The least seconds that each call takes. They take turns, so drift hits all alike."""
    best = [float("inf")] * len(calls)
    for _ in range(repeat):
        for i, call in enumerate(calls):
            began = time.perf_counter()
            call()
            best[i] = min(best[i], time.perf_counter() - began)
    return best


def in_fresh_process(code: str) -> tuple[str, float]:
    """What `code` prints in a new interpreter, and that process's peak memory in MB (Linux)."""
    peak = "print(open('/proc/self/status').read().split('VmHWM:')[1].split()[0])"
    done = subprocess.run(
        [sys.executable, "-c", f"{code}\n{peak}"], stdout=subprocess.PIPE, text=True, check=True
    )
    *printed, kibibytes = done.stdout.splitlines()
    return "\n".join(printed), int(kibibytes) * 1024 / 1e6


def report(title: str, rows: Iterable[Row]) -> None:
    """Print the rows as a Markdown table, each as soon as it is measured."""
    print(f"\n## {title}\n\n| Work | Target | Measured | |\n|---|---|---|---|", flush=True)
    for row in rows:
        verdict = {True: "met", False: "**missed**", None: ""}[row.met]
        print(f"| {row.work} | {row.target} | {row.measured} | {verdict} |", flush=True)
