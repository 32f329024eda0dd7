"""Judge one printed equation of a paper."""

from typing import Any

import sympy as sp

from ..errors import InputError
from ..reading.reader import read
from .file import Entry, Equation
from .finding import Finding
from .judge import LOOSEST_APPROXIMATION, Standard, imbalance, judge
from .scope import Scope


def standard_for(entry: Entry, scope: Scope, **details: Any) -> Standard:
    at = {scope.variable(name): scope.value(value) for name, value in entry.at.items()}
    return Standard(at=at, ranges=scope.ranges(entry.ranges), **details)


def judge_equation(equation: Equation, text: str, scope: Scope) -> Finding:
    """The verdict on `text`, the equation as printed, as the file reads it, or as corrected."""
    if equation.kind == "illegible":
        return Finding("illegible", reason=equation.note)
    if equation.kind in ("definition", "empirical"):
        return _by_units(equation, text, scope)
    governing = [_governing(name, scope) for name in equation.given]
    value = None
    if (derived := scope.governing(equation.against)) is not None:
        governing.insert(0, derived)
    elif equation.against:
        value = scope.value(equation.against)
    tolerance = equation.tolerance or LOOSEST_APPROXIMATION
    standard = standard_for(
        equation,
        scope,
        value=value,
        governing=governing,
        tolerance=tolerance if equation.kind == "approximation" else None,
        scale=scope.value(equation.scale) if equation.scale else None,
    )
    return judge(read(text, scope.printed_vocabulary(), value_of=value), standard)


def _governing(name: object, scope: Scope) -> sp.Eq:
    if (derived := scope.governing(str(name))) is None:
        raise InputError(f"{name} is given, but no derivation here has an equation of that name")
    return derived


def _by_units(equation: Equation, text: str, scope: Scope) -> Finding:
    statements = read(text, scope.printed_vocabulary())
    reading = "; ".join(statement.text for statement in statements)
    if reason := next(filter(None, map(imbalance, statements)), ""):
        witness = judge(statements, standard_for(equation, scope)).witness
        return Finding("differs", "units", witness, reason=reason, reading=reading)
    return Finding(
        "defines" if equation.kind == "definition" else "empirical", "units", reading=reading
    )
