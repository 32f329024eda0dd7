"""Find the names in a formula that declares its own symbols by using them."""

import re
from collections.abc import Iterator

from lark import Token

from .builder import Source
from .dialects import CODE, detect, written_syntax
from .errors import ReadError
from .functions import FUNCTIONS
from .lexer import regular
from .names import LETTERS
from .reader import tokens_of
from .syntax import chains
from .vocabulary import EULER, Meaning, Vocabulary

_OPERAND_STARTS = ("OPEN", "NUMBER", "NAME", "UNKNOWN", "FUNC", "FRAC", "SQRT", "D", "ABS_OPEN")
_ALSO_FUNCTIONS = ("gamma", "beta", "zeta")


def source_of(text: str, vocabulary: Vocabulary, syntax: str | None = None) -> Source:
    """The text in the syntax named, or else in the one that it seems to have."""
    source = Source(text, syntax or detect(text), vocabulary)
    if syntax is None and source.syntax in CODE:
        try:
            tokens_of(source)
        except ReadError as error:
            # `= 2kh` and `2x # a note` only look like code.
            written = Source(text, written_syntax(text), vocabulary)
            try:
                known = all(token.type != "UNKNOWN" for token in tokens_of(written))
            except ReadError:
                known = False
            if not known or re.search(r"\*\*.*\^|\^.*\*\*|\d[dD]\d", text):
                raise error from None
            return written
    return source


def new_names(source: Source) -> list[str]:
    """The names that the vocabulary lacks. In LaTeX, and as copied from a page, `kh` is two."""
    tokens = tokens_of(source)
    chains(tokens, source.text)
    is_typeset = source.syntax == "latex" or not (source.text.isascii() or "*" in source.text)
    found: list[str] = []
    for token, after in zip(tokens, [*tokens[1:], None], strict=True):
        is_applied = after is not None and after.type in _OPERAND_STARTS
        is_raised = after is not None and after.type == "POW"
        if token.type == "UNKNOWN":
            if after is not None and after.type == "OPEN" and not is_typeset:
                _refuse_call(token, after, source.text)
            found += _letters(token, source.text) if is_typeset else [str(token)]
        elif token.type == "D" and token == "d":
            found.append("d")
        elif token == EULER and not is_typeset and source.syntax == "plain":
            found.append("e")
        elif token.type == "FUNC" and not (is_applied or is_raised or is_typeset):
            found.append(str(token))
    names = [name for name in dict.fromkeys(found) if name not in source.vocabulary.meanings]
    if source.syntax == "fortran":
        return list({name.lower(): name for name in reversed(names)}.values())[::-1]
    return names


def knowing(vocabulary: Vocabulary, names: list[str]) -> Vocabulary:
    """A vocabulary that also knows these names, though not yet their values."""
    return vocabulary.adding({name: Meaning() for name in names if name not in vocabulary.meanings})


def _refuse_call(name: Token, bracket: Token, text: str) -> None:
    is_word = len(name) > 2 and name.isalnum() and name not in LETTERS.values()
    if name.end_pos == bracket.start_pos and (is_word or name in _ALSO_FUNCTIONS):
        reason = f"{name} is not a known function; for a product write {name}*("
        raise ReadError(reason, text, name.start_pos or 0)


def _letters(token: Token, text: str) -> Iterator[str]:
    run = re.match(r"[A-Za-z]*", regular(text[token.start_pos : token.end_pos]))[0]  # type: ignore[index]
    if run in LETTERS.values():
        run = ""
    rest = str(token)
    for function in sorted(FUNCTIONS, key=len, reverse=True):
        if len(function) > 2 and function in run:
            head, _, run = run.partition(function)
            yield from head
            rest = rest[len(head) + len(function) :]
    yield from run[:-1]
    if last := rest[max(0, len(run) - 1) :].lstrip("0123456789"):
        yield last
