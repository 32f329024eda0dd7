"""Prose for Markdown cells."""

import re

_SPECIAL = re.compile(r"(`[^`]+`)|([\\`*_\[\]#|~$<>&])")
_ENTITIES = {"<": "&lt;", ">": "&gt;", "&": "&amp;", "$": r"\\$", "[": "&#91;", "]": "&#93;"}


def plain(text: str) -> str:
    """Text that stays text, but for `code` in backticks."""
    return _SPECIAL.sub(lambda m: m[1] or _ENTITIES.get(m[2], "\\" + m[2]), " ".join(text.split()))
