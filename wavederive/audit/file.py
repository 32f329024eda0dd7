"""The audit file, format 1. Each field of these classes is a key in the TOML."""

import math
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import MISSING, dataclass, field, fields, replace
from pathlib import Path
from typing import Any, TypeVar

from ..errors import InputError, nearest
from ..reading.dialects import SYNTAXES
from ..textfiles import read_text
from .toml import line_of, parsed

FORMAT = 1
KINDS = ("", "definition", "empirical", "approximation", "illegible")

Table = Mapping[str, Any]
Record = TypeVar("Record")


def key(*types: type, default: Any = MISSING) -> Any:
    """A field whose value must have one of these types. Lists and tables default to empty."""
    if types in ((dict,), (list,)):
        return field(default_factory=types[0], metadata={"types": types})
    return field(default=default, metadata={"types": types})


@dataclass(frozen=True, kw_only=True)
class Declaration:
    """A symbol of the paper: what it `means` in our names, or else its own `unit`."""

    means: str = key(str, default="")
    unit: str | None = key(str, default=None)
    meaning: str = key(str, default="")
    range: list[Any] = key(list)
    value: float | None = key(int, float, default=None)
    of: list[str] = key(list)
    complex: bool = key(bool, default=False)
    integer: bool = key(bool, default=False)


@dataclass(frozen=True, kw_only=True)
class Entry:
    label: str = key(str, int)
    note: str = key(str, default="")
    symbols: Table = key(dict)
    at: Table = key(dict)
    ranges: Table = key(dict)
    along: str = key(str, default="")
    tolerance: float | None = key(int, float, default=None)
    correction: str = key(str, default="")


@dataclass(frozen=True, kw_only=True)
class Equation(Entry):
    latex: str = key(str)
    reading: str = key(str, default="")
    against: str = key(str, default="")
    given: list[str] = key(list)
    kind: str = key(str, default="")
    scale: str = key(str, default="")
    syntax: str = key(str, default="")


@dataclass(frozen=True, kw_only=True)
class Claim(Entry):
    """A number that is `printed` and how to `compute` it, or a `statement` that must be true."""

    text: str = key(str)
    printed: str = key(str, default="")
    compute: str = key(str, default="")
    statement: str = key(str, default="")
    let: Table = key(dict)


@dataclass(frozen=True, kw_only=True)
class SolverCall:
    call: str = key(str)
    arguments: Table = key(dict)
    options: Table = key(dict)
    field: str = key(str, default="")


@dataclass(frozen=True, kw_only=True)
class Paper:
    format: int = key(int)
    id: str = key(str, default="")
    citation: str = key(str, default="")
    note: str = key(str, default="")
    derivations: list[str] = key(list)
    along: str = key(str, default="")
    symbols: Table = key(dict)
    equation: list[Equation] = key(list)
    claim: list[Claim] = key(list)


_TYPE_NAMES = {str: "text in quotes", dict: "a table", list: "a list", bool: "true or false"}


class KeyFault(InputError):
    """A fault at one `key` of a table, or in the whole table if that is empty."""

    def __init__(self, message: str, key: str = "") -> None:
        super().__init__(message)
        self.key = key


def record(kind: type[Record], table: Any, place: str = "") -> Record:
    """`table` as a `kind`, or an error that names the key at fault."""
    place = place and f"{place}: "
    if not isinstance(table, dict):
        raise KeyFault(f"{place}this must be a table of keys and values")
    known = {item.name: item for item in fields(kind)}  # type: ignore[arg-type]
    for name, value in table.items():
        if name not in known:
            hint = nearest(name, known) or f" The keys are: {', '.join(known)}."
            raise KeyFault(f"{place}there is no key {name!r}.{hint}", name)
        types = known[name].metadata["types"]
        if type(value) not in types:
            wanted = _TYPE_NAMES.get(types[0], "a number")
            wanted = f"headed [[{name}]]" if name in ("equation", "claim") else wanted
            raise KeyFault(f"{place}{name} must be {wanted}", name)
    for name, item in known.items():
        if name not in table and item.default is MISSING and item.default_factory is MISSING:
            raise KeyFault(f"{place}the key {name!r} is missing")
    return kind(**table)


def load_paper(path: Path) -> Paper:
    text = read_text(path)
    table = parsed(text, path)

    @contextmanager
    def located(heading: str = "", number: int = 0, label: object = None) -> Iterator[None]:
        try:
            yield
        except KeyFault as error:
            entry = heading and f", {heading} {f'number {number}' if label is None else label}"
            line = line_of(text, heading, number, error.key)
            raise InputError(f"{path}, line {line}{entry}: {error}") from error

    if table.get("format") != FORMAT:
        found = f"is format {table['format']!r}" if "format" in table else "states no format"
        raise InputError(f"{path} {found}; this release reads `format = {FORMAT}`, at the top")
    with located():
        paper = record(Paper, table)
        _require_declarations(paper.symbols)
    entries: dict[str, list[Any]] = {"equation": [], "claim": []}
    for heading, kind in (("equation", Equation), ("claim", Claim)):
        for number, item in enumerate(table.get(heading, []), 1):
            with located(heading, number, item.get("label") if isinstance(item, dict) else None):
                entry = record(kind, item)
                entry = replace(entry, label=str(entry.label))
                _require_consistent(entry, entries[heading])
                entries[heading].append(entry)
    if not any(entries.values()):
        raise InputError(f"{path} holds no [[equation]] and no [[claim]]")
    return replace(
        paper, id=paper.id or path.stem, equation=entries["equation"], claim=entries["claim"]
    )


def _require_declarations(symbols: Table) -> None:
    for name, entry in symbols.items():
        if isinstance(entry, dict):
            record(Declaration, entry, f"symbol {name}")
        elif type(entry) not in (str, int, float):
            raise KeyFault(f"symbol {name} must be a formula in quotes, or a table", name)


def _require_consistent(entry: Entry, earlier: list[Entry]) -> None:
    _require_declarations(entry.symbols)
    if entry.tolerance is not None and not 0 <= entry.tolerance < math.inf:
        raise KeyFault("tolerance must be a finite number, and not negative", "tolerance")
    if isinstance(entry, Claim):
        if not bool(entry.printed) == bool(entry.compute) != bool(entry.statement):
            raise KeyFault("give printed and compute, or statement")
        if any(other.label == entry.label for other in earlier):
            raise KeyFault("this label is used twice", "label")
    elif isinstance(entry, Equation):
        if entry.kind not in KINDS:
            hint = nearest(entry.kind, KINDS)
            raise KeyFault(f"kind must be one of {', '.join(KINDS[1:])}.{hint}", "kind")
        if entry.syntax not in ("", *SYNTAXES):
            raise KeyFault(f"syntax must be one of {', '.join(SYNTAXES)}", "syntax")
        if entry.kind == "illegible" and not entry.note:
            raise KeyFault("say in `note` why it is illegible", "kind")
        if entry.against and entry.kind not in ("", "approximation"):
            raise KeyFault("an equation of this kind is held against nothing", "against")
