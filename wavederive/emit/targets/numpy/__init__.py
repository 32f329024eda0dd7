"""Standalone Python modules that need only NumPy and SciPy."""

import keyword
import sys
from collections.abc import Mapping, Sequence
from pathlib import Path
from types import ModuleType
from typing import Any

import jinja2

from ....errors import DerivationError
from ....model.derivation import Derivation
from ....model.symbols import argument_name
from ...interface import interface_of
from ...lower import lower_routines
from ...templates import environment
from .printer import NumPyPrinter
from .source import docstring_text, formatted, literal, with_support


class NumPyTarget:
    name = "numpy"

    def render(self, derivation: Derivation, overrides: Sequence[Path] = ()) -> dict[str, str]:
        for name in (derivation.name, *derivation.routines, *derivation.algorithms):
            if keyword.iskeyword(name) or name in ("np", "special", "math"):
                raise DerivationError(f"{name!r} is reserved in Python; choose another name")
        printer = NumPyPrinter()
        jinja = environment(self.name, overrides)
        jinja.filters.update(
            argument=argument_name,
            code=printer.doprint,
            identifier=printer.identifier,
            doc=docstring_text,
            literal=literal,
            interface=interface_of,
        )
        functions = lower_routines(list(derivation.routines.values()))
        try:
            body = jinja.get_template("body.py.j2").render(d=derivation, functions=functions)
            support = jinja.list_templates(filter_func=lambda name: name.startswith("support/"))
            snippets = {name: jinja.get_template(name).render() for name in support}
            imports, body = with_support(body, snippets)
            text = jinja.get_template("module.py.j2").render(
                d=derivation, imports=imports, body=body
            )
        except jinja2.TemplateError as error:
            raise DerivationError(f"{derivation.name}: {type(error).__name__}: {error}") from error
        return {f"{derivation.name}.py": formatted(text, derivation.name)}

    def load(self, derivation: Derivation, files: Mapping[str, str]) -> Any:
        module = ModuleType(f"_wavederive_rendered_{derivation.name}")
        # Dataclasses look their module up by name.
        sys.modules[module.__name__] = module
        path = f"{derivation.name}.py"
        exec(compile(files[path], f"<generated {path}>", "exec"), module.__dict__)
        return module


TARGET = NumPyTarget()
