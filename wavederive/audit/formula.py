"""Check one formula against a derived result or another formula."""

import re
from collections.abc import Mapping, Sequence

from ..catalogue import Catalogue
from ..reading.functions import FUNCTIONS
from ..reading.reader import read
from .finding import Finding
from .judge import Standard, judge
from .scope import Scope, names_of


def check(
    formula: str,
    against: str,
    *,
    let: Mapping[str, str] | None = None,
    ranges: Mapping[str, Sequence[float]] | None = None,
) -> Finding:
    """The verdict on `formula`."""
    let, ranges = let or {}, ranges or {}
    if result := re.fullmatch(r"([A-Za-z]\w*)\.\w+", against):
        scope = Scope(names_of([Catalogue().load(result[1])]))
    else:
        words = re.findall(r"(?<![\d.])[A-Za-z]\w*", " ".join([against, *let.values()]))
        names = [word for word in words if word not in (*FUNCTIONS, *let, "pi")]
        scope = Scope({}).declaring({name: {"range": [*ranges.get(name, ())]} for name in names})
    for name, text in let.items():
        scope = scope.with_value(name, scope.value(text))
    value = scope.value(against)
    spans = scope.ranges({name: list(ends) for name, ends in ranges.items()})
    return judge(read(formula, scope.vocabulary(), value_of=value), Standard(value, ranges=spans))
