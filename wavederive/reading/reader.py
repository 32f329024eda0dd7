"""Read a formula. Of several readings, units pick one, or else all are listed."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

import sympy as sp

from ..model.dimensions import DimensionError, Dimensions
from .builder import Builder
from .errors import ReadError
from .lexer import tokenise
from .syntax import Chain, chains, parse
from .values import Read
from .vocabulary import Vocabulary

_MOST_READINGS = 256
_MOST_LISTED = 6


@dataclass(frozen=True)
class Statement:
    """`sides[0] relations[0] sides[1] ...`. `label` is a left-hand side that was not read.

    `truncated` tells that the text ended a series with dots.
    """

    sides: tuple[Read, ...]
    relations: tuple[str, ...]
    label: str = ""
    truncated: bool = False

    @property
    def text(self) -> str:
        """The bracketed reading."""
        rest = zip(self.relations, self.sides[1:], strict=True)
        chain = " ".join([self.sides[0].text, *(f"{sign} {side.text}" for sign, side in rest)])
        return f"{self.label} = {chain}" if self.label else chain


def read(text: str, vocabulary: Vocabulary, *, value_of: sp.Expr | None = None) -> list[Statement]:
    """Every statement in `text`.

    With `value_of`, a left-hand side is only a label for that value, whose unit the rest must have.
    """
    try:
        found = chains(tokenise(text, vocabulary), text)
        return [_statement(chain, text, vocabulary, value_of) for chain in found]
    except RecursionError:
        raise ReadError("the formula is nested too deeply", text, 0) from None


def read_value(text: str, vocabulary: Vocabulary) -> sp.Expr:
    """The value of a formula that is one expression."""
    first, *others = read(text, vocabulary)
    if others or first.relations:
        raise ReadError("one expression is needed here, not an equation or a list", text, 0)
    return first.sides[0].value


def _statement(chain: Chain, text: str, vocabulary: Vocabulary, value: sp.Expr | None) -> Statement:
    sides, relations, label = chain.sides, tuple(map(str, chain.relations)), ""
    if value is not None and relations and relations[0] in "=≈":
        label = text[sides[0][0].start_pos : sides[0][-1].end_pos]
        sides, relations = sides[1:], relations[1:]
    start = sides[0][0].start_pos or 0
    trees = [parse(tokens, text) for tokens in sides]
    readings: dict[tuple[sp.Basic, ...], Statement] = {}
    for count, reads in enumerate(_readings(trees, text, vocabulary)):
        if count == _MOST_READINGS:
            raise ReadError("this can be read in too many ways: add brackets", text, start)
        statement = Statement(reads, relations, label, chain.truncated)
        readings.setdefault(tuple(side.value for side in reads), statement)
    if len(readings) > 1:
        extra = () if value is None else (value,)
        balanced = {key: item for key, item in readings.items() if _balances(*key, *extra)}
        readings = balanced or readings
    first, *others = readings.values()
    if others:
        listed = "".join(f"\n      {item.text}" for item in (first, *others)[:_MOST_LISTED])
        raise ReadError(f"this can be read in several ways; add brackets:{listed}", text, start)
    return first


def _readings(
    trees: Sequence[Any], text: str, vocabulary: Vocabulary
) -> Iterator[tuple[Read, ...]]:
    picks: list[int] = []
    while True:
        builder = Builder(text, vocabulary, picks)
        yield tuple(builder.build(tree) for tree in trees)
        picks = picks + [0] * (len(builder.offered) - len(picks))
        while picks and picks[-1] + 1 == builder.offered[len(picks) - 1]:
            picks.pop()
        if not picks:
            return
        picks[-1] += 1


def _balances(*sides: sp.Basic) -> bool:
    try:
        Dimensions().common(*sides)
    except DimensionError:
        return False
    return True
