"""Read a formula. Of several readings, units pick one, or else all are listed."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any

import sympy as sp
from lark import Token

from ..model.dimensions import DimensionError, Dimensions
from .builder import Builder, Source
from .code import tokenise_code
from .dialects import WRITTEN, written_syntax
from .errors import ReadError
from .lexer import tokenise
from .limits import LONGEST_TEXT
from .syntax import Chain, chains, parse
from .values import Read
from .vocabulary import Vocabulary

_MOST_READINGS = 256
_MOST_LISTED = 6


@dataclass(frozen=True)
class Statement:
    """`sides[0] relations[0] sides[1] ...`. `label` is a left-hand side that was not read.

    `truncated` tells that the text ended a series with dots. `notes` are for whoever wrote it.
    """

    sides: tuple[Read, ...]
    relations: tuple[str, ...]
    label: str = ""
    truncated: bool = False
    is_approximate: bool = False
    notes: tuple[str, ...] = ()

    @property
    def text(self) -> str:
        """The bracketed reading."""
        rest = zip(self.relations, self.sides[1:], strict=True)
        chain = " ".join([self.sides[0].text, *(f"{sign} {side.text}" for sign, side in rest)])
        return f"{self.label} = {chain}" if self.label else chain


def read(
    text: str, vocabulary: Vocabulary, *, value_of: sp.Expr | None = None, syntax: str = ""
) -> list[Statement]:
    """Every statement in `text`, which is LaTeX or plain unless `syntax` says otherwise.

    With `value_of`, a left-hand side is only a label for that value, whose unit the rest must have.
    """
    source = Source(text, syntax or written_syntax(text), vocabulary)
    found = chains(tokens_of(source), text)
    return [statement_of(chain, source, value_of, value_of is not None) for chain in found]


def read_value(text: str, vocabulary: Vocabulary, syntax: str = "") -> sp.Expr:
    """The value of a formula that is one expression."""
    first, *others = read(text, vocabulary, syntax=syntax)
    if others or first.relations:
        raise ReadError("one expression is needed here, not an equation or a list", text, 0)
    return first.sides[0].value


def tokens_of(source: Source) -> list[Token]:
    if len(source.text) > LONGEST_TEXT:
        reason = f"a formula may have at most {LONGEST_TEXT} characters"
        raise ReadError(reason, source.text, LONGEST_TEXT)
    cut = tokenise if source.syntax in WRITTEN else tokenise_code
    with _shallow(source.text):
        return cut(source.text, source.vocabulary, source.syntax)


def statement_of(chain: Chain, source: Source, value: sp.Expr | None, labelled: bool) -> Statement:
    """The one reading whose units fit `value`. If `labelled`, a left-hand side is not read."""
    text, sides, relations, label = source.text, chain.sides, tuple(map(str, chain.relations)), ""
    is_approximate = "≈" in relations
    if labelled and relations and relations[0] in "=≈":
        label = text[sides[0][0].start_pos : sides[0][-1].end_pos]
        sides, relations = sides[1:], relations[1:]
    start = sides[0][0].start_pos or 0
    readings: dict[tuple[sp.Basic, ...], Statement] = {}
    with _shallow(text):
        trees = [parse(tokens, text) for tokens in sides]
        for count, (reads, notes) in enumerate(_readings(trees, source)):
            if count == _MOST_READINGS:
                raise ReadError("this can be read in too many ways: add brackets", text, start)
            statement = Statement(reads, relations, label, chain.truncated, is_approximate, notes)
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


@contextmanager
def _shallow(text: str) -> Iterator[None]:
    try:
        yield
    except RecursionError:
        raise ReadError("the formula is nested too deeply", text, 0) from None


def _readings(
    trees: Sequence[Any], source: Source
) -> Iterator[tuple[tuple[Read, ...], tuple[str, ...]]]:
    picks: list[int] = []
    while True:
        builder = Builder(source, picks)
        reads = tuple(builder.build(tree) for tree in trees)
        yield reads, tuple(dict.fromkeys(builder.notes))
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
