"""How well a steady wave meets the exact surface conditions."""

from collections.abc import Callable, Iterator
from itertools import count
from typing import Any

import numpy as np
from numpy.polynomial import legendre

from wavederive import Comparison

_CLEAR_OF_ROUNDING = 1e-12
_STEP = 1.3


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


def falls_as_power(
    build: Callable[[float], Any], trial: float, inputs: dict[str, Any]
) -> Comparison:
    """The residuals of like waves must go as their height to the next power after the order.

    The `trial` height serves to find the lowest at which they stand clear of the rounding.
    """
    wave = build(trial)
    expected = wave.order + 1
    height = trial * (_CLEAR_OF_ROUNDING / surface_residuals(wave).min()) ** (1 / expected)
    ratios = surface_residuals(build(_STEP * height)) / surface_residuals(build(height))
    power = np.log(ratios) / np.log(_STEP)
    return Comparison("power of the residual", power, expected, 0.25 / expected, inputs=inputs)
