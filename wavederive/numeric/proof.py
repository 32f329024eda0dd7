"""Try to prove that an expression is zero, within a bounded effort."""

import sys
from collections.abc import Callable
from typing import Any

import sympy as sp
from mpmath import mp
from sympy.functions.elementary.hyperbolic import HyperbolicFunction
from sympy.functions.elementary.trigonometric import TrigonometricFunction

from ..model.definitions import BINDERS, Definitions

# Effort is counted in function calls, not seconds, so that a busy machine decides the same way.
EFFORT = 400_000


class _OutOfEffort(BaseException):
    """Not an Exception, which SymPy would catch and carry on from."""


def within_effort(work: Callable[[], Any], effort: int = EFFORT) -> Any:
    """The result of `work`, or None if it takes more than `effort` function calls."""
    remaining = effort

    def count(frame: Any, event: str, argument: Any) -> None:
        nonlocal remaining
        remaining -= 1
        if remaining < 0:
            raise _OutOfEffort

    tracer, precision = sys.gettrace(), mp.prec
    sys.settrace(count)
    try:
        return work()
    except (_OutOfEffort, RecursionError, NotImplementedError, sp.PolynomialError):
        return None
    finally:
        sys.settrace(tracer)
        mp.prec = precision


def proves_zero(expression: sp.Expr, definitions: Definitions | None = None) -> bool:
    """True only if exact rewriting reaches zero. False proves nothing."""

    def numerator_vanishes(form: sp.Expr) -> bool:
        return bool(sp.expand(form.as_numer_denom()[0]) == 0)

    def attempt() -> bool:
        if numerator_vanishes(expression):
            return True
        form = (definitions or Definitions()).unfold(expression)
        if form != expression and numerator_vanishes(form):
            return True
        if form.has(*BINDERS) or not form.has(TrigonometricFunction, HyperbolicFunction):
            return False
        return numerator_vanishes(form.rewrite([TrigonometricFunction, HyperbolicFunction], sp.exp))

    return expression == 0 or bool(within_effort(attempt))
