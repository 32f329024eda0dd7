"""A pair of brackets that is lost, surplus or misplaced. Each guess must be read afresh."""

from collections.abc import Iterator

from lark import Token

from ...reading.lexer import OPERAND_ENDS
from .writing import Edit, Writer, splice

_OPENERS = ("OPEN", "ABS_OPEN", "CASES_OPEN")
_CLOSERS = ("CLOSE", "ABS_CLOSE", "CASES_CLOSE")
_STARTS = {"NUMBER", "NAME", "FUNC", "FRAC", "SQRT", "D", *_OPENERS}
_WALLS = ("REL", "COMMA", "BREAK")


def bracket_edits(writer: Writer) -> Iterator[Edit]:
    tokens = [token for token in writer.tokens if token.type != "ALIGN"]
    partners, opened = {}, []
    for n, token in enumerate(tokens):
        if token.type in _OPENERS:
            opened.append(n)
        elif token.type in _CLOSERS and opened:
            partners[opened.pop()] = n
    brackets = _Brackets(writer.text, tokens, partners)
    pairs = [(a, b) for a, b in partners.items() if tokens[a].type == "OPEN" and brackets.shows(a)]
    for pair in pairs:
        yield from brackets.removed(*pair)
    moves = [edit for pair in pairs for edit in brackets.moved(*pair)]
    additions = [edit for first in range(len(tokens)) for edit in brackets.added(first)]
    yield from (edit for _, edit in sorted(moves + additions, key=lambda option: option[0]))


class _Brackets:
    """Edits come with a rank: those at the edge of a term, and those that are near, go first."""

    def __init__(self, text: str, tokens: list[Token], partners: dict[int, int]) -> None:
        self.text, self.tokens, self.closers = text, tokens, partners
        self.openers = {last: first for first, last in partners.items()}

    def kind(self, n: int) -> str:
        return self.tokens[n].type if 0 <= n < len(self.tokens) else "BREAK"

    def span(self, n: int) -> tuple[int, int]:
        return self.tokens[n].start_pos or 0, self.tokens[n].end_pos or 0

    def shows(self, n: int) -> bool:
        return self.span(n)[0] < self.span(n)[1]

    def is_argument(self, n: int) -> bool:
        before = self.openers.get(n - 1, n) - 1
        return self.kind(n - 1) in ("FUNC", "FRAC", "SQRT", "POW") or self.kind(before) == "FRAC"

    def level(self, n: int, step: int) -> Iterator[int]:
        """The tokens from n on, stepping over brackets, until the one that holds them ends."""
        jumps, stops = (self.closers, _CLOSERS) if step > 0 else (self.openers, _OPENERS)
        while self.kind(n) not in (*stops, *_WALLS):
            n = jumps.get(n, n)
            yield n
            n += step

    def can_end(self, n: int) -> bool:
        is_inside = self.kind(n + 1) == "OPEN" and self.is_argument(n + 1)
        return (
            self.kind(n) in OPERAND_ENDS
            and not is_inside
            and self.shows(n) + (self.kind(n) == "CLOSE") > 0
        )

    def can_start(self, n: int) -> bool:
        return self.kind(n) in _STARTS and not self.is_argument(n) and self.shows(n)

    def removed(self, first: int, last: int) -> Iterator[Edit]:
        if not self.is_argument(first):
            yield splice(*self.span(first), "") + splice(*self.span(last), "")

    def moved(self, first: int, last: int) -> Iterator[tuple[int, Edit]]:
        opener, closer = (self.text[slice(*self.span(n))] for n in (first, last))
        whole = self.span(first)[0], self.span(last)[1]
        for n in (*self.level(first + 1, 1), *self.level(last + 1, 1)):
            if self.can_end(n) and n != last - 1:
                at = self.span(n)[1]
                rank = abs(n - last) + 20 * (self.kind(n + 1) not in ("ADD", *_CLOSERS, *_WALLS))
                yield rank, splice(at, at, closer) + splice(*self.span(last), "", whole)
        for n in (*self.level(last - 1, -1), *self.level(first - 1, -1)):
            if self.can_start(n) and n != first + 1 and not self.is_argument(first):
                at = self.span(n)[0]
                yield (
                    abs(n - first) + 10,
                    splice(at, at, opener) + splice(*self.span(first), "", whole),
                )

    def added(self, first: int) -> Iterator[tuple[int, Edit]]:
        is_signed = self.kind(first) == "ADD" and self.kind(first - 1) not in (*_OPENERS, *_WALLS)
        if not (self.can_start(first) or is_signed):
            return
        before, has_sum = self.kind(first - 1), False
        is_led = before not in (*_OPENERS, *_WALLS) and self.tokens[first - 1] != "+"
        for last in self.level(first, 1):
            has_sum |= self.kind(last) == "ADD"
            after = self.kind(last + 1)
            is_followed = after not in ("ADD", *_CLOSERS, *_WALLS)
            matters = (is_led or is_followed) if has_sum else before == "DIV" or after == "POW"
            if self.can_end(last) and matters and last not in (first, self.closers.get(first)):
                start, end = self.span(first)[0], self.span(last)[1]
                rank = (last - first) // 2 + 10 * (is_led and is_followed)
                yield rank, splice(start, start, "(") + splice(end, end, ")")
