"""Cnoidal waves held against the exact equations, through their public methods alone."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from wavederive import Comparison, scenario

from .steady_checks import falls_as_power, shipped_orders
from .stream_function_checks import against_euler


@scenario
def residuals_fall_with_the_order(cnoidal: Any) -> Iterator[Comparison]:
    """Halving the height divides the error in each surface condition by 2 to the next power."""
    for order in shipped_orders(lambda order: cnoidal.wave(0.1, 1, 5, order=order)):
        height = 0.5 * 1e-8 ** (1 / (order + 1))
        for ursell in (25, 150):
            waves = (
                cnoidal.wave(size, 1, wavelength=np.sqrt(ursell / size), order=order)
                for size in (2 * height, height)
            )
            yield falls_as_power(*waves, {"order": order, "ursell": ursell})


@scenario
def euler_equations(cnoidal: Any) -> Iterator[Comparison]:
    """Finite differences in the full Euler equations, and quadrature of flux and energy."""
    *_, order = shipped_orders(lambda order: cnoidal.wave(0.1, 1, 5, order=order))
    height = min(0.04, 1e-7 ** (1 / order)) if order > 1 else 1e-3
    for case in (
        {"period": np.sqrt(8 / height), "current": 0.3},
        {"wavelength": np.sqrt(20 / height), "current": -0.2, "current_type": "mass_transport"},
    ):
        given = {"height": height, "depth": 1, **case}
        rtol = max(1e-5, 100 * (2 * height) ** order)
        yield from against_euler(cnoidal.wave(**given, order=order), given, rtol)
