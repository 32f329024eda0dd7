"""Finish rendered Python: add the support code that it names, gather imports, format."""

import re
import subprocess
import textwrap
from collections.abc import Mapping
from typing import Any

from ruff.__main__ import find_ruff_bin  # type: ignore[import-untyped]

from ....errors import DerivationError

_DEFINED = re.compile(r"^(?:def |class )?([A-Za-z_]\w*)(?:\(|: | = |:$)", re.MULTILINE)
_IMPORT = re.compile(r"^(?:import [\w.]+(?: as \w+)?|from [\w.]+ import [\w, ]+)\n", re.MULTILINE)
_STRING = re.compile(r'"""(?:\\.|.)*?"""|"(?:\\.|[^"\\\n])*"', re.DOTALL)
_RUFF_OPTIONS = ("--isolated", "--no-cache", "--line-length=100", "--target-version=py311", "-q")


def with_support(body: str, snippets: Mapping[str, str]) -> tuple[list[str], str]:
    """The import lines, and `body` after every snippet that defines a name it uses."""
    defined = set(_DEFINED.findall(_STRING.sub("", body)))
    homes = {
        name: key
        for key, text in snippets.items()
        for name in _DEFINED.findall(_STRING.sub("", text))
        if name not in defined
    }
    started: set[str] = set()
    ordered: list[str] = []

    def include(text: str) -> None:
        names = re.findall(r"(?<![\w.])[A-Za-z_]\w*", _STRING.sub("", text))
        for key in sorted({homes[name] for name in names if name in homes}):
            if key not in started:
                started.add(key)
                include(snippets[key])
        ordered.append(text)

    include(body)
    whole = "\n\n".join(ordered)
    return sorted(set(_IMPORT.findall(whole))), _IMPORT.sub("", whole)


def formatted(source: str, name: str) -> str:
    """`source` without unused imports, in Ruff's style."""
    for command in (("check", "--fix-only", "--select=F401,I"), ("format",)):
        arguments = [find_ruff_bin(), *command, *_RUFF_OPTIONS, f"--stdin-filename={name}.py", "-"]
        done = subprocess.run(arguments, input=source.encode(), capture_output=True, check=False)
        if done.returncode:
            reason = done.stderr.decode(errors="replace").strip()
            raise DerivationError(f"the templates for {name} give invalid Python: {reason}")
        source = done.stdout.decode()
    return source


def docstring_text(text: str, indent: int = 0) -> str:
    """Text that is safe between triple quotes, wrapped, with later lines indented."""
    margin = " " * indent
    safe = _escaped(" ".join(text.split()))
    return f"\n{margin}".join(textwrap.wrap(safe, 92 - indent, break_long_words=False))


def literal(value: Any) -> str:
    """A Python literal. Long text is split over lines."""
    if isinstance(value, str):
        pieces = textwrap.wrap(value, 76, drop_whitespace=False, break_long_words=False)
        return " ".join(f'"{_escaped(piece)}"' for piece in pieces or [""])
    if isinstance(value, float) and abs(value) == float("inf"):
        return "np.inf" if value > 0 else "-np.inf"
    return repr(value)


def _escaped(text: str) -> str:
    text = text.replace("\\", "\\\\").replace('"', '\\"')
    return "".join(c if c.isprintable() else c.encode("unicode_escape").decode() for c in text)
