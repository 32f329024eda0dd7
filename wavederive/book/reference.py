"""The reference of generated functions, read from their docstrings without running them.

`python -m wavederive.book.reference docs/functions.md` rewrites the manual's page.
"""

import ast
import re
import sys
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from ..catalogue import package_folder

_HEADING = re.compile(r"^(\w[\w ]*)\n-{3,}$", re.MULTILINE)
_ITEM = re.compile(r"^(\S[^\n]*)((?:\n +[^\n]*)*)", re.MULTILINE)
_UNIT = re.compile(r"(.*?)(?: \[(.*)\])?")


@dataclass(frozen=True)
class Item:
    name: str
    unit: str
    text: str


@dataclass(frozen=True)
class Function:
    name: str
    arguments: str
    paragraphs: tuple[str, ...]
    sections: dict[str, tuple[Item, ...]]
    methods: tuple["Function", ...] = ()

    @property
    def summary(self) -> str:
        return self.paragraphs[0] if self.paragraphs else ""

    def items(self, section: str) -> tuple[Item, ...]:
        return self.sections.get(section, ())


@dataclass(frozen=True)
class Module:
    name: str
    title: str
    functions: tuple[Function, ...]


def read_module(name: str, source: str) -> Module:
    tree = ast.parse(source)
    classes = {node.name: node for node in tree.body if isinstance(node, ast.ClassDef)}
    functions = tuple(
        _function(node, tuple(_methods(ast.unparse(node.returns or node.args), classes).values()))
        for node in _public(tree.body)
    )
    return Module(name, (ast.get_docstring(tree) or name).split("\n")[0], functions)


def bundled_modules() -> list[Module]:
    files = sorted(package_folder("wavederive.generated").glob("[!_]*.py"))
    return [read_module(file.stem, file.read_text(encoding="utf-8")) for file in files]


def _public(body: list[ast.stmt]) -> Iterator[ast.FunctionDef]:
    return (n for n in body if isinstance(n, ast.FunctionDef) and not n.name.startswith("_"))


def _methods(name: str, classes: dict[str, ast.ClassDef]) -> dict[str, Function]:
    found: dict[str, Function] = {}
    if name in classes:
        for base in classes[name].bases:
            found |= _methods(ast.unparse(base), classes)
        documented = filter(ast.get_docstring, _public(classes[name].body))
        found |= {node.name: _function(node) for node in documented}
    return found


def _function(node: ast.FunctionDef, methods: tuple[Function, ...] = ()) -> Function:
    for argument in ast.walk(node.args):
        if isinstance(argument, ast.arg):
            argument.annotation = None
    arguments = re.sub(r"^self(, )?", "", ast.unparse(node.args)).replace("np.inf", "inf")
    is_property = any("property" in ast.unparse(mark) for mark in node.decorator_list)
    opening, *rest = _HEADING.split(ast.get_docstring(node) or "")
    sections = {title: _items(text) for title, text in zip(rest[::2], rest[1::2], strict=True)}
    paragraphs = tuple(" ".join(part.split()) for part in opening.split("\n\n") if part.strip())
    call = "" if is_property else f"({arguments})"
    return Function(node.name, call, paragraphs, sections, methods)


def _items(text: str) -> tuple[Item, ...]:
    found = []
    for heading, body in _ITEM.findall(text):
        parts = _UNIT.fullmatch(heading)
        name, unit = parts.groups("") if parts else (heading, "")
        found.append(Item(name, unit, " ".join(body.split())))
    return tuple(found)


def markdown(modules: list[Module]) -> str:
    from ..emit.templates import environment

    jinja = environment("book")
    jinja.filters["plain"] = lambda text: re.sub(r"(`[^`]*`)|([|*<\[])", _escaped, text)
    return jinja.get_template("functions.md.j2").render(modules=modules)


def _escaped(found: re.Match[str]) -> str:
    return found[1] or "\\" + found[2]


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit("usage: python -m wavederive.book.reference FILE.md")
    Path(sys.argv[1]).write_bytes(markdown(bundled_modules()).encode())
