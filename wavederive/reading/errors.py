"""Errors that point at a place in a formula."""

from ..errors import InputError

_CONTEXT = 36


class ReadError(InputError):
    def __init__(self, reason: str, text: str, position: int) -> None:
        self.reason, self.text, self.position = reason, text, position
        start = max(0, position - _CONTEXT)
        excerpt = "".join(c if c.isprintable() else " " for c in text[start : position + _CONTEXT])
        pointer = " " * (position - start) + "^"
        super().__init__(f"at character {position + 1}: {reason}\n    {excerpt}\n    {pointer}")

    def __reduce__(self) -> tuple[type, tuple[str, str, int]]:
        return type(self), (self.reason, self.text, self.position)
