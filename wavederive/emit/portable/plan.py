"""Gather a derivation's portable source, and find which of its functions a language can say."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from pathlib import Path
from typing import Any

import jinja2
import sympy as sp
from jinja2.bccache import Bucket

from ...errors import DerivationError
from ...model.derivation import Derivation
from ...model.dimensions import unit_of
from ...model.symbols import argument_name
from ..form import Function
from ..interface import Parameter, interface_of
from ..templates import environment
from .formulas import PortablePrinter
from .lanes import LANES
from .source import Source
from .tree import Entry, Procedure, Program, Unsupported

interface = lru_cache(maxsize=256)(interface_of)


class _Compiled(jinja2.BytecodeCache):
    """Templates compiled once in a process. Jinja itself sees when one has changed."""

    def __init__(self) -> None:
        self._kept: dict[str, bytes] = {}

    def load_bytecode(self, bucket: Bucket) -> None:
        bucket.bytecode_from_string(self._kept.get(bucket.key, b""))

    def dump_bytecode(self, bucket: Bucket) -> None:
        self._kept[bucket.key] = bucket.bytecode_to_string()


COMPILED_TEMPLATES = _Compiled()


@dataclass(frozen=True)
class Plan:
    program: Program
    uncovered: dict[str, str]


def plan(
    derivation: Derivation,
    functions: Sequence[Function],
    language: str,
    intrinsics: Mapping[str, str],
    overrides: Sequence[Path],
) -> Plan:
    known = dict(intrinsics)
    source = Source(known)
    jinja = _environment(PortablePrinter(source, known, language), overrides)
    jinja.globals["d"] = derivation

    def add(template: str, **context: Any) -> list[str]:
        try:
            return source.add(jinja.get_template(template).render(**context), template)
        except jinja2.TemplateNotFound as error:
            raise Unsupported(f"there is no template portable/{error.name}") from error
        except jinja2.TemplateError as error:
            raise DerivationError(f"{template}: {type(error).__name__}: {error}") from error

    for template in jinja.list_templates(filter_func=lambda name: name.startswith("support/")):
        add(template)
    uncovered: dict[str, str] = {}
    wanted: dict[str, list[str]] = {}
    for algorithm in derivation.algorithms.values():
        template, api = f"algorithms/{algorithm.template}.py.j2", interface(algorithm)
        try:
            wanted[algorithm.name] = add(template, api=api, context=algorithm.context)
        except Unsupported as error:
            uncovered[algorithm.name] = str(error)
    for function in functions:
        public = function.routine.public and function.routine.owner == derivation.name
        try:
            wanted[function.name] = add("routine.py.j2", function=function, public=public)
        except Unsupported as error:
            source.missing |= dict.fromkeys(
                [f"_{function.name}", f"_check_{function.name}"], str(error)
            )
            uncovered |= {function.name: str(error)} if public else {}

    entries: list[Entry] = []
    for name, own in wanted.items():
        try:
            entries += [source.entry(entry) for entry in own]
        except Unsupported as error:
            uncovered[name] = str(error)
    procedures: list[Procedure] = []
    for entry in entries:
        entry.procedure.with_callees(procedures)
    kernels = (source.kernel(name) for name, r in derivation.routines.items() if not r.public)
    entries += [kernel for kernel in kernels if kernel and kernel.procedure in procedures]
    used = {kind.name for p in procedures for kind in (*p.declared.values(), *p.locals.values())}
    records = [record for record in source.records.values() if record.name in used]
    return Plan(Program(records, procedures, entries), uncovered)


def _environment(printer: PortablePrinter, overrides: Sequence[Path]) -> jinja2.Environment:
    def not_covered(reason: str) -> None:
        raise Unsupported(reason)

    jinja = environment("portable", overrides)
    jinja.bytecode_cache = COMPILED_TEMPLATES
    jinja.filters.update(
        argument=argument_name,
        as_number=_as_number,
        code=printer.doprint,
        identifier=printer.identifier,
        interface=interface,
        literal=_literal,
    )
    jinja.globals.update(lanes=LANES, not_covered=not_covered, dict_of=dict.fromkeys)
    return jinja


def _as_number(parameter: Parameter, symbols: Sequence[sp.Symbol]) -> Parameter:
    for symbol in symbols:
        if argument_name(symbol) == parameter.name:
            default = parameter.default if parameter.required else float(parameter.default)
            details = {"meaning": symbol.spec.meaning, "unit": unit_of(symbol), "default": default}
            return replace(parameter, **details, valid=symbol.spec.valid, option=None)
    return parameter


def _literal(value: Any) -> str:
    """Text stays text: it becomes a Python literal, whatever it holds."""
    if isinstance(value, float) and abs(value) == float("inf"):
        return "math.inf" if value > 0 else "-math.inf"
    return repr(value)
