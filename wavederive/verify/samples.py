"""Points at which a routine must give a result."""

from collections.abc import Iterable, Iterator
from itertools import islice

import sympy as sp
from mpmath import mp

from ..model.routine import Routine
from ..model.series import is_table
from ..model.symbols import argument_name
from ..numeric.precise import Point, Undefined
from ..numeric.sampling import Sample, Sampler

_TRIES_PER_SAMPLE = 20


def sampler_of(routine: Routine, purpose: str) -> Sampler:
    seed = f"{purpose} {routine.name}"
    return Sampler(routine.arguments, routine.definitions, routine.typical, seed)


def allowed(routine: Routine, samples: Iterable[Sample]) -> Iterator[Sample]:
    """The samples that the routine does not refuse."""
    for sample in samples:
        if not all(s.spec.complex or is_table(s) or v in s.spec.valid for s, v in sample.items()):
            continue
        with mp.workdps(30):
            point = Point(sample, routine.definitions)
            try:
                accepted = all(point(limit.condition) for limit in routine.requires)
            except Undefined:
                accepted = False
        if accepted:
            yield sample


def interior_samples(routine: Routine, count: int, purpose: str) -> Iterator[Sample]:
    drawn = sampler_of(routine, purpose).interior(count * _TRIES_PER_SAMPLE)
    return islice(allowed(routine, drawn), count)


def by_name(sample: dict[sp.Symbol, float | complex]) -> dict[str, float | complex]:
    return {argument_name(symbol): value for symbol, value in sample.items()}
