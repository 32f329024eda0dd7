"""Tell which syntax a formula is written in."""

import re

from ..errors import InputError, nearest

WRITTEN = ("latex", "plain")
CODE = ("python", "c", "fortran", "matlab", "spreadsheet")
SYNTAXES = (*WRITTEN, *CODE)

_CAPITAL_CALL = r"\b(?:A?(?:SIN|COS|TAN)H?|SQRT|EXP|LOG(?:10)?|ABS|MAX|MIN|ATAN2|SIGN)\s*\("
_LATEX = r"\\[A-Za-z{(\[,;!\\]|[\^_]\{|\A\s*\$(?![A-Z]+\$\d)"

# The first mark that is found decides, so those that only one language has come first.
_MARKS = [
    (syntax, re.compile(pattern, re.MULTILINE))
    for syntax, pattern in (
        ("python", r"\b(?:np|numpy|math|cmath|sp|sympy|mp|mpmath|jnp|torch|scipy)\.[A-Za-z]"),
        ("python", r"^\s*(?:def \w+\(|import \w|from [\w.]+ import)"),
        ("c", r"\b(?:double|float)\b\s*(?:\)|[A-Za-z_])|\bM_[A-Z]|std::|/\*|(?:^|;)\s*//"),
        ("fortran", r"(?i)(?<![\w.])(?:\d+\.?\d*|\.\d+)d\d+\b|\d\.\d*(?:e[-+]?\d+)?_\w|::"),
        ("fortran", r"(?i)\b(?:d(?:abs|sqrt|exp|log(?:10)?|a?(?:sin|cos|tan)h?|ble)|alog)\("),
        ("latex", _LATEX),
        ("spreadsheet", r"\A\s*=|\$[A-Z]+\$?\d|(?i:\bPI\(\))|\b(?:POWER|LN|IF)\("),
        ("matlab", r"\.\^|(?:\b[A-Za-z]\w*|\))\s*\.[*/]|\.\.\.[ \t]*\n\s*\S|(?:^|;)\s*%"),
        ("fortran", r"&[ \t]*(?:!.*)?\n|\n {5}[&$]|(?:^|\s)![ \t]*[A-Za-z]"),
        ("fortran", r"^ {6,}\S.*\n {5}\S|\n {5}[1-9] +[-+*/(A-Za-z]"),
        ("fortran", r"(?i)\A(?=[\s\S]*\*)[\s\S]*?(?<![\w.])(?:\d+\.?\d*|\.\d+)d[-+]\d"),
        ("spreadsheet", rf"\A(?=[\s\S]*\^)[\s\S]*?{_CAPITAL_CALL}"),
        ("fortran", _CAPITAL_CALL),
        ("python", r"(?:^|\s)#|\\\n|\bRational\(|\A(?=[\s\S]*\*\*)[\s\S]*\bpow\("),
        ("c", r"\b(?:powf?|fabsf?|fmax|fmin|cbrt|sqrtf)\s*\(|\d\.\d*[fF]\b|^\s*return\b.*;"),
        ("python", r"^\s*return\b|[-+*/]=|\b(?:hypot|expm1|log1p)\("),
    )
]


def written_syntax(text: str) -> str:
    """LaTeX or plain, for text that is known not to be code."""
    return "latex" if re.search(_LATEX, text) else "plain"


def detect(text: str) -> str:
    """Text with no mark of any language is plain: `^` and `**` both raise, and 3/8 is 0.375."""
    return next((syntax for syntax, mark in _MARKS if mark.search(text)), "plain")


def require_syntax(name: str) -> str:
    if name.lower() not in SYNTAXES:
        hint = nearest(name, SYNTAXES) or f" There are: {', '.join(SYNTAXES)}."
        raise InputError(f"there is no syntax named {name!r}.{hint}")
    return name.lower()
