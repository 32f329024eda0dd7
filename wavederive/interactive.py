"""Derivations in Python and Jupyter."""

import os
from collections.abc import Callable, Sequence
from dataclasses import replace
from html import escape
from typing import Any

import sympy as sp

from .catalogue import Catalogue
from .emit.target import target_named
from .errors import DerivationError, InputError
from .model.definitions import Definitions
from .model.derivation import Derivation
from .model.routine import Routine
from .model.steps import Step
from .model.symbols import spec_of


def load(source: str | os.PathLike[str], **parameters: int) -> Derivation:
    """A derivation, by name or from a script's path: `load("stokes", order=7)`.

    A script of your own runs again at each call, so that edits take effect.
    """
    catalogue = Catalogue()
    script, *others = catalogue.select([os.fspath(source)])
    if others:
        raise InputError(f"{source} holds several derivations; name one script")
    script = replace(script, settings=tuple(sorted(parameters.items())))
    derivation = script.load(afresh=script.root != catalogue.bundled_root)
    script.require_settings_among(derivation.parameters)
    return derivation


def function_of(
    derivation: Derivation, result: Any, arguments: Sequence[sp.Symbol | str]
) -> Callable[..., Any]:
    name = result if isinstance(result, str) else "result"
    emitted = derivation.algorithms.get(name) or derivation.routines.get(name)
    if not (emitted and getattr(emitted, "public", True) and not arguments):
        value = derivation[result] if isinstance(result, str) else result
        given = [derivation[item] if isinstance(item, str) else item for item in arguments]
        derivation = _with_only(name, value, given)
    target = target_named("numpy")
    module = target.load(derivation, target.render(derivation, Catalogue().templates))
    function: Callable[..., Any] = getattr(module, name)
    return function


def _with_only(name: str, value: Any, arguments: list[sp.Symbol]) -> Derivation:
    if not isinstance(value, sp.Expr):
        raise DerivationError(f"{name} is not an expression; of an equation, take one side")
    if not arguments:
        free = [s for s in Definitions().independent(value) if not _spec(s, "keyword")]
        arguments = sorted(free, key=lambda symbol: _spec(symbol, "default") is not None)
    alone = Derivation("interactive", title=name)
    routine: Routine = alone.kernel(name, value, f"The value of {name}.", arguments=arguments)
    alone.routines[name] = replace(routine, public=True)
    return alone


def _spec(symbol: sp.Symbol, fact: str) -> Any:
    return getattr(spec_of(symbol), fact, None)


def step_markdown(step: Step) -> str:
    formula = sp.latex(step.expression)
    if isinstance(step.expression, sp.Expr):
        formula = f"{step.latex or sp.latex(sp.Symbol(step.name))} = {formula}"
    return (
        f"**{_inert(step.name)}** ({step.kind}). {_inert(step.why)}\n\n$${_without_tags(formula)}$$"
    )


def derivation_markdown(derivation: Derivation) -> str:
    parts, section = [f"## {_inert(derivation.title)}", _inert(derivation.problem)], None
    for step in derivation.steps.values():
        if step.section and step.section is not section:
            section = step.section
            parts += [f"### {_inert(section.title)}", _inert(section.text)]
        parts.append(step_markdown(step))
    return "\n\n".join(filter(None, parts))


def _without_tags(formula: str) -> str:
    return formula.replace("<", r"\lt ").replace(">", r"\gt ").replace("$", "")


def _inert(text: str) -> str:
    """Text that Markdown shows as it is."""
    return "".join(f"&#{ord(c)};" if c in "\\`*_[]$" else c for c in escape(text, quote=False))
