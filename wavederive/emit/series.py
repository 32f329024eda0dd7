"""Bindings for polynomials and harmonic sums. Both are summed by Horner's rule."""

from dataclasses import dataclass

import sympy as sp

from ..errors import DerivationError
from ..model.grids import Bivariate
from ..model.routine import is_complex
from ..model.series import CosineSum, HarmonicSum, Polynomial, SineSum, is_table
from .form import Binding, Formula
from .lower import Scope, lower_node


@dataclass(frozen=True)
class Tabulated(Binding):
    """`coefficients` is a local table, or a `Tuple` of numbers and local symbols."""

    coefficients: sp.Basic

    @property
    def is_constant(self) -> bool:
        return not self.coefficients.free_symbols


@dataclass(frozen=True)
class Horner(Tabulated):
    """c₀ + c₁x + …, differentiated `derivative` times. That is 0 unless the table is a local."""

    kind = "polynomial"
    x: sp.Expr
    derivative: int

    @property
    def expressions(self) -> tuple[sp.Basic, ...]:
        return (self.coefficients, self.x)


@dataclass(frozen=True)
class BivariateHorner(Binding):
    """Σ rows[i][j] xʲ yⁱ. Each row is a `Tuple` of whole numbers, and may be empty."""

    kind = "bivariate"
    rows: tuple[sp.Tuple, ...]
    x: sp.Expr
    y: sp.Expr

    @property
    def expressions(self) -> tuple[sp.Basic, ...]:
        return (self.x, self.y)


@dataclass(frozen=True)
class Turn(Binding):
    """The cosine and the sine of one angle."""

    kind = "turn"
    angle: sp.Expr

    @property
    def expressions(self) -> tuple[sp.Basic, ...]:
        return (self.angle,)


@dataclass(frozen=True)
class Harmonics(Tabulated):
    """The real and imaginary parts of Σ j^power aⱼ (radius (cosine + i sine))ʲ, from j = 1."""

    kind = "harmonics"
    radius: sp.Expr
    cosine: sp.Symbol
    sine: sp.Symbol
    power: int

    @property
    def expressions(self) -> tuple[sp.Basic, ...]:
        return (self.coefficients, self.radius, self.cosine, self.sine)


def _named(scope: Scope, expression: sp.Basic, name: str) -> sp.Basic:
    """`expression` as one number or local symbol."""
    value = scope.lower(expression, name)
    if value.is_Pow and value.base.is_Symbol and value.exp.is_Integer and value.exp > 0:
        name = f"{value.base.name}_{value.exp}"
    if not value.is_Atom:
        scope.bindings.append(Formula((scope.new_local(name, value),), value))
        value = scope.locals[expression] = scope.bindings[-1].targets[0]
    return value


def _table(scope: Scope, coefficients: sp.Basic, name: str) -> sp.Basic:
    if is_table(coefficients):
        return scope.lower(coefficients, name)
    return sp.Tuple(*(_named(scope, c, f"{name}_{n}") for n, c in enumerate(coefficients)))


@lower_node.register(Polynomial)
def _polynomial(node: Polynomial, scope: Scope, name: str) -> sp.Basic:
    coefficients, x = _table(scope, node.coefficients, name), scope.lower(node.args[1], f"{name}_x")
    target = scope.new_local(name, node)
    scope.bindings.append(Horner((target,), coefficients, x, int(node.args[2])))
    return target


@lower_node.register(Bivariate)
def _bivariate(node: Bivariate, scope: Scope, name: str) -> sp.Basic:
    grid, x, y = node.args
    x, y = _named(scope, x, f"{name}_x"), _named(scope, y, f"{name}_y")
    target = scope.new_local(name, node)
    scope.bindings.append(BivariateHorner((target,), tuple(sp.Tuple(*r) for r in grid.rows), x, y))
    return target


@lower_node.register(HarmonicSum)
def _harmonic_sum(node: HarmonicSum, scope: Scope, name: str) -> sp.Basic:
    if is_complex(node, scope.definitions):
        raise DerivationError("a harmonic sum must be real: sum its real and imaginary parts apart")
    _, phase, growth, power = node.args
    stem = node.coefficients.name if is_table(node.coefficients) else name
    label = f"_{growth.name}" if growth.is_Symbol else ""
    coefficients = _table(scope, node.coefficients, stem)
    radius = _named(scope, sp.exp(growth), f"exp{label}" if label else "radius")
    turn = sp.Tuple(sp.cos(phase), sp.sin(phase))
    if turn not in scope.locals:
        angle = scope.lower(phase, f"{stem}_phase")
        suffix = angle.name if angle.is_Symbol else "phase"
        pair = tuple(scope.new_local(f"{part}_{suffix}", sp.S.One) for part in ("cos", "sin"))
        scope.bindings.append(Turn(pair, angle))
        scope.locals[turn] = sp.Tuple(*pair)
    stem = f"{label[1:] or stem}{'_j' * bool(power)}{power if power > 1 else ''}"
    targets = tuple(scope.new_local(f"{stem}_{part}", sp.S.One) for part in ("cos", "sin"))
    cosine, sine = scope.locals[turn]
    scope.bindings.append(Harmonics(targets, coefficients, radius, cosine, sine, int(power)))
    scope.locals |= {CosineSum(*node.args): targets[0], SineSum(*node.args): targets[1]}
    return scope.locals[node]
