"""What a chapter or an audit hands back to the site. It is plain data, so it can be cached."""

from dataclasses import dataclass, field
from pathlib import Path


@dataclass(frozen=True)
class Setting:
    """What every page must know of the book that it is in."""

    root: Path
    chapters: tuple[str, ...]
    templates: tuple[Path, ...] = ()
    project: str | None = None
    """The way from the notebooks to the user's project; None for the bundled derivations."""


@dataclass
class Page:
    name: str
    title: str
    body: str
    lead: str = ""
    headings: list[tuple[str, str]] = field(default_factory=list)
    position: float | None = None
    results: list[tuple[int, str, str, str]] = field(default_factory=list)
    """For the index: each step's number, name, kind and reason."""
    tally: dict[str, int] = field(default_factory=dict)
    failures: list[str] = field(default_factory=list)
    solver: str = ""
    """The text of the chapter's generated module."""
    files: dict[str, str] = field(default_factory=dict)
