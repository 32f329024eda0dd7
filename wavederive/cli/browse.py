"""`wavederive list` and `wavederive show`."""

from typing import TYPE_CHECKING, Annotated

import typer
from rich.table import Table

from .terminal import console, paragraph, progress, say

if TYPE_CHECKING:
    from ..model.derivation import Derivation
    from ..model.routine import Algorithm, Routine
    from ..model.steps import Step

_LONGEST_SHOWN = 1500


def list_contents() -> None:
    """List the derivations, their functions, and the papers."""
    from ..catalogue import Catalogue

    catalogue = Catalogue()
    table = Table("derivation", "subject", "functions", box=None, padding=(0, 2, 1, 0))
    with progress() as report:
        for name in sorted(catalogue.scripts):
            report(f"{name}: deriving")
            derivation = catalogue.load(name)
            table.add_row(name, derivation.title, ", ".join(_public(derivation)))
    console().print(table)
    say(("papers: ", "bold"), ", ".join(catalogue.bundled_papers() | catalogue.papers()))


def show(
    name: Annotated[str, typer.Argument(help="A derivation, or derivation.result.")],
) -> None:
    """Show a derivation step by step, or one of its results with the steps that it rests on."""
    from ..catalogue import Catalogue
    from ..model.definitions import Definitions

    owner, _, part = name.partition(".")
    derivation = Catalogue().load(owner)
    if not part:
        _show_derivation(derivation)
        return
    functions = _public(derivation)
    if part in derivation.steps or part not in functions:
        reach = Definitions().reach(derivation[part])
        symbols = derivation.symbols
        _show_symbols(derivation, [key for key in symbols if symbols[key] in reach or key == part])
        for number, step in enumerate(derivation.steps.values(), 1):
            if step.name == part or step.symbol in reach:
                _show_step(number, step, whole=step.name == part)
    if part in functions:
        _show_function(functions[part])


def _public(derivation: "Derivation") -> dict[str, "Routine | Algorithm"]:
    routines = {name: item for name, item in derivation.routines.items() if item.public}
    return {**derivation.algorithms, **routines}


def _show_derivation(derivation: "Derivation") -> None:
    say((derivation.title, "bold"), "\n")
    for text in filter(None, derivation.problem.split("\n\n")):
        paragraph(" ".join(text.split()))
        say()
    for assumption in derivation.assumptions:
        paragraph(f"- {assumption}")
    say()
    _show_symbols(derivation, list(derivation.symbols))
    section = None
    for number, step in enumerate(derivation.steps.values(), 1):
        if step.section and step.section is not section:
            section = step.section
            say((section.title, "bold underline"))
            paragraph(" ".join(section.text.split()))
            say()
        _show_step(number, step)
    for function in _public(derivation).values():
        _show_function(function)


def _show_symbols(derivation: "Derivation", names: list[str]) -> None:
    table = Table("symbol", "unit", "meaning", box=None, pad_edge=False)
    symbols = derivation.symbols
    for name in names:
        if name not in derivation.steps and symbols[name].spec.unit is not None:
            table.add_row(str(symbols[name]), symbols[name].spec.unit, symbols[name].spec.meaning)
    if table.row_count:
        console().print(table)
        say()


def _show_step(number: int, step: "Step", whole: bool = False) -> None:
    import sympy as sp

    say((f"({number}) {step.name}", "bold"), (f"  {step.kind}", "dim"))
    paragraph(step.why, 4)
    shown = step.expression
    if isinstance(shown, sp.Expr):
        shown = sp.Eq(sp.Symbol(step.name), shown, evaluate=False)
    line = f"{shown.lhs} = {shown.rhs}" if isinstance(shown, sp.Eq) else str(shown)
    if len(line) > _LONGEST_SHOWN and not whole:
        line = f"{line[:200]} ... ({len(line)} characters; show this step by name for all of it)"
    elif len(line) < 400:
        unicode = console().encoding.startswith("utf")
        drawn = sp.pretty(shown, use_unicode=unicode, wrap_line=False).splitlines()
        if max(map(len, drawn)) <= console().width - 6:
            say("\n", "\n".join(f"      {row}".rstrip() for row in drawn), "\n")
            return
    say()
    paragraph(line, 6)
    say()


def _show_function(function: "Routine | Algorithm") -> None:
    from ..emit.interface import interface_of

    api = interface_of(function)
    arguments = (p.name if p.required else f"{p.name}={p.default!r}" for p in api.parameters)
    say((f"{function.owner}.{api.name}", "bold"), f"({', '.join(arguments)})")
    results = ", ".join(f"{result.name} [{result.unit}]" for result in api.results)
    paragraph(f"{api.summary} {api.notes} Gives {results}.".replace("  ", " "), 4)
    say()


COMMANDS = {"list": list_contents, "show": show}
