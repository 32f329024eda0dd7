"""`wavederive list` and `wavederive show`."""

import re
import sys
from collections.abc import Callable
from typing import TYPE_CHECKING, Annotated

import typer

from .terminal import paragraph, progress, say

if TYPE_CHECKING:
    from ..catalogue import Catalogue, Script


def list_contents() -> None:
    """List the derivations, their functions, and the papers."""
    from ..catalogue import Catalogue

    catalogue = Catalogue()
    bundled = {name: s for name, s in catalogue.bundled.items() if catalogue.scripts[name] is s}
    own = {name: script for name, script in catalogue.own.items() if name not in bundled}
    with progress() as report:
        groups = {
            "This project's derivations": [_entry(s, catalogue, report) for s in own.values()],
            "Bundled derivations" if own else "Derivations": [
                _entry(script, catalogue, report) for script in bundled.values()
            ],
        }
    width = max(map(len, catalogue.scripts), default=0) + 2
    for title, entries in groups.items():
        if entries:
            say((title, "bold underline"), "\n")
        for name, subject, functions in entries:
            say((name.ljust(width), "bold"), subject)
            paragraph(", ".join(functions) or "(results only)", width)
            say()
    say(("Papers", "bold underline"), "\n")
    paragraph(", ".join(catalogue.papers() | catalogue.bundled_papers()))
    say("\n", ("`wavederive show NAME` shows a derivation, a result or a function.", "dim"))


def _entry(
    script: "Script", catalogue: "Catalogue", report: Callable[[str], None]
) -> tuple[str, str, list[str]]:
    """A bundled derivation is read, not run, which is far quicker."""
    from ..book.reference import read_module
    from ..catalogue import package_folder

    generated = package_folder("wavederive.generated") / f"{script.name}.py"
    if script.root == catalogue.bundled_root:
        if generated.is_file():
            module = read_module(script.name, generated.read_text(encoding="utf-8"))
            return script.name, module.title, [function.name for function in module.functions]
        source = script.path.read_text(encoding="utf-8")
        title = re.search(r'^ +title="([^"\\]+)",$', source, re.MULTILINE)
        if title and not re.search(r"\.(emit|algorithm)\(", source):
            return script.name, title[1], []
    from ..book.outline import public_functions

    report(f"{script.name}: deriving")
    derivation = script.load()
    return script.name, derivation.title, list(public_functions(derivation))


def show(
    name: Annotated[str, typer.Argument(help="A derivation, or derivation.result.")],
    latex: Annotated[bool, typer.Option("--latex", help="Print a LaTeX document.")] = False,
) -> None:
    """Show a derivation step by step, or one of its results with the steps that it rests on."""
    from ..catalogue import Catalogue

    catalogue = Catalogue()
    owner, _, part = name.partition(".")
    derivation = catalogue.load(owner)
    from ..book.excerpt import excerpt_of

    excerpt = excerpt_of(derivation, part)
    if latex:
        from ..book.tex import document

        sys.stdout.write(document(excerpt, catalogue.templates))
    else:
        from .steps import print_excerpt

        print_excerpt(excerpt)


COMMANDS = {"list": list_contents, "show": show}
