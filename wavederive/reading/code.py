"""Cut program code or a spreadsheet formula into the same tokens as written mathematics."""

import re
from collections.abc import Iterator
from functools import cache

from lark import Token

from .errors import ReadError
from .functions import code_function
from .lexer import OPERAND_ENDS, regular, token
from .names import canonical
from .vocabulary import EULER, PI, Vocabulary

_TYPE = r"(?:long\s+)?(?:double|float|auto)"
_KIND = r"(?:real(?:\s*\*\s*\d+|\s*\([^)\n]*\))?|double\s+precision)"
_START = r"(?:(?<=\n)|\A)[ \t]*"
_SKIPPED = {
    "python": rf"#.*|\\\n|{_START}(?:import\s.*|from\s.*import.*|def\s[^\n]*?\)[^:\n]*:|@.*)"
    rf"|\"\"\"[\s\S]*?\"\"\"|\breturn\b|:\s*float(?=\s*=)",
    "c": rf"//.*|/\*[\s\S]*?\*/|{_START}#\s*include.*|\b{_TYPE}\s+\w+\s*\([^()]*\)\s*\{{|\}}\s*\Z"
    rf"|\b{_TYPE}\s+[\w\s,]+;|\b(?:{_TYPE}|const|constexpr|static|inline|return)\b|\n",
    "fortran": rf"(?i:&[ \t]*(?:!.*)?(?:\n\s*!.*)*\s*&?|!.*|{_START}{_KIND}[^=\n]*::(?=.*=)"
    rf"|{_START}(?:{_KIND}|implicit|use|end|return|(?:pure\s+|elemental\s+)*function)\b[^=\n]*$)",
    "matlab": rf"%.*|\.\.\..*\n|{_START}(?:function\s.*|end\s*$)",
    "spreadsheet": r"\A\s*=|\n",
}
_DIGITS = r"(?:\d+\.(?![*/^])\d*|\d+|\.\d+)"
_NUMBERS = {
    "python": r"(?:\d+(?:_\d+)*\.?\d*|\.\d+)(?:[eE][-+]?\d+)?j?",
    "c": r"(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?[fFlL]?",
    "fortran": r"(?:\d+\.?\d*|\.\d+)(?:[eEdDqQ][-+]?\d+)?(?:_\w+)?",
    "matlab": rf"{_DIGITS}(?:[eEdD][-+]?\d+)?[ij]?",
    "spreadsheet": r"(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?%?",
}
_MODULE = re.compile(
    r"(?:(?:np|numpy|c?math|sp|sympy|mp|mpmath|jnp|torch|scipy|special)\.|std::|numbers::)+"
)
_CONSTANTS = {"pi": PI, "M_PI": PI, "e": EULER, "E": EULER, "M_E": EULER}
_STATEMENTS = {"if", "else", "for", "while", "do", "switch", "int", "integer", "lambda"}
_STARTS = {"NUMBER", "NAME", "UNKNOWN", "FUNC", "OPEN"}
_FIXED_COMMENT = re.compile(r"^[Cc*](?![\w \t]*=).*", re.MULTILINE)
_FIXED_CONTINUATION = re.compile(r"\n\s*?^ {5}(?![A-Za-z]\w*\s*=)[^\s0]", re.MULTILINE)


def is_library(name: str) -> bool:
    return bool(_MODULE.fullmatch(f"{name}."))


@cache
def _pattern(syntax: str) -> re.Pattern[str]:
    dot = r"\.?" if syntax == "matlab" else ""
    patterns = {
        "CAST": rf"\(\s*{_TYPE}\s*\)|static_cast<{_TYPE}>" if syntax == "c" else r"(?!)",
        "SKIP": rf"{_SKIPPED[syntax]}|[^\S\n]+",
        "NUMBER": _NUMBERS[syntax],
        "WORD": r"\$?[^\W\d]\w*(?:(?:\.|::)[^\W\d]\w*|\$\d+)*",
        "UPDATE": r"[-+*/]=",
        "POW": rf"\*\*|{dot}\^",
        "ADD": r"[-+]",
        "MUL": rf"{dot}\*",
        "DIV": rf"//|{dot}/",
        "REL": r"[<>=]=?",
        "COMMA": r"[,;]" if syntax == "spreadsheet" else ",",
        "BREAK": r"[;\n]",
        "OPEN": r"\(",
        "CLOSE": r"\)",
    }
    joined = "|".join(f"(?P<{kind}>{pattern})" for kind, pattern in patterns.items())
    return re.compile(joined, re.MULTILINE)


def tokenise_code(text: str, vocabulary: Vocabulary, syntax: str) -> list[Token]:
    tokens: list[Token] = []
    depth, closing = 0, False
    scanned = _without_columns(regular(text)) if syntax == "fortran" else regular(text)
    for kind, source, start, end in _pieces(scanned, syntax):
        last = tokens[-1] if tokens else token("BREAK", "", 0, 0)
        if kind == "BREAK" and (depth or last.type not in OPERAND_ENDS) and source == "\n":
            continue
        if kind == "BREAK" and closing:
            tokens.append(token("CLOSE", ")", last.end_pos or 0, last.end_pos or 0))
            closing = False
        if kind == "UPDATE":
            sign = {"*": "MUL", "/": "DIV"}.get(source[0], "ADD")
            made = [("REL", "="), (last.type, last.value), (sign, source[0]), ("OPEN", "(")]
            tokens += [token(*pair, end, end) for pair in made]
            closing = True
            continue
        new = _tokens(kind, source, start, end, scanned, vocabulary, syntax)
        if new[0].type in _STARTS and last.type in OPERAND_ENDS:
            _refuse_neighbours(last, new[0], text)
        depth += (kind == "OPEN") - (kind == "CLOSE")
        tokens += new
    if closing:
        tokens.append(token("CLOSE", ")", len(text), len(text)))
    return tokens


def _pieces(text: str, syntax: str) -> Iterator[tuple[str, str, int, int]]:
    position, is_cast = 0, False
    while position < len(text):
        if not (found := _pattern(syntax).match(text, position)):
            reason = f"the character {text[position]!r} is not understood in {syntax}"
            raise ReadError(reason, text, position)
        kind, source, end = str(found.lastgroup), found[0], found.end()
        if kind == "WORD" and (empty := re.compile(r"\s*\(\s*\)").match(text, end)):
            end = empty.end() if source.lower() == "pi" else end
        if is_cast and kind == "OPEN":
            yield "FUNC", "real", position, position
        if kind not in ("SKIP", "CAST"):
            yield kind, source + "." * (is_cast and source.isdigit()), position, end
        is_cast = kind == "CAST" or (is_cast and kind in ("SKIP", "ADD"))
        position = end


def _without_columns(text: str) -> str:
    """Fixed-form comments, continuation marks and kind arguments as spaces, so nothing moves."""

    def blank(found: re.Match[str]) -> str:
        return " " * len(found[0])

    text = re.sub(r"(?i),\s*(?:kind\s*=\s*\w+|[dw]p|real64)(?=\s*\))", blank, text)
    if re.search(r"&[ \t]*(?:!.*)?\n", text):
        return text
    text = re.sub(r"!.*", blank, text)
    if re.search(r"^ {6}", text, re.MULTILINE):
        text = _FIXED_COMMENT.sub(blank, text)
    return _FIXED_CONTINUATION.sub(blank, text)


def _tokens(
    kind: str, source: str, start: int, end: int, text: str, vocabulary: Vocabulary, syntax: str
) -> list[Token]:
    if kind == "NUMBER":
        digits = _number(source, syntax)
        if re.fullmatch(r"0\d+", digits) and syntax == "c":
            raise ReadError("C reads a whole number that starts with 0 as octal", text, start)
        if source[-1] in "ij" and syntax in ("python", "matlab"):
            return [token(kind, digits + "j", start, end)]
        return [token(kind, digits, start, end)]
    if kind == "WORD":
        return [token(*_word(source, text, start, end, vocabulary, syntax), start, end)]
    if source == "^" and syntax in ("python", "c", "fortran"):
        cure = "pow(x, n)" if syntax == "c" else "**"
        raise ReadError(f"^ is not a power in {syntax}: write {cure}", text, start)
    if source == "//":
        raise ReadError("// rounds down: write / or floor(a/b)", text, start)
    return [token(kind, {"==": "=", "\n": ";"}.get(source, source), start, end)]


def _number(source: str, syntax: str) -> str:
    """The literal as a plain decimal, which is all digits only if its type is an integer."""
    if syntax == "fortran":
        source = source.partition("_")[0]
    if source.endswith("%"):
        mantissa, _, exponent = source[:-1].lower().partition("e")
        return f"{mantissa}e{int(exponent[:8] or 0) - 2}"
    digits = re.sub(r"[dDqQ]", "e", source.replace("_", "").rstrip("fFlLij"))
    return re.sub(r"(?<=\.)(\d*)e0$", r"\1", digits)


def _word(
    source: str, text: str, start: int, end: int, vocabulary: Vocabulary, syntax: str
) -> tuple[str, str]:
    is_called = text[end:].lstrip(" \t\n&" if syntax == "fortran" else " \t").startswith("(")
    bare = _MODULE.sub("", source, 1) if _MODULE.match(source) else source
    if bare in _CONSTANTS and (bare != source or source.startswith("M_")):
        return "NAME", _CONSTANTS[bare]
    if is_called and (function := code_function(bare, syntax)):
        return "FUNC", function
    spelling = canonical(source.replace("$", "")) or source
    if (
        syntax in ("spreadsheet", "c")
        and source.lower() == "pi"
        and source not in vocabulary.meanings
    ):
        spelling = "pi"
    name = vocabulary.declared(spelling)
    if name is None and syntax == "fortran":
        alike = vocabulary.ignoring_case(spelling)
        if len(alike) > 1:
            reason = f"Fortran ignores case, so {source} may be {' or '.join(alike)}"
            raise ReadError(f"{reason}: write it as one of them", text, start)
        name = alike[0] if alike else None
    if name is None and source.lower() in _STATEMENTS and not re.match(r"\s*[-+*/=)]", text[end:]):
        reason = f"{source} is not read: give assignments of real numbers, without control flow"
        raise ReadError(reason, text, start)
    if name is None:
        return "UNKNOWN", spelling
    return "FUNC" if is_called and vocabulary.meanings[name].call else "NAME", name


def _refuse_neighbours(left: Token, right: Token, text: str) -> None:
    if right.type == "OPEN" and left.type in ("NAME", "UNKNOWN"):
        source = text[left.start_pos : left.end_pos]
        raise ReadError(f"{source} is not a known function", text, left.start_pos or 0)
    raise ReadError("an operator is missing before this", text, right.start_pos or 0)
