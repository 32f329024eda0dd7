"""The audit file, format 1. Each field of these classes is a key in the TOML."""

import tomllib
from collections import Counter
from collections.abc import Mapping
from dataclasses import MISSING, dataclass, field, fields, replace
from pathlib import Path
from typing import Any, TypeVar

from ..errors import InputError, nearest
from ..textfiles import read_text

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


def record(kind: type[Record], table: Any, place: str) -> Record:
    """`table` as a `kind`, or an error that names the key at fault."""
    if not isinstance(table, dict):
        raise InputError(f"{place} must be a table of keys and values")
    known = {item.name: item for item in fields(kind)}  # type: ignore[arg-type]
    for name, value in table.items():
        if name not in known:
            hint = nearest(name, known) or f" The keys are: {', '.join(known)}."
            raise InputError(f"{place}: there is no key {name!r}.{hint}")
        types = known[name].metadata["types"]
        if type(value) not in types:
            raise InputError(f"{place}: {name} must be {_TYPE_NAMES.get(types[0], 'a number')}")
    for name, item in known.items():
        if name not in table and item.default is MISSING and item.default_factory is MISSING:
            raise InputError(f"{place}: the key {name!r} is missing")
    return kind(**table)


def load_paper(path: Path) -> Paper:
    try:
        table = tomllib.loads(read_text(path))
    except tomllib.TOMLDecodeError as error:
        raise InputError(f"{path} is not valid TOML: {error}") from error
    if table.get("format") != FORMAT:
        found = f"is format {table['format']!r}" if "format" in table else "states no format"
        raise InputError(f"{path} {found}; this release reads `format = {FORMAT}`")
    paper = record(Paper, table, str(path))
    equations = _entries(Equation, paper.equation, f"{path}, equation")
    claims = _entries(Claim, paper.claim, f"{path}, claim")
    if not equations and not claims:
        raise InputError(f"{path} holds no [[equation]] and no [[claim]]")
    for equation in equations:
        place = f"{path}, equation {equation.label}"
        if equation.kind not in KINDS:
            raise InputError(f"{place}: kind must be one of {', '.join(KINDS[1:])}")
        if equation.kind == "illegible" and not equation.note:
            raise InputError(f"{place}: say in `note` why it is illegible")
        if equation.against and equation.kind not in ("", "approximation"):
            raise InputError(f"{place}: an equation of this kind is held against nothing")
    for claim in claims:
        if bool(claim.printed) != bool(claim.compute) or bool(claim.compute) == bool(
            claim.statement
        ):
            raise InputError(f"{path}, claim {claim.label}: give printed and compute, or statement")
    return replace(paper, id=paper.id or path.stem, equation=equations, claim=claims)


def _entries(kind: type[Any], tables: list[Any], place: str) -> list[Any]:
    entries = []
    for number, table in enumerate(tables, 1):
        if isinstance(table, dict) and type(table.get("label")) is int:
            table = table | {"label": str(table["label"])}
        label = table.get("label", f"number {number}") if isinstance(table, dict) else number
        entries.append(record(kind, table, f"{place} {label}"))
    for label, count in Counter(entry.label for entry in entries).items():
        if count > 1 and kind is Claim:
            raise InputError(f"{place} {label}: this label is used {count} times")
    return entries
