"""Decide whether two expressions are equal: by proof if that is cheap, else by sampling."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from typing import Any, Literal

import sympy as sp
from mpmath import mp

from ..model.definitions import Definitions
from ..model.nodes import RoutineCall
from ..model.symbols import Range
from .precise import Point, Undefined
from .proof import proves_zero
from .sampling import Sample, Sampler

DIGITS = 60
SAMPLES = 40
FEWEST_VALID = 12
_AGREEMENT = 1e-40
_AGREEMENT_OF_INTEGRALS = 1e-18


@dataclass(frozen=True)
class Witness:
    """A point, and the two values there. `left` is None where it has no value."""

    inputs: Sample
    left: Any
    right: Any

    @property
    def error(self) -> float:
        """The difference, relative to the right-hand value (absolute where that is zero)."""
        if self.left is None:
            return float("inf")
        return float(abs(self.left - self.right) / (abs(self.right) or 1))


@dataclass(frozen=True)
class Equality:
    """`equal` is None when too few samples were valid to tell."""

    equal: bool | None
    method: Literal["symbolic", "numeric"]
    samples: int = 0
    witness: Witness | None = None


def has_integral(expression: sp.Basic, definitions: Definitions) -> bool:
    parts = [expression, *map(definitions.of, definitions.reach(expression))]
    return any(
        part.has(sp.Integral)
        or any(
            has_integral(call.routine.outputs[call.output], call.routine.definitions)
            for call in part.atoms(RoutineCall)
        )
        for part in parts
        if part is not None
    )


def values_at(
    left: sp.Expr, right: sp.Expr, sample: Sample, definitions: Definitions, digits: int = DIGITS
) -> Witness | None:
    """Both values at a point, or None if the right-hand one, the standard, has none."""
    with mp.workdps(digits):
        point = Point(sample, definitions)
        values: list[Any] = []
        for side in (right, left):
            try:
                value = point(side)
            except Undefined:
                value = mp.nan
            if not values and not mp.isfinite(value):
                return None
            values.append(value if mp.isfinite(value) else None)
    return Witness(sample, values[1], values[0])


def sampler_for(
    both: sp.Basic, definitions: Definitions, typical: Mapping[sp.Symbol, Range]
) -> Sampler:
    definitions = definitions.holding(typical)
    return Sampler(definitions.independent(both), definitions, typical, "equality")


def compare(
    left: sp.Expr,
    right: sp.Expr,
    definitions: Definitions | None = None,
    typical: Mapping[sp.Symbol, Range] | None = None,
) -> Equality:
    """Hold `left` against `right` wherever `right` has a value, over the symbols' ranges.

    A named quantity that is given a range in `typical` is taken as independent.
    """
    if left == right:
        return Equality(True, "symbolic")
    both = sp.Tuple(left, right)
    sampler = sampler_for(both, definitions or Definitions(), typical or {})
    definitions = sampler.definitions
    slow = has_integral(both, definitions)
    agreement = _AGREEMENT_OF_INTEGRALS if slow else _AGREEMENT

    def differences(samples: Iterable[Sample], *, edge: bool = False) -> Iterator[Witness | None]:
        for sample in samples:
            found = values_at(left, right, sample, definitions)
            # A removable singularity on the very edge of a range is no difference.
            if found and not (edge and found.left is None):
                yield _confirmed(found, left, right, definitions, agreement)

    # A few samples first: they refute a wrong formula sooner than a proof can give up on it.
    outcomes = list(differences(sampler.interior(3 if sampler.symbols else 1)))
    if not any(outcomes):
        if proves_zero(left - right, definitions):
            return Equality(True, "symbolic")
        if sampler.symbols:
            outcomes += differences(sampler.interior(FEWEST_VALID if slow else SAMPLES))
            outcomes += differences(() if slow else sampler.edges(), edge=True)
    if witnesses := [outcome for outcome in outcomes if outcome]:
        valued = [witness for witness in witnesses if witness.left is not None]
        return Equality(False, "numeric", len(outcomes), (valued or witnesses)[0])
    enough = len(outcomes) >= (FEWEST_VALID if sampler.symbols else 1)
    return Equality(True if enough else None, "numeric", len(outcomes))


def _confirmed(
    first: Witness, left: sp.Expr, right: sp.Expr, definitions: Definitions, agreement: float
) -> Witness | None:
    """The witness, if its difference is real: rounding noise would shrink with more digits."""
    if first.left is None:
        return first
    with mp.workdps(3 * DIGITS):
        gap = abs(first.left - first.right)
        if gap <= agreement * max(abs(first.left), abs(first.right)):
            return None
        second = values_at(left, right, first.inputs, definitions, 3 * DIGITS)
        if second is None or second.left is None:
            return second
        return second if abs(second.left - second.right) > 1e-20 * gap else None
