"""`wavederive generate`."""

from collections import Counter
from pathlib import Path
from typing import Annotated

import typer

from .terminal import progress, say


def generate(
    sources: Annotated[
        list[str] | None, typer.Argument(help="Derivation names, scripts or folders; all if none.")
    ] = None,
    out: Annotated[Path, typer.Option(help="Where to write.")] = Path("generated"),
    target: Annotated[list[str] | None, typer.Option(help="A language; may be repeated.")] = None,
    check: Annotated[
        bool, typer.Option("--check", help="Write nothing; exit with 1 if a file is stale.")
    ] = False,
) -> None:
    """Derive, verify and emit solvers."""
    from ..catalogue import Catalogue
    from ..emit.target import target_named
    from ..generate.build import build
    from ..generate.files import changed_files, write_files

    targets = [target_named(name).name for name in target or ["numpy"]]
    scripts = Catalogue().select(sources or [])
    with progress() as report:
        builds = [build(script, targets, progress=report) for script in scripts]
    for result in builds:
        for failure in result.failures:
            subject = f"{result.name}.{failure.subject}"
            say(("FAILED ", "bold red"), f"{subject} ({failure.level}): {failure.detail}")
    if any(result.failures for result in builds):
        say("Nothing was written.")
        raise typer.Exit(1)
    files = {path: text for result in builds for path, text in result.files.items()}
    changed = changed_files(out, files) if check else write_files(out, files)
    width = max(len(result.name) for result in builds)
    for result in builds:
        levels = Counter(outcome.level for outcome in result.outcomes)
        counts = ", ".join(f"{count} {level}" for level, count in levels.items())
        paths = [str(out / path) for path in changed if path in result.files]
        state = f"{'stale:' if check else 'wrote'} {', '.join(paths)}" if paths else "up to date"
        say(f"{result.name:{width}}  ", ("verified", "green"), f" ({counts}); {state}")
    if check and changed:
        raise typer.Exit(1)


COMMANDS = {"generate": generate}
