"""SymPy expressions as portable source."""

import keyword
from collections.abc import Mapping
from typing import ClassVar

import sympy as sp

from ..printer import ATOM, POWER, SUM, Printed, SafePrinter
from .source import Source
from .tree import Unsupported

_SAME_NAME = (
    "sqrt exp expm1 log log1p sin cos tan sinh cosh tanh asin acos atan asinh acosh atanh "
    "sign floor conjugate erf gamma arg elliptic_k elliptic_e"
)
_RECIPROCALS = {
    "cot": "tan",
    "sec": "cos",
    "csc": "sin",
    "coth": "tanh",
    "sech": "cosh",
    "csch": "sinh",
}
_TERMS_IN_A_ROW = 48


class PortablePrinter(SafePrinter):
    language = "portable"
    functions: ClassVar[Mapping[str, str]] = {
        **{name: f"{name}({{0}})" for name in _SAME_NAME.split()},
        **{name: f"(1.0 / {other}({{0}}))" for name, other in _RECIPROCALS.items()},
        "atan2": "atan2({0}, {1})",
        "Abs": "abs({0})",
        "re": "real({0})",
        "im": "imag({0})",
        "ceiling": "(-floor(-({0})))",
        "Max": "max({0}, {1})",
        "Min": "min({0}, {1})",
        "Mod": "modulo({0}, {1})",
        "Heaviside": "heaviside({0}, {1})",
        "Not": "(not ({0}))",
    }
    constants: ClassVar[Mapping[sp.Basic, str]] = {
        sp.pi: "math.pi",
        sp.E: repr(float(sp.E)),
        sp.EulerGamma: repr(float(sp.EulerGamma)),
        sp.I: "1j",
        sp.oo: "math.inf",
        sp.nan: "math.nan",
        sp.true: "True",
        sp.false: "False",
    }
    connectives: ClassVar[Mapping[str, str]] = {"And": " and ", "Or": " or "}
    reserved = frozenset([*keyword.kwlist, "math"])

    def __init__(self, source: Source, intrinsics: dict[str, str], target_language: str) -> None:
        """A function that brings its own pattern for the target is added to `intrinsics`."""
        super().__init__()
        self.source, self.intrinsics, self.target_language = source, intrinsics, target_language

    def integer(self, value: int) -> str:
        return self.decimal(sp.Integer(value))

    def power(self, base: sp.Expr, exponent: sp.Expr) -> Printed:
        if exponent.is_Integer and abs(exponent) <= 64:
            return f"{self.tight(base, ATOM)}**{exponent}", POWER
        return super().power(base, exponent)

    def call(self, name: str, *arguments: sp.Basic) -> Printed:
        if name in self.functions:
            return super().call(name, *arguments)
        if name not in self.source.functions and name not in self.intrinsics:
            raise Unsupported(f"it needs the function {name}")
        return f"{name}({', '.join(map(self.doprint, arguments))})", ATOM

    def piece(self, node: sp.Basic) -> Printed:
        if isinstance(node, sp.Tuple):
            return f"[{', '.join(map(self.doprint, node))}]", ATOM
        if node.is_Add and len(node.args) > _TERMS_IN_A_ROW:
            # Brackets keep the tree shallow enough for any parser.
            terms = node.as_ordered_terms()
            halves = terms[: len(terms) // 2], terms[len(terms) // 2 :]
            return " + ".join(f"({self.doprint(sp.Add(*half))})" for half in halves), SUM
        name = node.func.__name__
        pattern = getattr(node, "code", {}).get(self.target_language)
        if pattern and name not in self.source.functions:
            self.intrinsics[name] = pattern
        return super().piece(node)
