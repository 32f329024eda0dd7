"""Stokes waves held against the exact surface conditions, through their public methods alone."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from wavederive import Comparison, scenario

from .steady_checks import shipped_orders, surface_residuals


@scenario
def residuals_fall_with_the_order(stokes: Any) -> Iterator[Comparison]:
    """Halving the height divides the error in each surface condition by 2 to the next power."""
    for order in shipped_orders(lambda order: stokes.wave(0.01, 1, 1, order=order)):
        for depth in (0.9, 1.5):
            height = 0.1 * depth**2 * 1e-6 ** (1 / (order + 1))
            waves = (
                stokes.wave(h, depth, wavelength=2 * np.pi, order=order)
                for h in (2 * height, height)
            )
            coarse, fine = map(surface_residuals, waves)
            inputs = {"order": order, "depth": depth}
            yield Comparison(
                "power of the residual",
                np.log2(coarse / fine),
                order + 1,
                0.2 / (order + 1),
                inputs=inputs,
            )
