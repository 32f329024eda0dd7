"""Run SymPy work that may never finish, for a bounded while."""

import sys
from collections.abc import Callable
from typing import Any

import sympy as sp
from mpmath import mp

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
