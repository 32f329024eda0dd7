"""Prove that an expression is zero, by writing it as one fraction of polynomials.

Symbols, exponentials, roots and unknown functions are the polynomials' variables. SymPy's rings
need those listed beforehand and take no negative or fractional powers, so a polynomial here is a
plain dict. A monomial is one integer that holds each variable's exponent in a field of its own.
"""

from collections import Counter
from collections.abc import Hashable, Iterable
from fractions import Fraction
from functools import reduce
from typing import Any, NamedTuple

import sympy as sp

from ..model.definitions import Definitions
from ..model.domain import real
from ..model.nodes import Root
from ..model.signs import sign_of

# Work is counted in products of terms, not seconds, so that a busy machine decides the same way.
MOST_PRODUCTS = 100_000
_FIELD = 128
_UNIT = 720_720  # An exponent of one, so that every small fraction is a whole number.

_REAL = (sp.re, sp.im, sp.Abs, sp.arg, Root)

Polynomial = dict[int, Any]
Frozen = frozenset[tuple[int, Any]]

# Each as a ratio of sinh, cosh and 1.
_RATIOS = {"sin": "s1", "cos": "c1", "tan": "sc", "cot": "cs", "sec": "1c", "csc": "1s"}


class _Ratio(NamedTuple):
    """A polynomial over a product of others, which is kept in its factors."""

    above: Polynomial
    below: Counter[Frozen]

    @property
    def key(self) -> Hashable:
        return frozenset(self.above.items()), frozenset(self.below.items())


class _TooLarge(Exception):
    pass


def _term(coefficient: Any, monomial: int = 0) -> _Ratio:
    return _Ratio({monomial: coefficient} if coefficient else {}, Counter())


def _is_trigonometric(node: sp.Basic) -> bool:
    name = node.func.__name__
    return name.removesuffix("h") in _RATIOS and node.func is getattr(sp, name)


class _Algebra:
    def __init__(self, definitions: Definitions | None, effort: int) -> None:
        """With no `definitions`, a named quantity is a variable like any other."""
        self.definitions = definitions
        self.effort = effort
        self.variables: dict[Hashable, int] = {}
        self.radicands: dict[int, _Ratio] = {}
        self.known: dict[sp.Basic, _Ratio] = {}
        self.conjugates: dict[sp.Basic, _Ratio] = {}
        self.i = self.root(_term(-1), Fraction(1, 2))

    def of(self, node: sp.Basic) -> _Ratio:
        if node not in self.known:
            self.known[node] = self._converted(node)
        return self.known[node]

    def _converted(self, node: sp.Basic) -> _Ratio:
        if node.is_Rational:
            return _term(node.p if node.q == 1 else Fraction(node.p, node.q))
        if node.is_Add:
            return self.sum(map(self.of, node.args))
        if node.is_Mul:
            return reduce(self.product, map(self.of, node.args))
        if node.is_Pow and node.exp.is_Integer:
            return self.power(self.of(node.base), int(node.exp))
        if node.is_Pow and node.exp.is_Rational and _UNIT % node.exp.q == 0:
            return self.root(self.of(node.base), Fraction(node.exp.p, node.exp.q))
        if node is sp.I:
            return self.i
        if node in (sp.nan, sp.zoo, sp.oo, -sp.oo):
            raise ZeroDivisionError
        if isinstance(node, sp.re | sp.im):
            inner, mirrored = self.of(node.args[0]), self.conjugate(node.args[0])
            if isinstance(node, sp.re):
                return self.product(_term(Fraction(1, 2)), self.sum([inner, mirrored]))
            odd = self.sum([mirrored, self.product(_term(-1), inner)])
            return self.product(self.product(_term(Fraction(1, 2)), self.i), odd)
        if isinstance(node, sp.conjugate):
            return self.conjugate(node.args[0])
        if node is sp.E or node.func is sp.exp:
            return self.exponential(self.of(node.args[0] if node.args else sp.S.One))
        if _is_trigonometric(node):
            return self._trigonometric(node.func.__name__, self.of(node.args[0]))
        meaning = self.definitions.of(node) if node.is_Symbol and self.definitions else None
        if meaning is not None:
            return self.of(meaning)
        is_plain = node.is_Function and all(isinstance(part, sp.Expr) for part in node.args)
        if is_plain or node.is_Pow or isinstance(node, sp.Max | sp.Min):
            return self.variable((node.func, *(self.reduced(self.of(x)).key for x in node.args)))
        return self.variable(node)

    def conjugate(self, node: sp.Basic) -> _Ratio:
        if node not in self.conjugates:
            self.conjugates[node] = self._mirrored(node)
        return self.conjugates[node]

    def _mirrored(self, node: sp.Basic) -> _Ratio:
        meaning = self.definitions.of(node) if node.is_Symbol and self.definitions else None
        if node is sp.I:
            return self.power(self.i, -1)
        if meaning is not None:
            return self.conjugate(meaning)
        if isinstance(node, _REAL) or (node.is_Atom and node.is_real) or sign_of(node) is not real:
            return self.of(node)
        if node.is_Add:
            return self.sum(map(self.conjugate, node.args))
        if node.is_Mul:
            return reduce(self.product, map(self.conjugate, node.args))
        if node.is_Pow and node.exp.is_Integer:
            return self.power(self.conjugate(node.base), int(node.exp))
        if node.func is sp.exp:
            return self.exponential(self.conjugate(node.args[0]))
        if _is_trigonometric(node):
            return self._trigonometric(node.func.__name__, self.conjugate(node.args[0]))
        return self.variable(("conjugate", node))

    def _trigonometric(self, name: str, argument: _Ratio) -> _Ratio:
        turn = _term(1) if name.endswith("h") else self.i
        rising = self.exponential(self.product(turn, argument))
        falling = self.power(rising, -1)
        odd = self.sum([rising, self.product(_term(-1), falling)])
        parts = {"s": self.product(odd, self.power(turn, -1)), "c": self.sum([rising, falling])}
        above, below = (parts.get(letter, _term(2)) for letter in _RATIOS[name[:3]])
        return self.product(above, self.power(below, -1))

    def variable(self, key: Hashable, exponent: Any = 1) -> _Ratio:
        place = self.variables.setdefault(key, len(self.variables))
        if abs(exponent) > 2**40:
            raise _TooLarge
        return _term(1, int(exponent * _UNIT) << (_FIELD * place))

    def root(self, radicand: _Ratio, exponent: Fraction) -> _Ratio:
        key = "root", self.reduced(radicand).key
        found = self.variable(key, exponent)
        self.radicands[self.variables[key]] = radicand
        return found

    def exponential(self, argument: _Ratio) -> _Ratio:
        above, below = self.reduced(argument)
        found = _term(1)
        for monomial, size in above.items():
            unit = 1 if (size * _UNIT).denominator == 1 else abs(size)
            key = "exp", monomial, frozenset(below.items()), unit
            found = self.product(found, self.variable(key, Fraction(size) / unit))
        return found

    def reduced(self, ratio: _Ratio) -> _Ratio:
        """The same value, with whole powers of each radicand written out above the line."""
        half = 1 << (_FIELD - 1)
        for place in sorted(self.radicands, reverse=True):
            shift, groups = _FIELD * place, dict[int, Polynomial]()
            for monomial, coefficient in ratio.above.items():
                field = (monomial + (1 << shift >> 1)) >> shift
                whole = ((field + half) % (2 * half) - half) // _UNIT
                groups.setdefault(whole, {})[monomial - (whole * _UNIT << shift)] = coefficient
            if any(groups):
                ratio = self.sum(
                    self.product(_Ratio(part, ratio.below), self.power(self.radicands[place], n))
                    for n, part in groups.items()
                )
        return ratio

    def sum(self, terms: Iterable[_Ratio]) -> _Ratio:
        terms = list(terms)
        below = reduce(lambda common, term: common | term.below, terms, Counter[Frozen]())
        total: Polynomial = {}
        for term in terms:
            for monomial, size in self._times(term.above, below - term.below).items():
                total[monomial] = total.get(monomial, 0) + size
        return _Ratio({monomial: size for monomial, size in total.items() if size}, below)

    def product(self, left: _Ratio, right: _Ratio) -> _Ratio:
        return _Ratio(self._multiplied(left.above, right.above), left.below + right.below)

    def power(self, base: _Ratio, exponent: int) -> _Ratio:
        if exponent < 0:
            if not base.above:
                raise ZeroDivisionError
            lead = max(base.above)
            scale = {-lead: 1 / Fraction(base.above[lead])}
            monic = frozenset(self._multiplied(base.above, scale).items())
            base = _Ratio(self._times(scale, base.below), Counter([monic] * (len(monic) > 1)))
        return reduce(self.product, (base for _ in range(abs(exponent))), _term(1))

    def _times(self, polynomial: Polynomial, factors: Counter[Frozen]) -> Polynomial:
        return reduce(self._multiplied, map(dict, factors.elements()), polynomial)

    def _multiplied(self, left: Polynomial, right: Polynomial) -> Polynomial:
        found: Polynomial = {}
        longest = max((abs(size.numerator) + size.denominator for size in left.values()), default=1)
        self.effort -= 1 + len(left) * len(right) * (1 + longest.bit_length() // 500)
        if self.effort < 0:
            raise _TooLarge
        for first, a in left.items():
            for second, b in right.items():
                found[first + second] = found.get(first + second, 0) + a * b
        return {
            m: int(size) if size.denominator == 1 else size for m, size in found.items() if size
        }


def proves_zero(
    expression: sp.Expr, definitions: Definitions | None = None, effort: int = MOST_PRODUCTS
) -> bool:
    """True only if exact algebra reaches zero. False proves nothing."""
    definitions = definitions or Definitions()
    is_named = any(definitions.of(symbol) is not None for symbol in expression.free_symbols)
    # A named quantity may be taken as real only once its definition has been looked at.
    has_parts = expression.has(sp.re, sp.im, sp.conjugate)
    for meanings in (None, definitions) if is_named and not has_parts else (definitions,):
        algebra = _Algebra(meanings, effort)
        try:
            if not algebra.reduced(algebra.of(expression)).above:
                return True
        except (_TooLarge, ZeroDivisionError, RecursionError):
            continue
    return False
