"""Recognise a number that was solved for, and the constant that a decimal was rounded from."""

from collections.abc import Iterator
from decimal import Decimal
from fractions import Fraction
from typing import Any

import sympy as sp
from mpmath import mp

_FACTORS = (sp.S.One, sp.pi, 1 / sp.pi, sp.pi**2, sp.pi**-2, sp.E, sp.log(2), sp.log(10))
_FACTOR_VALUES = [Fraction(str(factor.evalf(70))) for factor in _FACTORS]


def _forms(value: Fraction, largest: int) -> Iterator[tuple[int, Fraction, sp.Expr, int, Fraction]]:
    """Complexity, error, factor, power and fraction, where value^power ≈ fraction·factor."""
    for power in (1, 2):
        for n, (factor, size) in enumerate(zip(_FACTORS, _FACTOR_VALUES, strict=True)):
            if power == 1 or n < 3:
                rest = value**power / size
                near = rest.limit_denominator(largest)
                weight = (1 if n == 0 else 3 if n < 3 else 12) * (1 if power == 1 else 4)
                complexity = weight * near.numerator * near.denominator
                yield complexity, abs(near / rest - 1) / power, factor, power, near


def recognised(value: Any, digits: int) -> sp.Expr | None:
    """The simple constant that a real `value` equals to that many digits, if any."""
    if not mp.isfinite(value) or abs(mp.im(value)) > 10.0**-digits * abs(value):
        return None
    if abs(value) < 10.0**-digits:
        return sp.S.Zero
    if abs(value) > 1e20:
        return None
    size = Fraction(mp.nstr(abs(mp.re(value)), digits + 10))
    for complexity, error, factor, power, near in _forms(size, 10 ** (digits // 2 - 1)):
        if error < 10.0**-digits and complexity < 10 ** (digits - 4):
            return int(mp.sign(mp.re(value))) * (sp.Rational(near) * factor) ** sp.Rational(
                1, power
            )
    return None


def is_rounded(digits: str, exact: sp.Expr) -> bool:
    """Whether the decimal `digits` is `exact`, rounded or cut off."""
    decimal = Decimal(digits)
    shown = decimal.as_tuple()
    if int(shown.exponent) >= 0 or len(shown.digits) < 2 or exact == sp.Rational(digits):
        return False
    excess = (exact - sp.Rational(digits)).evalf(30) / sp.Integer(10) ** int(shown.exponent)
    return bool(-0.5 <= excess < 1)


def unrounded(digits: str) -> sp.Expr | None:
    """The constant that a decimal stands for, if one is much simpler than the decimal itself."""
    count = len(Decimal(digits).normalize().as_tuple().digits)
    if not 3 <= count < 40 or not 1e-9 < float(digits) < 1e9:
        return None
    forms = [form for most in (2, 8, 30, 200, 5000) for form in _forms(Fraction(digits), most)]
    for complexity, error, factor, power, near in sorted(forms, key=lambda form: form[0]):
        if near and complexity < 10 ** (count - 1.5) and error < 10.0 ** (1 - count):
            exact = (sp.Rational(near) * factor) ** sp.Rational(1, power)
            if exact == sp.Rational(digits):
                return None
            if is_rounded(digits, exact):
                return exact
    return None
