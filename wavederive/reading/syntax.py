"""Split tokens into statements and their sides, and parse each side."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cache
from itertools import pairwise
from pathlib import Path
from typing import Any

import lark
from lark import Token

from .errors import ReadError
from .lexer import OPERAND_ENDS
from .limits import DEEPEST_NESTING

_OPENERS = {"OPEN": "CLOSE", "ABS_OPEN": "ABS_CLOSE", "CASES_OPEN": "CASES_CLOSE"}
_PAIRS = {"(": ")", "[": "]", "{": "}", "\\{": "\\}"}
_LINE_ENDS = OPERAND_ENDS | {"ELLIPSIS"}
_CONTINUES = {"ADD", "MUL", "DIV", "REL"}


@dataclass
class Chain:
    """The tokens of `a = b = c`."""

    sides: list[list[Token]] = field(default_factory=lambda: [[]])
    relations: list[Token] = field(default_factory=list)
    truncated: bool = False


def chains(tokens: list[Token], text: str) -> list[Chain]:
    found = [Chain()]
    upcoming = {token.start_pos: after.type for token, after in pairwise(tokens)}
    for token, depth in _without_layout(tokens, text):
        chain, side = found[-1], found[-1].sides[-1]
        if depth > DEEPEST_NESTING:
            reason = f"brackets may be nested at most {DEEPEST_NESTING} deep"
            raise ReadError(reason, text, token.start_pos or 0)
        if depth == 0 and token.type in ("COMMA", "BREAK"):
            found.append(Chain())
        elif depth == 0 and token.type == "REL":
            chain.relations.append(token)
            chain.sides.append([])
        elif token.type == "ELLIPSIS" and side and side[-1].type == "ADD":
            if upcoming.get(token.start_pos) in ("ADD", "NUMBER", "NAME", "OPEN", "FRAC", "FUNC"):
                raise ReadError("dots may only end a series", text, token.start_pos or 0)
            chain.truncated = True
            side.pop()
        else:
            side.append(token)
    found = [chain for chain in found if chain.relations or chain.sides[0]]
    if not found:
        raise ReadError("there is no formula here", text, 0)
    for chain in found:
        for n, relation in enumerate(chain.relations):
            if not chain.sides[n + 1]:
                raise ReadError(f"nothing follows {relation}", text, relation.start_pos or 0)
        if not chain.sides[0]:  # a spreadsheet's leading "=", or a continued line
            del chain.sides[0], chain.relations[0]
    return found


def _without_layout(tokens: list[Token], text: str) -> Iterator[tuple[Token, int]]:
    """Each token that matters, with how many brackets are open round it."""
    opened: list[Token] = []
    previous, upcoming = "", [""] * len(tokens)
    for n in range(len(tokens) - 1, 0, -1):
        is_layout = tokens[n].type in ("BREAK", "ALIGN", "COLON")
        upcoming[n - 1] = upcoming[n] if is_layout else tokens[n].type
    for n, token in enumerate(tokens):
        kind = token.type
        in_cases = bool(opened) and opened[-1].type == "CASES_OPEN"
        if kind in ("BREAK", "ALIGN", "COLON", "COMMA"):
            following = upcoming[n]
            if kind == "BREAK" and previous == following == "ADD":
                reason = "a sign ends this line and another starts the next: keep one"
                raise ReadError(reason, text, token.start_pos or 0)
            if in_cases:
                is_row = token.startswith("\\\\") and following != "CASES_CLOSE"
                if not (is_row or kind == "ALIGN"):
                    continue
            elif kind == "ALIGN" or (
                kind == "BREAK"
                and token != ";"
                and (opened or previous not in _LINE_ENDS or following in _CONTINUES)
            ):
                continue
        if kind in _OPENERS.values():
            opener = opened.pop() if opened else None
            if (
                not opener
                or _OPENERS[opener.type.replace("INDEX_", "")] != kind
                or (kind == "CLOSE" and _PAIRS[opener.value] != token.value)
            ):
                raise ReadError("this closes no bracket of its kind", text, token.start_pos or 0)
            if opener.type == "INDEX_OPEN":
                token = token.update("INDEX_CLOSE")
        elif kind == "OPEN" and token == "[" and previous == "SQRT":
            token = token.update("INDEX_OPEN")
        yield token, len(opened)
        if kind in _OPENERS:
            opened.append(token)
        previous = kind
    if opened:
        raise ReadError("this bracket is never closed", text, opened[-1].start_pos or 0)


class _Supplied(lark.lexer.Lexer):
    """Tokens are fed to the parser one by one, so Lark's own lexer is never run."""

    def __init__(self, configuration: Any) -> None:
        pass

    def lex(self, data: Any) -> Iterator[Token]:  # type: ignore[override]
        yield from ()


@cache
def _parser() -> tuple[lark.Lark, frozenset[str]]:
    """The parser, and the kinds of token that it leaves out of the tree."""
    grammar = Path(__file__).with_name("formula.lark").read_text(encoding="utf-8")
    declared = (line.split()[1:] for line in grammar.splitlines() if line.startswith("%declare"))
    hidden = frozenset(name[1:] for names in declared for name in names if name[0] == "_")
    return lark.Lark(grammar, parser="lalr", lexer=_Supplied, propagate_positions=True), hidden


def parse(tokens: list[Token], text: str) -> Any:
    parser, hidden = _parser()
    state: Any = parser.parse_interactive("")
    for token in tokens:
        try:
            state.feed_token(token.update(f"_{token.type}") if token.type in hidden else token)
        except lark.UnexpectedToken:
            source = text[token.start_pos : token.end_pos]
            raise ReadError(f"{source} cannot stand here", text, token.start_pos or 0) from None
    try:
        return state.feed_eof(tokens[-1])
    except lark.UnexpectedToken:
        raise ReadError(
            "something is missing after this", text, tokens[-1].start_pos or 0
        ) from None
