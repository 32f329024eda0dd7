"""Exact rational functions of t = tanh kd, for the Stokes expansion.

Their denominators hold only a few known factors. Cancelling those by trial division, and never by
a greatest common divisor, is far quicker than SymPy's own field of fractions.
"""

from collections import Counter
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from functools import cache
from math import gcd, lcm
from typing import Any

import sympy as sp

from wavederive import Polynomial

RING, TANH = sp.ring("t", sp.ZZ)


@dataclass(frozen=True)
class Ratio:
    """`numerator` over `scale` times a product of powers of irreducible `factors`."""

    numerator: Any
    scale: int = 1
    factors: Counter[Any] = field(default_factory=Counter)

    @staticmethod
    def of(number: Any) -> "Ratio":
        return Ratio(RING(number.numerator), int(number.denominator))

    @staticmethod
    def sum(terms: Iterable["Ratio"]) -> "Ratio":
        alike: dict[frozenset[Any], list[Ratio]] = {}
        common, scale = Counter[Any](), 1
        for term in filter(None, terms):
            alike.setdefault(frozenset(term.factors.items()), []).append(term)
            common, scale = common | term.factors, lcm(scale, term.scale)
        total = RING.zero
        for group in alike.values():
            part = sum((term.numerator * (scale // term.scale) for term in group), RING.zero)
            total += part * _product(frozenset((common - group[0].factors).items()))
        return Ratio(total, scale, common)

    def __bool__(self) -> bool:
        return bool(self.numerator)

    def __mul__(self, other: "Ratio") -> "Ratio":
        numerator = self.numerator * other.numerator
        return Ratio(numerator, self.scale * other.scale, self.factors + other.factors)

    def times(self, above: int, below: int = 1) -> "Ratio":
        return Ratio(self.numerator * above, self.scale * below, self.factors)

    def inverse(self) -> "Ratio":
        content, factors = self.numerator.factor_list()
        numerator = _product(frozenset(self.factors.items())) * self.scale
        return Ratio(numerator * (1 if content > 0 else -1), abs(content), Counter(dict(factors)))

    def cancelled(self) -> "Ratio":
        numerator, factors = self.numerator, self.factors.copy()
        for factor in factors:
            while factors[factor]:
                quotient, remainder = numerator.div(factor)
                if remainder:
                    break
                numerator, factors[factor] = quotient, factors[factor] - 1
        divisor = gcd(self.scale, *numerator.values())
        return Ratio(numerator.quo_ground(divisor), self.scale // divisor, +factors)

    def as_expr(self, t: sp.Expr) -> sp.Expr:
        below = sp.Mul(*(factor.as_expr(t) ** power for factor, power in self.factors.items()))
        return self.numerator.as_expr(t) / self.scale / below


@cache
def _product(powers: frozenset[tuple[Any, int]]) -> Any:
    product = RING.one
    for factor, power in powers:
        product *= factor**power
    return product


def ratio_of(expression: sp.Expr, values: dict[sp.Expr, Ratio]) -> Ratio:
    """A rational expression at these values of its symbols."""

    def value(node: sp.Expr) -> Ratio:
        if node in values:
            return values[node]
        if node.is_Rational:
            return Ratio.of(node)
        if node.is_Add:
            return Ratio.sum(map(value, node.args))
        if node.is_Pow and node.exp < 0:
            return value(1 / node).cancelled().inverse()
        first, *others = map(value, node.args if node.is_Mul else [node.base] * int(node.exp))
        for other in others:
            first *= other
        return first

    return value(expression).cancelled()


def in_squares(
    ratio: Ratio, above: Any, below: Any, write: Callable[[Any], sp.Expr]
) -> tuple[sp.Expr, int]:
    """`ratio` as f/tᵖ, where p is 0 or 1, and f is in a new variable: t² = `above`/`below`.

    Those two are polynomials, and f is a product of polynomials that `write` makes expressions of.
    """
    odd = (ratio.numerator.degree() + ratio.factors[TANH]) % 2
    squares = (odd + ratio.numerator.degree() % 2 - ratio.factors[TANH]) // 2
    found = Counter({above: squares, below: -squares})
    number = sp.Rational(1, ratio.scale)
    parts = [(ratio.numerator, 1), *((f, -n) for f, n in ratio.factors.items() if f != TANH)]
    for polynomial, power in parts:
        rest, raised = RING.zero, RING.one
        for coefficient in polynomial.to_dense()[::2]:
            rest, raised = rest * above + raised * coefficient, raised * below
        content, rest = rest.primitive()
        number *= sp.Integer(content) ** power
        found[below] -= polynomial.degree() // 2 * power
        while not rest.coeff(1):
            rest, found[TANH] = rest.exquo(TANH), found[TANH] + power
        found[rest] += power
    return sp.Mul(number, *(write(f) ** n for f, n in found.items())), odd


def for_solvers(ratio: Ratio, t: sp.Expr, csch_squared: sp.Expr) -> sp.Expr:
    """`ratio` by Horner's rule in 1/sinh² kd, which keeps its digits in deep and shallow water."""

    def write(polynomial: Any) -> sp.Expr:
        if polynomial == 1 + TANH:
            return t**-2
        if polynomial.degree() < 2:
            return polynomial.as_expr(csch_squared)
        return Polynomial(polynomial.to_dense()[::-1], csch_squared)

    even, odd = in_squares(ratio, RING.one, 1 + TANH, write)
    return even / t**odd
