"""`airy.wavenumber` against mpmath for accuracy and deltares-wave-toolbox for speed."""

import time
from collections.abc import Callable

import numpy as np
from deltares_wave_toolbox.cores.core_dispersion import disper
from mpmath import mp

from wavederive.generated import airy

SIDE = 1000


def best_time(work: Callable[[], object]) -> float:
    times = []
    for _ in range(7):
        start = time.process_time()
        work()
        times.append(time.process_time() - start)
    return min(times)


def exact_error(omega: float, depth: float, k: float) -> float:
    """The relative size of one Newton step in mpmath, which is the error of so good a root."""
    tanh = mp.tanh(mp.mpf(k) * depth)
    residual = mp.mpf(k) * tanh - mp.mpf(omega) ** 2 / 9.81
    return float(abs(residual / (tanh + k * depth * (1 - tanh**2)) / k))


def main() -> None:
    random = np.random.default_rng(0)
    omega = 0.01 * 2000 ** random.random((SIDE, SIDE))
    depth = 0.1 * 50000 ** random.random((SIDE, 1))
    pairs = omega.ravel(), np.broadcast_to(depth, omega.shape).ravel()
    ours = best_time(lambda: airy.wavenumber(*pairs))
    # The peer takes one depth at a time. Its best case is one call, at one depth for all.
    by_depth = best_time(lambda: [disper(w, h[0]) for w, h in zip(omega, depth, strict=True)])
    one_depth = best_time(lambda: disper(pairs[0], 20.0))
    print(f"airy.wavenumber, 1e6 pairs: {ours * 1e3:.1f} ms")
    print(f"disper, the same pairs in {SIDE} calls: {by_depth / ours:.1f} times as long")
    print(f"disper, one depth in one call: {one_depth / ours:.1f} times as long")
    with mp.workdps(30):
        columns = (column.tolist() for column in (*pairs, airy.wavenumber(*pairs)))
        print(f"largest error of all 1e6 against mpmath: {max(map(exact_error, *columns)):.1e}")


if __name__ == "__main__":
    main()
