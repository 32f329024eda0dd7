"""Expression printing that refuses whatever it has not been taught."""

from collections.abc import Mapping
from typing import Any, ClassVar

import sympy as sp
from sympy.core.relational import Relational
from sympy.printing.printer import Printer

from ..errors import DerivationError

# Binding strengths, weakest first.
LOGIC, COMPARISON, SUM, PRODUCT, POWER, ATOM = range(6)
Printed = tuple[str, int]

LARGEST_EXACT_INTEGER = 2**53


class SafePrinter(Printer):  # type: ignore[misc]
    """Arithmetic and brackets for any infix language. A target fills in the tables."""

    language: ClassVar[str]
    functions: ClassVar[Mapping[str, str]]
    """The allow-list: a SymPy function's name, and a pattern such as `np.sin({0})`.

    A function that SymPy lacks brings its own patterns, as `code = {language: pattern}`.
    """
    constants: ClassVar[Mapping[sp.Basic, str]]
    connectives: ClassVar[Mapping[str, str]]
    reserved: ClassVar[frozenset[str]]

    def doprint(self, expression: Any) -> str:
        return self.piece(sp.sympify(expression, strict=True))[0]

    def identifier(self, name: str) -> str:
        """A name that clashes with nothing in the language. Distinct names stay distinct."""
        return f"{name}_" if name.rstrip("_") in self.reserved else name

    def integer(self, value: int) -> str:
        return str(value) if value <= LARGEST_EXACT_INTEGER else self.decimal(sp.Integer(value))

    def decimal(self, value: sp.Expr) -> str:
        number = value.p / value.q if value.is_Rational and abs(value) < 1e308 else float(value)
        if abs(number) == float("inf"):
            raise DerivationError(f"the constant {sp.N(value, 5)} is too large for a double")
        return repr(number)

    def power(self, base: sp.Expr, exponent: sp.Expr) -> Printed:
        return f"{self.tight(base, ATOM)}**{self.tight(exponent, ATOM)}", POWER

    def tight(self, node: sp.Basic, strength: int) -> str:
        """`node`, in brackets unless it binds at least as strongly as `strength`."""
        text, own = self.piece(node)
        return text if own >= strength else f"({text})"

    def call(self, name: str, *arguments: sp.Basic) -> Printed:
        if name not in self.functions:
            raise DerivationError(f"{name} is not among the functions allowed in {self.language}")
        return self.functions[name].format(*(self.piece(part)[0] for part in arguments)), ATOM

    def piece(self, node: sp.Basic) -> Printed:
        if node in self.constants:
            return self.constants[node], ATOM
        if node.is_Symbol:
            return self.identifier(node.name), ATOM
        if node.is_Number and node.is_extended_negative:
            return f"-{self.tight(-node, PRODUCT)}", SUM
        if node.is_Integer:
            return self.integer(int(node)), ATOM
        if node.is_Float or (node.is_Rational and _reads_as_decimal(node)):
            return self.decimal(node), ATOM
        if node.is_Add:
            return self._sum(node)
        if node.is_Rational or node.is_Mul or (node.is_Pow and _is_negative_number(node.exp)):
            return self._product(node)
        if node.is_Pow:
            return self.call("sqrt", node.base) if node.exp == sp.S.Half else self.power(*node.args)
        if isinstance(node, Relational):
            operator = self.connectives.get(node.rel_op, node.rel_op)
            return f"{self.tight(node.lhs, SUM)} {operator} {self.tight(node.rhs, SUM)}", COMPARISON
        name = node.func.__name__
        if pattern := getattr(node, "code", {}).get(self.language):
            return pattern.format(*(self.piece(part)[0] for part in node.args)), ATOM
        if isinstance(node, sp.And | sp.Or):
            return self.connectives[name].join(self.tight(p, SUM) for p in node.args), LOGIC
        if isinstance(node, sp.ITE):
            return self.piece(node.to_nnf())
        if isinstance(node, sp.Max | sp.Min) and len(node.args) > 2:
            return self.call(name, node.args[0], node.func(*node.args[1:], evaluate=False))
        if isinstance(node, sp.elliptic_e) and len(node.args) == 2:
            name = "elliptic_e_incomplete"
        return self.call(name, *node.args)

    def _sum(self, node: sp.Add) -> Printed:
        text = ""
        for term in sorted(node.as_ordered_terms(), key=_has_minus):
            if text and _has_minus(term):
                text += f" - {self.tight(-term, PRODUCT)}"
            else:
                text += f" + {self.tight(term, PRODUCT)}" if text else self.piece(term)[0]
        return text, SUM

    def _product(self, node: sp.Expr) -> Printed:
        coefficient, rest = node.as_coeff_Mul()
        size = abs(coefficient)
        splits = size.is_Rational and not _reads_as_decimal(size)
        above, below = ([sp.S(size.p)], [sp.S(size.q)]) if splits else ([size], [])
        for factor in rest.as_ordered_factors():
            if factor.is_Pow and _is_negative_number(factor.exp):
                inverse = sp.Pow(factor.base, -factor.exp, evaluate=False)
                below.append(factor.base if factor.exp == -1 else inverse)
            else:
                above.append(factor)
        top, bottom = ([self.tight(f, POWER) for f in part if f != 1] for part in (above, below))
        text = " * ".join(top) or self.integer(1)
        if bottom:
            text += f" / {bottom[0]}" if len(bottom) == 1 else f" / ({' * '.join(bottom)})"
        return (f"-{text}", SUM) if coefficient.is_extended_negative else (text, PRODUCT)


def _reads_as_decimal(number: sp.Rational) -> bool:
    """A fitted coefficient such as 0.141063, or a fraction whose parts a double cannot hold."""
    typed_in = number.q % 125 == 0 and 10**15 % number.q == 0
    return bool(typed_in or max(abs(number.p), number.q) > LARGEST_EXACT_INTEGER)


def _is_negative_number(node: sp.Basic) -> bool:
    return bool(node.is_Number and node.is_negative)


def _has_minus(term: sp.Expr) -> bool:
    return bool(term.as_coeff_Mul()[0].is_extended_negative)
