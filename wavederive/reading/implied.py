"""The units that a formula implies for symbols that have none.

In cosh(k*(z + h)), z and h are alike and k is their inverse, so `\\cosh k` cannot be meant.
"""

import random
from collections.abc import Mapping
from fractions import Fraction
from functools import lru_cache

import sympy as sp

from ..model.definitions import Definitions
from ..model.dimensions import DIMENSIONLESS, Dimension, Dimensions

_MOST_SYMBOLS = 30
_KEEP_UNITS = (sp.Abs, sp.Max, sp.Min, sp.Add)


class Implied(Dimensions):
    def __init__(self, powers: Mapping[sp.Symbol, Fraction]) -> None:
        super().__init__()
        self.powers = powers

    def _declared(self, node: sp.Basic) -> Dimension | None:
        if node not in self.powers:
            return super()._declared(node)
        return Dimension((self.powers[node], *DIMENSIONLESS.exponents[1:]))


@lru_cache(maxsize=8)
def implied_by(standard: sp.Basic) -> Implied:
    """The most general units under which `standard` balances, as powers of one base unit."""
    definitions = Definitions()
    symbols = definitions.independent(standard)
    if not 0 < len(symbols) <= _MOST_SYMBOLS:
        return Implied({})
    zero, rules, known = sp.zeros(1, len(symbols)), list[sp.Matrix](), dict[sp.Basic, sp.Matrix]()

    def powers(node: sp.Basic) -> sp.Matrix:
        if node not in known:
            known[node] = found(node)
        return known[node]

    def found(node: sp.Basic) -> sp.Matrix:
        if node.is_Symbol and (meaning := definitions.of(node)) is not None:
            return powers(meaning)
        if node.is_Symbol:
            return sp.Matrix([[int(node == symbol) for symbol in symbols]])
        parts = [powers(part) for part in node.args]
        if node.is_Mul:
            return sum(parts, zero)
        if node.is_Pow and node.exp.is_Rational:
            return parts[0] * node.exp
        common = parts[0] if isinstance(node, _KEEP_UNITS) else zero
        rules.extend(part - common for part in parts)
        return common

    powers(standard)
    weights = random.Random(0)
    free = sp.Matrix.vstack(zero, *rules).nullspace()
    mixed = sum((weights.randrange(1, 10**6) * vector for vector in free), zero.T)
    return Implied({s: Fraction(x.p, x.q) for s, x in zip(symbols, mixed, strict=True)})
