"""The error of the Stokes and cnoidal velocities, against the stream-function wave."""

import warnings
from typing import Any

import numpy as np

from wavederive.generated import cnoidal, stokes, stream_function

WAVES = [(0.1, 1), (0.3, 4), (0.3, 8), (0.35, 10), (0.4, 20), (0.6, 15), (0.4, 60)]
THEORIES = [(stokes, order) for order in (3, 5, 9)] + [(cnoidal, order) for order in (3, 5, 7)]


def velocities(wave: Any) -> Any:
    x = np.linspace(0, wave.wavelength / 2, 129)[:, None]
    return np.array(wave.velocity(x, np.linspace(0, 1, 9) * (wave.elevation(x) + 1) - 1))


def cell(theory: Any, order: int, exact: Any) -> str:
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        try:
            wave = theory.wave(exact.height, 1, exact.period, order=order)
        except ValueError:
            return "refused"
    if caught:
        return "warns"
    error = np.abs(velocities(wave) - velocities(exact)).max() / np.abs(velocities(exact)).max()
    return f"{100 * error:.2g}%"


def main() -> None:
    names = [f"{theory.__name__.rpartition('.')[2]} {order}" for theory, order in THEORIES]
    print("| H/d | L/d | " + " | ".join(names) + " |")
    for height, length in WAVES:
        exact = stream_function.wave(height, 1, wavelength=length)
        cells = (cell(theory, order, exact) for theory, order in THEORIES)
        print(f"| {height} | {length} | {' | '.join(cells)} |")


if __name__ == "__main__":
    main()
