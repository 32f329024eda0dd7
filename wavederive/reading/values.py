"""A value together with the bracketed text that says how it was read."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import sympy as sp

SUM, PRODUCT, POWER, ATOM = range(4)


@dataclass(frozen=True)
class Read:
    value: sp.Basic
    text: str
    strength: int = ATOM

    def tight(self, strength: int) -> str:
        return self.text if self.strength >= strength else f"({self.text})"

    def __neg__(self) -> "Read":
        return Read(-self.value, f"-{self.tight(PRODUCT)}", SUM)

    def __add__(self, other: "Read") -> "Read":
        return Read(self.value + other.value, f"{self.text} + {other.tight(PRODUCT)}", SUM)

    def __sub__(self, other: "Read") -> "Read":
        return Read(self.value - other.value, f"{self.text} - {other.tight(PRODUCT)}", SUM)

    def __mul__(self, other: "Read") -> "Read":
        right = other.tight(POWER if "/" in other.text else PRODUCT)
        left = self.tight(POWER if "/" in self.text else PRODUCT)
        return Read(self.value * other.value, f"{left}*{right}", PRODUCT)

    def __truediv__(self, other: "Read") -> "Read":
        text = f"{self.tight(PRODUCT)}/{other.tight(POWER)}"
        return Read(self.value / other.value, text, PRODUCT)

    def __pow__(self, other: "Read") -> "Read":
        return Read(self.value**other.value, f"{self.tight(ATOM)}^{other.tight(ATOM)}", POWER)


def applied(name: str, function: Callable[..., sp.Basic], arguments: Sequence[Read]) -> Read:
    value = function(*(argument.value for argument in arguments))
    return Read(value, f"{name}({', '.join(argument.text for argument in arguments)})")
