"""Cut LaTeX or plain text into tokens. Declared names decide where one name ends."""

import re

from lark import Token

from .errors import ReadError
from .functions import FUNCTIONS
from .names import spellings
from .vocabulary import Vocabulary

_SIZE = r"\\(?:left|right|middle|[bB]igg?[lrm]?)(?![A-Za-z])\s*"
_END = r"(?![A-Za-z])"
_PATTERNS = {
    "CASES_OPEN": r"\\begin\{d?cases\}",
    "CASES_CLOSE": r"\\end\{d?cases\}",
    "NUMBERING": (
        r"(?:\\q?quad\s*|,\s+)\(\s*(?:\d+(?:\.\d+)?[a-z]?|[a-z])'?\s*\)"
        r"(?=[\s$]*(?:$|\\\\|\\end|\\\]))"
    ),
    "BREAK": rf"\\\\(?:\[[^\]]*\])?|\\q?quad{_END}",
    "SKIP": (
        rf"[\s$~]+|\\[,;:! \[\]()]|\\(?:begin|end|tag\*?|label)\{{[^}}]*\}}|{_SIZE}\."
        rf"|\\(?:displaystyle|textstyle|limits|nonumber|notag){_END}|\.(?=[\s$]*(?:$|\\end|\\quad))"
    ),
    "ALIGN": r"&",
    "ELLIPSIS": rf"\\[lc]?dots{_END}|\.\.\.|…|⋯",
    "AT": rf"(?:{_SIZE})?(?:\||\\vert)\s*_(?=\s*\{{[^}}]*=)",
    "ABS_OPEN": r"\\left\s*\||\\lvert",
    "ABS_CLOSE": r"\\right\s*\||\\rvert",
    "BAR": rf"(?:{_SIZE})?(?:\||\\vert{_END})",
    "OPEN": rf"(?:{_SIZE})?(?:[(\[]|\\\{{)|\{{",
    "CLOSE": rf"(?:{_SIZE})?(?:[)\]]|\\\}})|\}}",
    "NUMBER": r"(?:[0-9]+\.[0-9]+|[0-9]+(?:\.(?=\s*[-+*/)eE]))?|\.[0-9]+)(?:[eE][-+]?[0-9]+)?",
    "POW": r"\^|\*\*",
    "SUB": r"_",
    "ADD": r"[-+−–]",
    "MUL": rf"[*·×⋅]|\\(?:cdot|times){_END}",
    "DIV": rf"[/÷]|\\div{_END}",
    "REL": (
        r"[<>=]=?|[≤≥≈≡]"
        rf"|\\(?:[lg]eqq?|[lg]e|approx|simeq|sim|cong|equiv|doteq|fallingdotseq){_END}"
    ),
    "COMMA": r"[,;]",
    "COLON": r":|\\text\{\s*(?:if|for|when)\s*\}",
    "OTHERWISE": r"\\text\{\s*otherwise\s*\}",
    "FRAC": rf"\\[dtc]?frac{_END}",
    "SQRT": rf"\\sqrt{_END}|√",
    "INT": rf"\\int{_END}|∫",
    "SUM": rf"\\sum{_END}|∑",
    "INFINITY": rf"\\infty{_END}|∞",
    "D": rf"\\partial{_END}|∂|\\(?:mathrm|text)\{{d\}}",
}
_TOKEN = re.compile("|".join(f"(?P<{kind}>{pattern})" for kind, pattern in _PATTERNS.items()))
_FUNCTION_COMMAND = re.compile(r"\\([A-Za-z]+)(_\{10\})?")
_OPENS_NEXT = re.compile(rf"\s*(?:{_SIZE})?(?:[(\[]|\\\{{)")
_DECORATED_NEXT = re.compile(r"_(?!\s*\{[^}]*=)|['′]")
_RELATIONS = {
    "<=": ("<=", "≤", r"\le", r"\leq", r"\leqq"),
    ">=": (">=", "≥", r"\ge", r"\geq", r"\geqq"),
    "<": ("<",),
    ">": (">",),
    "=": ("=", "==", "≡", r"\equiv"),
}
OPERAND_ENDS = {"NUMBER", "NAME", "UNKNOWN", "CLOSE", "ABS_CLOSE", "CASES_CLOSE", "INFINITY", "D"}


def tokenise(text: str, vocabulary: Vocabulary) -> list[Token]:
    """An undeclared name becomes an UNKNOWN token: it is an error only if its value is needed."""
    tokens: list[Token] = []
    position = bars = 0
    while position < len(text):
        if found := _TOKEN.match(text, position):
            kind, end = str(found.lastgroup), found.end()
            if kind == "NUMBER" and _is_fraction_digit(tokens):
                end = position + 1
            if kind == "BAR":
                closes = bars and tokens[-1].type in OPERAND_ENDS
                kind = "ABS_CLOSE" if closes else "ABS_OPEN"
            bars += (kind == "ABS_OPEN") - (kind == "ABS_CLOSE")
            value = _value(kind, text[position:end])
        else:
            kind, value, end = _word(text, position, vocabulary)
        if kind not in ("SKIP", "NUMBERING"):
            tokens.append(Token(kind, value, start_pos=position, end_pos=end))
        position = end
    return tokens


def _is_fraction_digit(tokens: list[Token]) -> bool:
    """In `\\frac12` each digit is an argument."""
    kinds = [token.type for token in tokens[-2:]]
    return kinds[-1:] == ["FRAC"] or kinds in (["FRAC", "NUMBER"], ["FRAC", "NAME"])


def _value(kind: str, source: str) -> str:
    if kind in ("OPEN", "CLOSE"):
        return source[-2:] if source.endswith(("\\{", "\\}")) else source[-1]
    if kind == "REL":
        return next((name for name, forms in _RELATIONS.items() if source in forms), "≈")
    if kind == "D":
        return "∂"
    return "-" if kind == "ADD" and source != "+" else source


def _word(text: str, position: int, vocabulary: Vocabulary) -> tuple[str, str, int]:
    command = _FUNCTION_COMMAND.match(text, position)
    if command and command[1] in FUNCTIONS:
        return "FUNC", command[1] + ("10" if command[2] else ""), command.end()
    candidates = sorted(spellings(text, position), key=lambda candidate: -candidate[1])
    if not candidates:
        what = f"the command \\{command[1]}" if command else f"the character {text[position]!r}"
        raise ReadError(f"{what} is not understood", text, position)
    for spelling, end in candidates:
        if _DECORATED_NEXT.match(text, end):
            continue
        name, opens = vocabulary.declared(spelling), _OPENS_NEXT.match(text, end)
        if _splits_a_word(text, position, end, vocabulary):
            continue
        if name == "d" or (spelling == "d" and not name):
            return "D", "d", end
        if name:
            return "FUNC" if vocabulary.meanings[name].call and opens else "NAME", name, end
        if spelling in FUNCTIONS or (spelling == "diff" and opens):
            return "FUNC", spelling, end
    return "UNKNOWN", *candidates[0]


def _splits_a_word(text: str, position: int, end: int, vocabulary: Vocabulary) -> bool:
    """`kh` may be k times h, but `k2` is not k times 2, nor `kappa` k times something unknown."""
    rest = re.match(r"[A-Za-z0-9]*", text[end : end + 40])[0]  # type: ignore[index]
    if not rest or not text[end - 1].isalnum() or text[position] == "\\":
        return False
    if rest[0].isdigit():
        return text[position:end] not in FUNCTIONS
    return _word(text, end, vocabulary)[0] == "UNKNOWN"
