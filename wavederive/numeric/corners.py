"""Find the points where a formula changes its behaviour, which random samples would miss.

A switch is a part whose sign decides between two behaviours: what is inside a modulus or a root,
or the gap between the arguments of a maximum. Each is followed along each symbol's range.
"""

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import suppress
from functools import cache, partial
from itertools import combinations, islice, pairwise, product
from typing import Any

import sympy as sp
from mpmath import mp
from sympy.core.relational import Relational

from ..model.definitions import BINDERS, Definitions
from ..model.domain import real
from ..model.signs import sign_of
from ..model.symbols import spec_of
from .precise import Undefined
from .resolution import GuardedPoint
from .sampling import Sample, Sampler

Place = Mapping[sp.Symbol, float]

_GRID = [n / 16 for n in range(17)]
_NEAR = (2e-15, 1e-9)
_MOST_SWITCHES = 24
_MOST_JOINT = 32
_KINKED = (sp.Abs, sp.sign, sp.Heaviside, sp.floor, sp.ceiling, sp.Mod, sp.atan2, sp.arg)
_BRANCHED = (sp.log, sp.asin, sp.acos, sp.acosh, sp.atanh, sp.acot)


class Explorer(Sampler):
    """A sampler that also goes to a place, given as a fraction of each symbol's range."""

    def placed(self, place: Place) -> Sample | None:
        return next(self._drawn([place]), None)

    def corners(self) -> Iterator[Sample]:
        ends = islice(product((0.0, 1.0), repeat=len(self.symbols)), _MOST_JOINT)
        yield from self._drawn(dict(zip(self.symbols, end, strict=True)) for end in ends)


def switches(expression: sp.Basic, definitions: Definitions, *, smooth: bool) -> list[sp.Expr]:
    """With `smooth`, also every sum inside any function, as at the top of a narrow peak."""
    found: dict[sp.Expr, None] = {}
    seen: set[tuple[sp.Basic, bool]] = set()

    def visit(node: sp.Basic, inside: bool, trusted: bool) -> None:
        if (node, inside) in seen or isinstance(node, BINDERS):
            return
        seen.add((node, inside))
        if node.is_Symbol and (meaning := definitions.of(node)) is not None:
            spec = spec_of(node)
            visit(meaning, inside, trusted or bool(spec and spec.owner))
        is_branched = isinstance(node, _BRANCHED) or (node.is_Pow and not node.exp.is_Integer)
        own: Sequence[sp.Expr] = []
        if isinstance(node, sp.Max | sp.Min | Relational):
            own = [a - b for a, b in combinations(node.args[:6], 2)]
        elif isinstance(node, _KINKED) or (is_branched and not trusted):
            own = node.args[:1]
        elif node.is_Add and inside and not trusted:
            own = [node]
        own = [part for part in own if part.free_symbols and sign_of(part) is real]
        found.update(dict.fromkeys(own))
        for part in node.args:
            visit(part, inside or bool(own) or (smooth and node.is_Function), trusted)

    visit(expression, False, False)
    return list(found)[:_MOST_SWITCHES]


def turning_points(explorer: Explorer, parts: Sequence[sp.Expr]) -> Iterator[Sample]:
    """Points on both sides of each zero and each near miss of `parts`, and midway between them."""
    if not parts or not all(symbol.is_real for symbol in explorer.symbols):
        return
    base = {symbol: explorer.random.uniform(0.4, 0.6) for symbol in explorer.symbols}
    marks: dict[sp.Symbol, list[float]] = {}
    for symbol in explorer.symbols:
        moving = [part for part in parts if symbol in explorer.definitions.reach(part)]
        if found := _marks(explorer, base, symbol, moving):
            marks[symbol] = found
    places: list[Place] = []
    for symbol, found in marks.items():
        beside = [mark + side * step for mark in found for side in (-1, 1) for step in _NEAR]
        between = [(a + b) / 2 for a, b in pairwise([0, *found, 1])]
        places += [base | {symbol: min(1, max(0, at))} for at in (*between, *beside)]
    if len(marks) > 1:
        for joint in islice(product(*marks.values()), _MOST_JOINT):
            moved = (min(1, at + _NEAR[0]) for at in joint)
            places.append(base | dict(zip(marks, moved, strict=True)))
    yield from filter(None, map(explorer.placed, places))


def _marks(
    explorer: Explorer, base: Place, symbol: sp.Symbol, parts: Sequence[sp.Expr]
) -> list[float]:
    @cache
    def point(at: float) -> GuardedPoint | None:
        sample = explorer.placed({**base, symbol: at})
        return None if sample is None else GuardedPoint(sample, explorer.definitions)

    def along(part: sp.Expr) -> Callable[[float], Any]:
        def value(at: float) -> Any:
            with suppress(Undefined):
                if (there := point(at)) is not None:
                    return mp.im(there(part)) or mp.re(there(part))
            return mp.nan

        return value

    with mp.workdps(25):
        found = {round(at, 16) for part in parts for at in _turns(along(part))}
    return sorted(found)[: 2 * _MOST_SWITCHES]


def _turns(value: Callable[[float], Any]) -> Iterator[float]:
    from scipy.optimize import brentq, minimize_scalar

    values = [value(at) for at in _GRID]
    for n in range(len(_GRID) - 1):
        if values[n] == 0 and values[n + 1] != 0:
            yield _GRID[n]
        elif values[n] * values[n + 1] < 0:
            low, high, size = _GRID[n], _GRID[n + 1], min(abs(values[n]), abs(values[n + 1]))
            if mp.isfinite(size):
                scaled = partial(lambda size, at: _squashed(value(at) / size), size)
                yield brentq(scaled, low, high, xtol=1e-17, maxiter=60, disp=False)
    least = min(range(len(_GRID)), key=lambda n: abs(values[n]) if values[n] else mp.inf)
    around = range(max(0, least - 1), min(len(_GRID), least + 2))
    sizes = [values[n] / values[least] for n in around] if values[least] else [0]
    is_end = least in (0, len(_GRID) - 1)
    if all(size > 0 for size in sizes) and max(sizes) > (1 if is_end else 2):
        if is_end and not abs(value(abs(_GRID[least] - 1e-6))) < abs(values[least]):
            return
        low, high = _GRID[around[0]], _GRID[around[-1]]
        found = minimize_scalar(
            lambda at: _squashed(value(at) / values[least]),
            bounds=(low, high),
            method="bounded",
            options={"xatol": 1e-13, "maxiter": 40},
        )
        yield float(found.x)


def _squashed(value: Any) -> float:
    """A finite float that rises with `value`."""
    return float(mp.asinh(value)) if mp.isfinite(value) else 1e300
