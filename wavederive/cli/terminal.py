"""Results on standard output, progress and errors on standard error."""

import textwrap
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from rich.console import Console
from rich.text import Text

_HEADING_WIDTH = 9


def console(*, stderr: bool = False) -> Console:
    # Markup is off because users' text, with its square brackets, passes through here.
    return Console(stderr=stderr, markup=False, highlight=False, emoji=False)


def say(*parts: str | tuple[str, str], stderr: bool = False) -> None:
    """Print one line, unwrapped. A part is text, or text and a style."""
    console(stderr=stderr).print(Text.assemble(*parts), soft_wrap=True)


def paragraph(text: str, indent: int = 0, heading: str = "", hanging: int = 0) -> None:
    """Wrap text to the terminal, under a margin in which `heading` stands."""
    margin = " " * (indent + (max(_HEADING_WIDTH, len(heading) + 1) if heading else 0))
    width = max(min(console().width, 100) - len(margin), 30)
    first, *rest = text.split("\n")
    # Later lines may hold a pointer into a formula, which wrapping would move.
    wrapper = textwrap.TextWrapper(
        width, subsequent_indent=" " * hanging, break_long_words=False, break_on_hyphens=False
    )
    lines = [*wrapper.wrap(first), *rest]
    for n, line in enumerate(lines):
        say((margin if n else (" " * indent + heading).ljust(len(margin)), "dim"), line)


def complain(message: str) -> None:
    say(("error: ", "bold red"), message, stderr=True)


@contextmanager
def progress() -> Iterator[Callable[[str], None]]:
    """A function to call with `subject: activity`. A log gets one line for each subject."""
    errors = console(stderr=True)
    if errors.is_terminal:
        with errors.status("") as status:
            yield lambda message: status.update(Text(message))
        return
    seen: set[str] = set()

    def log(message: str) -> None:
        subject = message.partition(":")[0]
        if subject not in seen:
            seen.add(subject)
            say(subject if subject == message else f"{subject} ...", stderr=True)

    yield log
