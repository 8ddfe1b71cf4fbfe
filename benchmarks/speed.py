"""Time fts beside its peers and itself, and write the tables of the speed appendix.

The one argument is the Python of an environment that holds benchmarks/peers.txt.
"""

import json
import platform
import subprocess
import sys
import tempfile
import tracemalloc
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
from scipy.signal import lfilter

import fts
from benchmarks.timing import best_time, best_times
from fts.fuzzy.cmeans import memberships
from fts.series import Floats

ROOT = Path(__file__).parents[1]
SHORT, LONG, MOST_GROWTH = 10_000, 100_000, 12
MODELS = [
    fts.SongChissom(),
    fts.SongChissom(window=4),
    fts.Chen(),
    fts.Differenced(fts.Chen()),
    fts.FuzzyARIMA(),
    fts.WangMendel(),
    fts.UnionNetwork(),
    fts.SwarmARMA(steps=2),
    fts.HybridFuzzyARIMA(),
    fts.ARIMA(),
    fts.GARCH(),
    fts.Naive(),
    fts.recommended(12),
]


def simulated(length: int) -> Floats:
    """A series that wanders around 100: each value keeps 0.9 of the last one's distance."""
    return 100 + lfilter([1], [1, -0.9], np.random.default_rng(0).normal(size=length))


def fit_and_predict(model: fts.Model, y: Floats) -> Floats:
    return model.fit(y).predict(y).to_numpy()


def race(work: str, rival: str, target: int, ours: tuple, theirs: tuple) -> str:
    """A row of the first table. Each side is a time and an answer, and the answers must agree."""
    np.testing.assert_allclose(ours[1][-len(theirs[1]) :], theirs[1], rtol=1e-4, err_msg=work)
    ratio = theirs[0] / ours[0]
    times = f"{1000 * theirs[0]:,.0f} | {1000 * ours[0]:,.1f}"
    return f"| {work} | {rival} | {times} | {ratio:.0f} | {target}: {_met(ratio >= target)} |"


def against_peers(python: str) -> list[str]:
    y = simulated(LONG)
    start = np.quantile(y, np.linspace(0.1, 0.9, 7))
    with tempfile.TemporaryDirectory() as folder:
        given, found = Path(folder, "given.npz"), Path(folder, "found.npz")
        np.savez(given, y=y, memberships=memberships(y, start))
        subprocess.run([python, "-m", "benchmarks.peers", given, found], check=True, cwd=ROOT)
        peers = dict(np.load(found))
    rows = []
    for order, target in [(1, 200), (3, 100)]:
        ours = best_time(partial(fit_and_predict, fts.Chen(35, order), y))
        theirs = peers[f"chen{order}_time"], peers[f"chen{order}"]
        rows.append(race(f"Chen, 35 sets, order {order}", "ferrifuzz", target, ours, theirs))
    ours = best_time(lambda: fts.cmeans(y, 7, max_iter=50, tol=0, start=start).centers)
    theirs = peers["cmeans_time"], peers["cmeans"]
    return [*rows, race("C-means, 7 sets, 50 rounds", "scikit-fuzzy", 8, ours, theirs)]


def against_plain_loops() -> str:
    chapter: dict[str, Any] = {"np": np}
    for cell in json.loads((ROOT / "book" / "08-arma-pso.ipynb").read_bytes())["cells"]:
        if "plain-loops" in cell["metadata"].get("tags", []):
            exec("".join(cell["source"]), chapter)
    y = fts.datasets.enrollments().to_numpy()
    model = fts.SwarmARMA(error_interval=300, steps=100)
    ours = best_time(lambda: model.fit(y).relations_)
    theirs = best_time(lambda: chapter["fit"](y, model.centers_, 300, model.particles, model.steps))
    return race("A swarm fit, 40 particles, 100 steps", "Chapter 8's loops", 20, ours, theirs)


def growth(model: fts.Model) -> str:
    works = [partial(fit_and_predict, model, simulated(length)) for length in (SHORT, LONG)]
    times, peaks = [seconds for seconds, _ in best_times(*works)], []
    for work in works:
        tracemalloc.start()
        work()
        peaks.append(tracemalloc.get_traced_memory()[1])
        tracemalloc.stop()
    slower, larger = times[1] / times[0], peaks[1] / peaks[0]
    figures = f"{1000 * times[1]:,.1f} | {slower:.1f} | {peaks[1] / 1e6:.0f} | {larger:.1f}"
    return f"| `{model!r}` | {figures} | {_met(max(slower, larger) <= MOST_GROWTH)} |"


def _met(met: bool) -> str:
    return "met" if met else "**missed**"


def main(python: str) -> None:
    lines = [
        "<!-- Written by `make bench`. Do not edit. -->",
        "| Work | Against | Theirs (ms) | Ours (ms) | Times faster | Target |",
        "|:--|:--|--:|--:|--:|:--|",
        *against_peers(python),
        against_plain_loops(),
        "",
        f"Each model at {LONG:,} points, and its growth from {SHORT:,}. "
        f"The target is at most {MOST_GROWTH} times.",
        "",
        "| Model | Time (ms) | Growth | Memory (MB) | Growth | Target |",
        "|:--|--:|--:|--:|--:|:--|",
        *map(growth, MODELS),
        "",
        f"Measured on {platform.system()} {platform.machine()} with Python "
        f"{platform.python_version()} and NumPy {np.__version__}.",
    ]
    print(text := "\n".join(lines))
    (ROOT / "book" / "results" / "speed.md").write_text(text + "\n", encoding="utf-8")


if __name__ == "__main__":
    main(sys.argv[1])
