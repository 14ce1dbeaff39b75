"""Time platecore beside its peers, on one thread: `python -m benchmarks.solvers`.

A peer gets the smallest size that meets the job's accuracy at every point. No result is cached.
Both sides keep their one-dimensional integrals between runs, which depend on no load.
"""

import argparse
import time
import tracemalloc
import warnings
from collections.abc import Callable, Iterable
from functools import partial
from itertools import product

import numpy as np
from threadpoolctl import threadpool_limits

import platecore as pc
from benchmarks import peers
from platecore.model.checks import Array

ASPECTS, RATIOS = np.linspace(0.5, 2.5, 41), np.linspace(0, 0.95, 21)
STEEL = pc.Isotropic(210e9, peers.NU, 7850)
SUPPORTED = [
    name
    for name in map("".join, product("SCF", repeat=4))
    if not pc.Edges.from_name(name).rigid_modes
]


def plate(edges: str, t: float = 0.01) -> pc.Plate:
    return pc.Plate(1, 1, t, STEEL, edges)


def seconds(job: Callable[[], object], patience: float = 1.0) -> float:
    """The median of as many runs as fit in `patience` seconds."""
    times: list[float] = []
    while sum(times) < patience:
        start = time.perf_counter()
        job()
        times.append(time.perf_counter() - start)
    return float(np.median(times))


def error(values: Array | float, truth: Array | float) -> float:
    return float(np.max(np.abs(np.divide(values, truth) - 1)))


def smallest(sizes: Iterable[int], miss: Callable[[int], float], tol: float) -> int:
    return next(size for size in sizes if miss(size) <= tol)


def line(job: str, ours: float, peer: str, theirs: float) -> None:
    print(f"{job}: {1e3 * ours:.3g} ms; {peer}: {1e3 * theirs:,.0f} ms; {theirs / ours:,.1f}×")


def against(edges: str, tol: float, rivals: dict[peers.Peer, Iterable[int]]) -> float:
    """Times one surface, and returns platecore's time."""
    truth = peers.surface(peers.plain, edges, ASPECTS, RATIOS, 17)
    job = partial(pc.frequency_surface, plate(edges), ASPECTS, RATIOS, tol=tol)
    name = f"{edges} surface, tol {tol:g}, error {error(job().values, truth):.0e}"
    for peer, sizes in rivals.items():

        def miss(size: int, peer: peers.Peer = peer) -> float:
            # The corners of the grid are the hardest points, and rule most sizes out quickly.
            corners = peers.surface(peer, edges, ASPECTS[::40], RATIOS[::20], size)
            if (worst := error(corners, truth[::40, ::20])) > tol:
                return worst
            return error(peers.surface(peer, edges, ASPECTS, RATIOS, size), truth)

        for size in {smallest(sizes, miss, tol), *[11] * (peer is peers.plain)}:
            theirs = seconds(partial(peers.surface, peer, edges, ASPECTS, RATIOS, size))
            line(name, seconds(job), f"{peer.__name__} {size}×{size}", theirs)
    return seconds(job)


def single(quantity: str) -> None:
    def theirs(peer: peers.Peer, size: int) -> float:
        critical, frequency = peer("CCCC", 1.0, size)
        return frequency(0) if quantity == "frequency" else critical()

    def ours() -> float:
        if quantity == "frequency":
            return pc.vibrate(plate("CCCC"), modes=1, tol=1e-5).parameter[0]
        return pc.buckle(plate("CCCC"), tol=1e-5).factor[0] / plate("CCCC").Dx

    truth = theirs(peers.plain, 20)
    for peer in (peers.panels, peers.scikit_fem):
        size = smallest(range(8, 40), lambda n, p=peer: error(theirs(p, n), truth), 1e-5)  # type: ignore[misc]
        name = f"one CCCC {quantity}, error {error(ours(), truth):.0e}"
        line(
            name,
            seconds(ours),
            f"{peer.__name__} {size}×{size}",
            seconds(partial(theirs, peer, size)),
        )


def every_plate(theory: pc.Kirchhoff | pc.Mindlin, t: float, reference: float, target: int) -> None:
    ratios = {
        edges: seconds(
            partial(pc.frequency_surface, plate(edges, t), ASPECTS, RATIOS, theory=theory), 0.4
        )
        / reference
        for edges in SUPPORTED
    }
    worst = max(ratios, key=ratios.__getitem__)
    print(
        f"{type(theory).__name__}, a/t = {1 / t:g}, over the reference surface's time: median "
        f"{np.median(list(ratios.values())):.1f}×, worst {ratios[worst]:.1f}× ({worst}); "
        f"{sum(ratio <= target for ratio in ratios.values())} of {len(ratios)} within {target}×"
    )


def finer_grid(reference: float) -> None:
    aspects, ratios = np.linspace(0.5, 2.5, 130), np.linspace(0, 0.95, 67)
    job = partial(pc.frequency_surface, plate("CCCC"), aspects, ratios, tol=1e-5)
    ratio = seconds(job) / reference
    tracemalloc.start()
    job()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    print(f"ten times the points: {ratio:.1f}× the time, {peak / 1e6:.0f} MB allocated at the peak")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--quick", action="store_true", help="leave out the Mindlin surfaces")
    quick = parser.parse_args().quick
    warnings.simplefilter("error", pc.AccuracyWarning)
    # scikit-fem needs about 6,000 unknowns a point here, so it is timed on single solves only.
    reference = against("CCCC", 1e-5, {peers.panels: range(8, 20), peers.plain: range(4, 20)})
    for edges in ("CCCC", "CCSS", "CSFS"):
        against(edges, 1e-4, {peers.plain: range(4, 20)})
    single("frequency")
    single("buckling load")
    finer_grid(reference)
    every_plate(pc.Kirchhoff(), 0.01, reference, 10)
    for t in () if quick else (0.1, 0.01):
        every_plate(pc.Mindlin(), t, reference, 50)


if __name__ == "__main__":
    with threadpool_limits(1):
        main()
