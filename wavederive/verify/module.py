"""The two levels that run emitted code, function by function."""

from collections.abc import Iterator
from typing import Any

from ..model.derivation import Derivation
from ..model.routine import Algorithm, Routine
from .faithful import verify_faithful
from .independent import verify_independent
from .outcome import Outcome


def functions_of(derivation: Derivation) -> list[Routine | Algorithm]:
    return [*derivation.routines.values(), *derivation.algorithms.values()]


def verify_function(function: Routine | Algorithm, module: Any) -> Iterator[Outcome]:
    if isinstance(function, Routine):
        yield verify_faithful(function, module)
    for check in function.checks:
        yield verify_independent(function, check, module)
