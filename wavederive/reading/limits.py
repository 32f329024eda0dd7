"""Sizes past which a formula is refused, before any arithmetic that could run for hours."""

import re

import sympy as sp
from mpmath import mp

LONGEST_TEXT = 20_000
DEEPEST_NESTING = 50
LARGEST_EXPONENT = 1000
MOST_DIGITS = 2000
MOST_TERMS = 10_000

_MOST_BITS = int(MOST_DIGITS * 3.33)
_LARGEST_GROWTH = 10**6
_TOO_LONG = f"a number here would have more than {MOST_DIGITS} digits"
_TOO_HIGH = f"an exponent may be at most {LARGEST_EXPONENT}"


class Power(sp.Function):  # type: ignore[misc]
    """A number to a power such as 0.3333333, for which SymPy would make millions of digits."""

    precise = staticmethod(mp.power)
    is_positive = True


def number(digits: str) -> sp.Rational:
    """A decimal, exactly."""
    mantissa, exponent = re.fullmatch(r"([\d.]+)(?:[eE]([-+]?\d+))?", digits).groups("0")  # type: ignore[union-attr]
    if len(exponent) > 6 or len(mantissa) + abs(int(exponent)) > MOST_DIGITS:
        raise ValueError(_TOO_LONG)
    return sp.Rational(digits)


def bounded(value: sp.Basic) -> sp.Basic:
    for factor in sp.Mul.make_args(value):
        if factor.is_Rational and _bits(factor) > _MOST_BITS:
            raise ValueError(_TOO_LONG)
        if factor.is_Pow and factor.exp.is_Rational and abs(factor.exp) > LARGEST_EXPONENT:
            raise ValueError(_TOO_HIGH)
    return value


def power(base: sp.Expr, exponent: sp.Expr) -> sp.Expr:
    if base is sp.E:
        return sp.exp(growing(exponent))
    if _size(exponent) > LARGEST_EXPONENT:
        raise ValueError(_TOO_HIGH)
    factor, rest = base.as_coeff_Mul()
    if exponent.is_Rational and factor.is_Rational:
        if _bits(factor) * abs(exponent) > _MOST_BITS:
            raise ValueError(_TOO_LONG)
        if exponent.q > 100 and abs(factor) not in (0, 1):
            return Power(abs(factor), exponent) * (sp.sign(factor) * rest) ** exponent
    return bounded(base**exponent)


def growing(argument: sp.Expr) -> sp.Expr:
    """The argument of an exponential, in which SymPy turns n log x into a power."""
    if _size(argument) > _LARGEST_GROWTH:
        raise ValueError(_TOO_LONG)
    for term in sp.Add.make_args(argument):
        factor, rest = term.as_coeff_Mul()
        if isinstance(rest, sp.log):
            power(rest.args[0], factor)
    return argument


def summed(term: sp.Expr, index: sp.Symbol, first: sp.Expr, last: sp.Expr) -> sp.Expr:
    counts = [last - first, *(high - low for s in term.atoms(sp.Sum) for _, low, high in s.limits)]
    if sp.prod(max(1, _size(count)) for count in counts) > MOST_TERMS:
        raise ValueError(f"a sum may have at most {MOST_TERMS} terms")
    return sp.Sum(term, (index, first, last))


def _bits(value: sp.Rational) -> int:
    return int(max(abs(value.p), value.q).bit_length())


def _size(value: sp.Expr) -> sp.Expr:
    """The magnitude of a finite number; zero for anything else."""
    if value.is_Rational:
        return abs(value)
    if value.free_symbols or not value.is_number or value.has(sp.Integral, sp.Sum):
        return sp.S.Zero
    size = abs(value.evalf(3))
    return size if size.is_Float else sp.S.Zero
