"""The sign of an expression, from its shape alone. SymPy's own queries can take seconds."""

import sympy as sp

from .domain import Domain, nonnegative, positive, real


def sign_of(value: sp.Basic) -> Domain:
    """`positive` or `nonnegative` where that is evident, else `real`."""
    if value.is_Atom:
        return positive if value.is_positive else nonnegative if value.is_nonnegative else real
    if isinstance(value, sp.Abs):
        return nonnegative
    if value.is_Pow:
        is_square = value.exp.is_Integer and value.exp.is_even and value.base.is_Symbol
        base = sign_of(value.base) if value.exp.is_Rational else real
        return nonnegative if base is real and is_square and value.base.is_real else base
    if isinstance(value, sp.exp | sp.cosh):
        is_real = not value.has(sp.I) and all(symbol.is_real for symbol in value.free_symbols)
        return positive if is_real else real
    if isinstance(value, sp.sinh | sp.tanh | sp.atan):
        return sign_of(value.args[0])
    if value.is_Add or value.is_Mul:
        signs = [sign_of(part) for part in value.args]
        if real not in signs:
            strict = positive in signs if value.is_Add else nonnegative not in signs
            return positive if strict else nonnegative
    return real
