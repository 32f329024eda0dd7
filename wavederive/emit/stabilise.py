"""Rewrite ratios of hyperbolic functions so that they stay finite in deep water."""

import sympy as sp
from sympy.codegen.cfunctions import expm1

from ..model.definitions import bound_by


def stabilise(node: sp.Basic) -> sp.Basic:
    """`cosh(k*(z + h))/cosh(k*h)` becomes one exponential times factors between 0 and 2."""
    if not node.has(sp.cosh, sp.sinh) or isinstance(node, sp.Piecewise) or bound_by(node):
        return node
    if node.is_Mul:
        powers = [power for factor in node.args if (power := _hyperbolic_power(factor))]
        below = sp.Mul(*(base**n for base, n in powers if n < 0))
        if below != 1:
            for factor in node.args:
                if factor.is_Add and factor.has(sp.cosh, sp.sinh):
                    rest = sp.Mul(*(f for f in node.args if f != factor)) / below
                    return stabilise(rest) * sp.Add(*(stabilise(t * below) for t in factor.args))
            if any(n > 0 for _, n in powers):
                rest = sp.Mul(*(stabilise(f) for f in node.args if not _hyperbolic_power(f)))
                return rest * _scaled(powers)
    return node.func(*map(stabilise, node.args))


def _hyperbolic_power(factor: sp.Expr) -> tuple[sp.Expr, int] | None:
    base, exponent = factor.as_base_exp()
    if isinstance(base, sp.cosh | sp.sinh) and exponent.is_Integer:
        facts = (symbol.is_real for symbol in base.free_symbols)
        if all(facts) and not base.has(sp.I):
            return base, int(exponent)
    return None


def _scaled(powers: list[tuple[sp.Expr, int]]) -> sp.Expr:
    bounded, growth = sp.S.One, sp.S.Zero
    unsigned: dict[sp.Expr, int] = {}
    for base, n in powers:
        x = base.args[0]
        size = x if x.is_nonnegative else sp.Abs(x, evaluate=False)
        if isinstance(base, sp.cosh):
            bounded *= (1 + sp.exp(-2 * size)) ** n / sp.S(2) ** n
        else:
            sign = 1 if x.is_nonnegative else sp.sign(x, evaluate=False)
            bounded *= (-sign * expm1(-2 * size) / 2) ** n
        if x.is_nonnegative:
            growth += n * x
        else:
            unsigned[x] = unsigned.get(x, 0) + n
    if len(unsigned) == 1 and (n := sum(unsigned.values())) > 0:
        # |x| as a maximum lets the large terms cancel exactly: k(z + h) - kh is kz.
        (x,) = unsigned
        either = (sp.expand(growth + sign * n * x) for sign in (1, -1))
        return bounded * sp.exp(sp.Max(*either, evaluate=False))
    return bounded * sp.exp(sp.expand(growth) + sum(n * sp.Abs(x) for x, n in unsigned.items()))
