"""Read TOML that holds LaTeX, with messages that name the line and the cure."""

import re
import tomllib
from pathlib import Path
from typing import Any

from ..errors import InputError

_STRINGS = re.compile(
    r"""#[^\n]*|'''[\s\S]*?'{3,5}|'[^'\n]*'|(\"\"\"(?:\\[\s\S]|[^\\])*?\"{3,5}|"(?:\\.|[^"\\\n])*")"""
)
_ESCAPE = re.compile(r"\\([A-Za-z]+|.)")
# TOML takes these for a tab or a new line, and the rest of the command for text.
_LIKE_AN_ESCAPE = re.compile(
    r"n(?:u|eq?|abla|otag|onumber)|t(?:anh?|au|heta|imes|ext[a-z]*|frac|ilde|ag|o|riangle)"
)


def parsed(text: str, path: Path) -> dict[str, Any]:
    _refuse_swallowed_commands(text, path)
    try:
        return tomllib.loads(text)
    except tomllib.TOMLDecodeError as error:
        lines = text.rstrip().split("\n")
        found = re.search(r" \(at line (\d+)", str(error))
        number = min(int(found[1]), len(lines)) if found else len(lines)
        line, cure = lines[number - 1].strip(), ""
        if re.search("=\\s*[“”‘’]", line):
            cure = " Use straight quotes, not curly ones."
        elif re.search(r"[^\S \t]", lines[number - 1]):
            cure = " It holds a no-break or wide space: type an ordinary one."
        elif re.search(r"=\s*'[^']*'.*'", line) and "'''" not in line:
            cure = " A formula with a prime goes between three single quotes: '''x' + 1'''."
        elif re.fullmatch(r"\w+\s*=\s*[A-Za-z\\].*", line):
            cure = " Text goes in quotes."
        reason = re.sub(r" \(at .*\)$", "", str(error))
        raise InputError(
            f"{path}, line {number}: this is not valid TOML ({reason}).{cure}\n    {line[:200]}"
        ) from error
    except RecursionError:
        raise InputError(f"{path} is nested too deeply") from None


def _refuse_swallowed_commands(text: str, path: Path) -> None:
    for string in _STRINGS.finditer(text):
        for escape in _ESCAPE.finditer(string[1] or ""):
            word = escape[1]
            after = string[1][escape.start(1) :]
            is_code_point = re.match(r"u[0-9A-Fa-f]{4}|U[0-9A-Fa-f]{8}", after)
            is_space = word[0] in "nt" and not _LIKE_AN_ESCAPE.fullmatch(word)
            is_line_end = re.match(r"[ \t]*\n", after)
            if not (word in '\\"' or is_code_point or is_space or is_line_end):
                line = text.count("\n", 0, string.start() + escape.start()) + 1
                raise InputError(
                    f"{path}, line {line}: between double quotes, TOML takes the backslash of "
                    f"\\{word} for an escape. Put the text in single quotes, or double "
                    "each backslash."
                )


def line_of(text: str, table: str, number: int, key: str = "") -> int:
    """The line of `key` in the `number`th `[[table]]`, or of that table's heading."""
    headings = list(re.finditer(rf"(?m)^[ \t]*\[\[\s*{table}\s*\]\]", text)) if table else []
    start = headings[number - 1].start() if 0 < number <= len(headings) else 0
    pattern = rf"(?m)(?:^|[{{,.\[])[ \t]*[\"']?{re.escape(key)}[\"']?[ \t]*[=.\]]"
    found = re.compile(pattern).search(text, start) if key else None
    return text.count("\n", 0, found.start() if found else start) + 1
