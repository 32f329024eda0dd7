"""Run SymPy work that may never finish, for a bounded while."""

import inspect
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
        # Python would swallow an exception in a generator that it is closing, and stop counting.
        if remaining < 0 and not frame.f_code.co_flags & inspect.CO_GENERATOR:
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
