"""SymPy symbols and fields that carry their own unit, meaning and range."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import count
from typing import Any

import sympy as sp

from ..errors import DerivationError
from .domain import Domain, real

Range = tuple[sp.Expr, sp.Expr]

_serials = count()


@dataclass(frozen=True, eq=False)
class Spec:
    """All that is known of a symbol. The ends of `typical` may depend on other symbols."""

    unit: str | None
    meaning: str
    argument: str = ""
    valid: Domain = real
    typical: Range | None = None
    default: float | None = None
    keyword: bool = False
    complex: bool = False
    latex: str = ""
    definition: sp.Expr | None = None
    owner: str = ""


class PhysicalSymbol(sp.Symbol):  # type: ignore[misc]
    """A symbol with a `Spec`. Two declarations are two symbols, even under one name."""

    __slots__ = ("serial", "spec")
    spec: Spec
    serial: int

    def __new__(cls, name: str, spec: Spec, serial: int | None = None) -> "PhysicalSymbol":
        facts = {"complex": True} if spec.complex else spec.valid.assumptions()
        self: PhysicalSymbol = sp.Symbol.__xnew__(cls, name, **facts)
        self.spec = spec
        self.serial = next(_serials) if serial is None else serial
        return self

    def __reduce_ex__(self, protocol: Any) -> tuple[Any, ...]:
        return PhysicalSymbol, (self.name, self.spec, self.serial)

    def _hashable_content(self) -> tuple[Any, ...]:
        return (self.name, self.spec.owner, self.serial)

    def _latex(self, printer: Any) -> str:
        return self.spec.latex or str(printer._print_Symbol(self))


def exact(value: Any) -> sp.Expr:
    """`value` as a SymPy object, with a Python float read as the decimal that was typed."""
    if isinstance(value, float) and abs(value) < float("inf"):
        return sp.Rational(repr(float(value)))
    if isinstance(value, str):
        raise DerivationError(f"expected a SymPy expression, not the text {value!r}")
    return sp.sympify(value, strict=True)


def exact_range(ends: Sequence[Any]) -> Range:
    low, high = ends
    return exact(low), exact(high)


def symbol(
    name: str,
    unit: str,
    meaning: str,
    *,
    argument: str = "",
    valid: Domain = real,
    typical: Sequence[Any] | None = None,
    default: float | None = None,
    keyword: bool = False,
    complex: bool = False,
    latex: str = "",
    owner: str = "",
) -> sp.Symbol:
    """Declare a symbol; see `Derivation.symbol`. Use this form for constants that many share."""
    for identifier in filter(None, (name, argument)):
        require_identifier(identifier)
    ends = None if typical is None else exact_range(typical)
    spec = Spec(unit, meaning, argument, valid, ends, default, keyword, complex, latex, None, owner)
    return PhysicalSymbol(name, spec)


def require_identifier(name: str) -> None:
    if not (name.isascii() and name.isidentifier()) or name.startswith("_"):
        raise DerivationError(
            f"{name!r} cannot be a name in generated code: use ASCII letters, digits and "
            "underscores, starting with a letter"
        )


def spec_of(thing: sp.Basic) -> Spec | None:
    """The declaration behind a symbol or an applied field, if it has one."""
    spec = getattr(thing, "spec", None)
    return spec if isinstance(spec, Spec) else None


def argument_name(thing: sp.Symbol) -> str:
    spec = spec_of(thing)
    return spec.argument if spec and spec.argument else str(thing.name)


def in_order(symbols: Any) -> list[sp.Symbol]:
    """Symbols in an order that does not depend on the hash seed."""

    def key(item: sp.Symbol) -> tuple[str, str, int]:
        spec = spec_of(item)
        return (item.name, spec.owner, item.serial) if spec else (item.name, "", 0)

    return sorted(symbols, key=key)
