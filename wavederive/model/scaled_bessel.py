"""Modified Bessel functions with their exponential taken out, so that ratios stay finite."""

from typing import Any, ClassVar

import sympy as sp
from mpmath import mp


class ScaledBesselI(sp.Function):  # type: ignore[misc]
    """I_n(x) exp(-|Re x|)."""

    code: ClassVar = {"NumPy": "special.ive({0}, {1})"}

    @staticmethod
    def precise(order: Any, x: Any) -> Any:
        return mp.besseli(order, x) * mp.exp(-abs(mp.re(x)))

    def _latex(self, printer: Any, exp: str | None = None) -> str:
        return _typeset("I", self, printer, exp)


class ScaledBesselK(sp.Function):  # type: ignore[misc]
    """K_n(x) exp(x)."""

    code: ClassVar = {"NumPy": "special.kve({0}, {1})"}

    @staticmethod
    def precise(order: Any, x: Any) -> Any:
        return mp.besselk(order, x) * mp.exp(x)

    def _latex(self, printer: Any, exp: str | None = None) -> str:
        return _typeset("K", self, printer, exp)


def _typeset(letter: str, node: sp.Function, printer: Any, power: str | None) -> str:
    order, x = map(printer._print, node.args)
    return rf"\tilde{{{letter}}}_{{{order}}}{f'^{{{power}}}' if power else ''}\left({x}\right)"


def scale_bessel(expression: sp.Expr) -> sp.Expr:
    """The same value, with the growth of each I and K gathered into one exponential a term."""
    scaled = expression.replace(
        sp.besseli, lambda n, x: ScaledBesselI(n, x) * sp.exp(sp.Abs(sp.re(x)))
    ).replace(sp.besselk, lambda n, x: ScaledBesselK(n, x) * sp.exp(-x))
    return sp.powsimp(sp.factor_terms(scaled), combine="exp")
