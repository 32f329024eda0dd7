"""How well a steady wave meets the exact surface conditions."""

from collections.abc import Callable, Iterator
from itertools import count
from typing import Any

import numpy as np
from numpy.polynomial import legendre


def shipped_orders(build: Callable[[int], Any]) -> Iterator[int]:
    """The orders that a module accepts, since the highest is a parameter of its derivation."""
    for order in count(1):
        try:
            build(order)
        except ValueError as error:
            if not str(error).startswith("order"):
                raise
            return
        yield order


def surface_residuals(wave: Any) -> Any:
    """The range of the flux under the surface, and the largest pressure on it, both as heads."""
    x = np.linspace(0, 0.5, 41)[:, None] * wave.wavelength
    surface = wave.elevation(x)
    nodes, weights = legendre.leggauss(24)
    column = surface + wave.depth
    u, _ = wave.velocity(x, (nodes + 1) / 2 * column - wave.depth)
    flux = (u @ weights * column[:, 0] / 2) / wave.celerity - surface[:, 0]
    head = wave.pressure(x, surface) / (wave.density * wave.gravity)
    return np.array([np.ptp(flux), np.abs(head).max()])
