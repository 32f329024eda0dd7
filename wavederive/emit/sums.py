"""SymPy's own `Sum`: a harmonic sum where it is one, else written out term by term."""

import sympy as sp
from sympy.codegen.cfunctions import expm1

from ..errors import DerivationError
from ..model.routine import is_complex
from ..model.series import CosineSum, SineSum
from .lower import Scope, lower_node

_MOST_TERMS = 1000


@lower_node.register(sp.Sum)
def _sum(node: sp.Sum, scope: Scope, name: str) -> sp.Basic:
    *inner, (index, first, last) = node.limits
    if not (first.is_Integer and last.is_Integer and last - first < _MOST_TERMS):
        raise DerivationError(
            f"a sum from {first} to {last} cannot be emitted: give it at most {_MOST_TERMS} terms "
            "between whole numbers, or use Polynomial, CosineSum or SineSum with a table"
        )
    term = sp.Sum(node.function, *inner) if inner else node.function
    term = scope.definitions.holding([index]).unfold(term, index)
    indices = range(int(first), int(last) + 1)
    total = sp.S.Zero
    for part in sp.Add.make_args(term):
        fast = _as_harmonics(part, index, indices) if first >= 0 and len(indices) > 2 else None
        total += sp.Add(*(part.subs(index, n) for n in indices)) if fast is None else fast
    return scope.lower(total, name)


def _as_harmonics(term: sp.Expr, index: sp.Symbol, indices: range) -> sp.Expr | None:
    """A weight times cos jθ or sin jθ, and perhaps times exp, cosh or sinh of multiples of j."""
    weight, waves = sp.S.One, []
    growths = [(sp.S.One, sp.S.Zero)]
    for factor in sp.Mul.make_args(term):
        base, power = (factor, 1) if isinstance(factor, sp.exp) else factor.as_base_exp()
        rate = _per_index(base, index)
        sign = -1 if isinstance(base, sp.sinh) else 1
        if rate is None:
            weight *= factor
        elif isinstance(base, sp.cos | sp.sin) and power == 1:
            waves.append((CosineSum if isinstance(base, sp.cos) else SineSum, rate))
        elif isinstance(base, sp.exp) and power == 1:
            growths = [(share, growth + rate) for share, growth in growths]
        elif isinstance(base, sp.cosh | sp.sinh) and power == 1:
            halves = ((sp.S.Half, rate), (sign * sp.S.Half, -rate))
            growths = [(s * half, growth + r) for s, growth in growths for half, r in halves]
        elif isinstance(base, sp.cosh | sp.sinh) and power == -1 and rate.is_positive:
            # Its growth goes into the exponent, so that deep water cannot overflow.
            decay = -2 * index * rate
            weight *= 2 / (1 + sp.exp(decay) if sign > 0 else -expm1(decay))
            growths = [(share, growth - rate) for share, growth in growths]
        else:
            weight *= factor
    if len(waves) != 1 or is_complex(term.subs(index, indices[-1])):
        return None
    ((kind, phase),) = waves
    weights = [weight.subs(index, n) if n in indices else 0 for n in range(1, indices.stop)]
    sums = (share * kind(weights, phase, sp.expand(growth)) for share, growth in growths)
    return sp.Add(*sums, term.subs(index, 0) if 0 in indices else 0)


def _per_index(function: sp.Expr, index: sp.Symbol) -> sp.Expr | None:
    """x, if this is a function of `index` times x."""
    if not (function.is_Function and len(function.args) == 1 and function.has(index)):
        return None
    rate = sp.factor_terms(function.args[0]) / index
    return None if rate.has(index) else rate
