"""What was read: a value, its bracketed text, and the tree of parts that it came from."""

import operator
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Literal

import sympy as sp

from .limits import bounded, power

SUM, PRODUCT, POWER, ATOM = range(4)

Span = tuple[int, int]
Kind = Literal["number", "name", "group", "neg", "sum", "mul", "div", "pow", "call", "cut", "other"]


@dataclass(frozen=True, eq=False)
class Read:
    """`rule` makes `value` from the values of `parts`. `span` is where it stands in the text.

    A `call` depends on its parts' values alone; `other`, such as a derivative, on their form.
    `integer` tells that C and Fortran would give it an integer type, and a `cut` is a quotient
    that has lost its fraction for that reason.
    """

    value: sp.Basic
    text: str
    strength: int = ATOM
    kind: Kind = "other"
    parts: tuple["Read", ...] = ()
    rule: Callable[..., sp.Basic] | None = None
    span: Span | None = None
    integer: bool = False

    def tight(self, strength: int) -> str:
        return self.text if self.strength >= strength else f"({self.text})"

    def covering(self, *spans: Span | None) -> "Read":
        return replace(self, span=joined(self.span, *spans))

    def grouped(self) -> "Read":
        return replace(self, kind="group", parts=(self,), rule=same)

    def nodes(self) -> Iterator["Read"]:
        """Itself and all below it, each once, parents first."""
        seen, waiting = {self}, [self]
        while waiting:
            node = waiting.pop()
            yield node
            waiting += [part for part in reversed(node.parts) if part not in seen]
            seen.update(node.parts)

    def __neg__(self) -> "Read":
        return _made("neg", operator.neg, [self], f"-{self.tight(PRODUCT)}", SUM)

    def __mul__(self, other: "Read") -> "Read":
        right = other.tight(POWER if "/" in other.text else PRODUCT)
        left = self.tight(POWER if "/" in self.text else PRODUCT)
        return _made("mul", operator.mul, [self, other], f"{left}*{right}", PRODUCT)

    def __truediv__(self, other: "Read") -> "Read":
        text = f"{self.tight(PRODUCT)}/{other.tight(POWER)}"
        return _made("div", operator.truediv, [self, other], text, PRODUCT)

    def __pow__(self, other: "Read") -> "Read":
        return _made("pow", power, [self, other], f"{self.tight(ATOM)}^{other.tight(ATOM)}", POWER)


def same(value: sp.Basic) -> sp.Basic:
    return value


def joined(*spans: Span | None) -> Span | None:
    known = [span for span in spans if span]
    return (min(span[0] for span in known), max(span[1] for span in known)) if known else None


def constant(value: int) -> Read:
    return Read(sp.Integer(value), str(value))


def total(terms: Sequence[Read]) -> Read:
    if len(terms) == 1:
        return terms[0]
    words = [
        f"- {term.parts[0].tight(PRODUCT)}" if term.kind == "neg" else f"+ {term.tight(PRODUCT)}"
        for term in terms[1:]
    ]
    return _made("sum", sp.Add, terms, " ".join([terms[0].text, *words]), SUM)


def applied(
    name: str, function: Callable[..., sp.Basic], arguments: Sequence[Read], kind: Kind = "other"
) -> Read:
    text = f"{name}({', '.join(argument.text for argument in arguments)})"
    return replace(_made(kind, function, arguments, text, ATOM), integer=False)


def _made(
    kind: Kind, rule: Callable[..., sp.Basic], parts: Sequence[Read], text: str, strength: int
) -> Read:
    value = bounded(rule(*(part.value for part in parts)))
    span = joined(*(part.span for part in parts))
    integer = all(part.integer for part in parts)
    return Read(value, text, strength, kind, tuple(parts), rule, span, integer)
