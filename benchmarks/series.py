"""Stokes velocities against raschii, their memory, and the time that the derivations take."""

import subprocess
import sys
import tracemalloc

import numpy as np
import raschii
from stream_function import DEPTH, HEIGHT, PERIOD, compare

from wavederive.generated import cnoidal, stokes

DERIVE = """
import sys, time, wavederive
wavederive.load(sys.argv[1], order=int(sys.argv[2]))
print(f"{time.process_time():.1f}")
"""


def main() -> None:
    wave, peer = (
        stokes.wave(HEIGHT, DEPTH, PERIOD),
        raschii.StokesWave(HEIGHT, DEPTH, period=PERIOD),
    )
    random = np.random.default_rng(0)
    x, z = random.uniform(0, wave.wavelength, 10**7), random.uniform(-DEPTH, 0, 10**7)
    some_x, some_z, from_bed = x[: 10**6], z[: 10**6], z[: 10**6] + DEPTH
    compare(
        "Stokes 5 velocity at 1e6 points",
        lambda: wave.velocity(some_x, some_z, above="extend"),
        lambda: peer.velocity(some_x, from_bed, all_points_wet=True),
    )
    for what, velocity, points in [
        ("Stokes, scattered", wave.velocity, (x, z)),
        ("Stokes, on a grid", wave.velocity, (x[:10_000, None], z[:1000])),
        ("cnoidal, scattered", cnoidal.wave(HEIGHT, DEPTH, PERIOD).velocity, (x, z)),
    ]:
        tracemalloc.start()
        outputs = sum(np.asarray(part).nbytes for part in velocity(*points))
        extra = tracemalloc.get_traced_memory()[1] - outputs
        tracemalloc.stop()
        print(f"memory at 1e7 points beyond inputs and outputs, {what}: {extra / 1e6:.1f} MB")
    for name, order in (("stokes", 11), ("cnoidal", 9)):
        command = [sys.executable, "-c", DERIVE, name, str(order)]
        seconds = subprocess.check_output(command, text=True).strip()
        print(f"deriving {name} {order}, imports and the linear wave included: {seconds} s")


if __name__ == "__main__":
    main()
