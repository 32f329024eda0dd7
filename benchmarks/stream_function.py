"""The stream-function wave: its speed against raschii, its memory, and how far it reaches."""

import time
import tracemalloc
from collections.abc import Callable

import numpy as np
import raschii

from wavederive.generated import stream_function

HEIGHT, DEPTH, PERIOD, TERMS = 3.0, 10.0, 8.0, 20


def compare(what: str, ours: Callable[[], object], theirs: Callable[[], object]) -> None:
    """The best CPU time of each, taking turns so that both see the same machine."""
    best = [np.inf, np.inf]
    for _ in range(3):
        for side, work in ((0, ours), (0, ours), (1, theirs)):
            start = time.process_time()
            work()
            best[side] = min(best[side], time.process_time() - start)
    print(f"{what}: {best[0] * 1e3:.1f} ms, {best[1] / best[0]:.1f} times faster than raschii")


def reach() -> None:
    for length, fraction in ((2, 0.98), (10, 0.98), (20, 0.98), (100, 0.5), (100, 0.98)):
        height = fraction * stream_function._relative_limit(2 * np.pi / length)
        start = time.process_time()
        wave = stream_function.wave(height, 1, wavelength=length)
        print(
            f"L/d = {length} at {fraction:.0%} of breaking: {wave.order} terms, "
            f"residual {wave.residual:.0e}, {time.process_time() - start:.2f} s"
        )


def main() -> None:
    def ours() -> stream_function.Wave:
        return stream_function.wave(HEIGHT, DEPTH, PERIOD, order=TERMS)

    def theirs() -> raschii.FentonWave:
        return raschii.FentonWave(HEIGHT, DEPTH, period=PERIOD, N=TERMS)

    compare(f"solving with {TERMS} terms", ours, theirs)
    wave, peer = ours(), theirs()
    random = np.random.default_rng(0)
    x, z = random.uniform(0, wave.wavelength, 10**7), random.uniform(-DEPTH, 0, 10**7)
    some_x, some_z, from_bed = x[: 10**6], z[: 10**6], z[: 10**6] + DEPTH
    compare(
        "velocity at 1e6 points",
        lambda: wave.velocity(some_x, some_z, above="extend"),
        lambda: peer.velocity(some_x, from_bed, all_points_wet=True),
    )
    tracemalloc.start()
    results = wave.velocity(x, z, above="extend")
    extra = tracemalloc.get_traced_memory()[1] - sum(np.asarray(part).nbytes for part in results)
    print(f"memory at 1e7 points, beyond inputs and outputs: {extra / 1e6:.1f} MB")


if __name__ == "__main__":
    main()
    reach()
