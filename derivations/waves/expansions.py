"""Power series in ε whose terms are Fourier series, worked out one order at a time."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import cache, reduce

import sympy as sp

from .ratios import Ratio

Harmonics = dict[int, Ratio]
"""The coefficient of cos jθ, or in an odd series of sin jθ, by j."""

_FOR_EVER = 10**6


class Expansion:
    """`term(n)` gives the coefficient of εⁿ, which is zero below the order `lowest`.

    A term is remembered once it is `settled`: once no unknown that it depends on can change.
    """

    def __init__(
        self,
        term: Callable[[int], Harmonics],
        settled: Callable[[], int],
        lowest: int = 0,
        odd: bool = False,
    ) -> None:
        self.term, self.settled, self.lowest, self.odd = term, settled, lowest, odd
        self._known: dict[int, Harmonics] = {}

    @staticmethod
    def constant(value: Ratio) -> "Expansion":
        return Expansion(lambda n: {} if n else {0: value}, lambda: _FOR_EVER)

    @staticmethod
    def unknown(terms: Sequence[Harmonics], lowest: int = 1) -> "Expansion":
        """A view of a growing list of terms. Those that it does not hold yet count as zero."""
        return Expansion(
            lambda n: terms[n] if n < len(terms) else {}, lambda: len(terms) - 1, lowest
        )

    def __getitem__(self, n: int) -> Harmonics:
        if n in self._known or n < self.lowest:
            return self._known.get(n, {})
        term = self.term(n)
        if n <= self.settled():
            self._known[n] = term
        return term

    def weighted(self, weight: Callable[[int], Ratio], odd: bool = False) -> "Expansion":
        """Each harmonic j times `weight(j)`."""
        return Expansion(
            lambda n: {j: value * weight(j) for j, value in self[n].items()},
            self.settled,
            self.lowest,
            odd,
        )

    def __add__(self, other: "Expansion") -> "Expansion":
        return Expansion(
            lambda n: _collected([*self[n].items(), *other[n].items()]),
            lambda: min(self.settled(), other.settled()),
            min(self.lowest, other.lowest),
            self.odd,
        )

    def __mul__(self, other: "Expansion") -> "Expansion":
        left, right = (self, other) if self.odd else (other, self)
        odd = left.odd != right.odd

        def products(n: int) -> Iterable[tuple[int, Ratio]]:
            for order in range(left.lowest, n - right.lowest + 1):
                theirs = right[n - order]
                for i, first in left[order].items() if theirs else ():
                    for j, second in theirs.items():
                        half = (first * second).times(1, 2)
                        yield i + j, half.times(-1) if right.odd else half
                        if i != j or not odd:
                            yield abs(i - j), half.times(-1) if odd and i < j else half

        return Expansion(
            lambda n: _collected(products(n)),
            lambda: min(self.settled() + other.lowest, other.settled() + self.lowest),
            self.lowest + other.lowest,
            odd,
        )


def _collected(terms: Iterable[tuple[int, Ratio]]) -> Harmonics:
    by_harmonic = defaultdict(list)
    for j, term in terms:
        by_harmonic[j].append(term)
    return {j: total for j, parts in sorted(by_harmonic.items()) if (total := Ratio.sum(parts))}


def expander(values: Mapping[sp.Expr, Expansion]) -> Callable[[sp.Expr], Expansion]:
    """A function that expands polynomials in these symbols, and shares their common parts."""

    @cache
    def expand(node: sp.Expr) -> Expansion:
        if node in values:
            return values[node]
        if node.is_Rational:
            return Expansion.constant(Ratio.of(node))
        if node.is_Pow:
            return expand(node.base) * expand(node.base ** (node.exp - 1))
        return reduce(
            Expansion.__add__ if node.is_Add else Expansion.__mul__, map(expand, node.args)
        )

    return expand
