"""The values that a symbol may take."""

import math
from dataclasses import dataclass


@dataclass(frozen=True)
class Domain:
    """An interval. An infinite end counts as a value only where that end is closed."""

    low: float = -math.inf
    high: float = math.inf
    ends: str = "()"
    integer: bool = False
    hint: str = ""

    @property
    def includes_low(self) -> bool:
        return self.ends[0] == "["

    @property
    def includes_high(self) -> bool:
        return self.ends[1] == "]"

    def __contains__(self, value: float) -> bool:
        above = value >= self.low if self.includes_low else value > self.low
        below = value <= self.high if self.includes_high else value < self.high
        return above and below and (not self.integer or value == int(value))

    def assumptions(self) -> dict[str, bool]:
        """What SymPy may take for granted."""
        facts = {"integer": True} if self.integer else {"real": True}
        if self.low > 0 or (self.low == 0 and not self.includes_low):
            facts["positive"] = True
        elif self.low == 0:
            facts["nonnegative"] = True
        return facts

    def __str__(self) -> str:
        parts = ["a whole number"] if self.integer else []
        if self.low > -math.inf:
            parts.append(f"{'at least' if self.includes_low else 'greater than'} {self.low:.6g}")
        if self.high < math.inf:
            parts.append(f"{'at most' if self.includes_high else 'less than'} {self.high:.6g}")
        elif not self.includes_high and not self.integer:
            parts.append("finite")
        return " and ".join(parts) or "a number"


def between(
    low: float, high: float, ends: str = "[]", *, integer: bool = False, hint: str = ""
) -> Domain:
    """An interval such as `between(0, 1, "(]")`. The hint is added to the error message."""
    if ends not in ("[]", "[)", "(]", "()"):
        raise ValueError(f"ends must be one of [], [), (] and (), not {ends!r}")
    return Domain(float(low), float(high), ends, integer, hint)


real = Domain()
positive = Domain(0.0)
nonnegative = Domain(0.0, ends="[)")
