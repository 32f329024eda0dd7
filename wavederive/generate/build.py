"""Derive, render and verify one script, without touching the disk."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from pathlib import Path

from ..catalogue import Script
from ..emit.target import target_named
from ..verify.exact import verify_exact
from ..verify.module import functions_of, verify_function
from ..verify.outcome import Outcome


@dataclass
class Build:
    name: str
    files: dict[str, str] = field(default_factory=dict)
    outcomes: list[Outcome] = field(default_factory=list)

    @property
    def failures(self) -> list[Outcome]:
        return [outcome for outcome in self.outcomes if not outcome.passed]


def build(
    script: Script,
    targets: Sequence[str] = ("numpy",),
    templates: Sequence[Path] = (),
    progress: Callable[[str], None] = lambda message: None,
) -> Build:
    progress(f"{script.name}: deriving")
    derivation = script.load()
    result = Build(script.name, outcomes=list(verify_exact(derivation)))
    if result.failures or not functions_of(derivation):
        return result
    for target in map(target_named, targets):
        progress(f"{script.name}: emitting {target.name}")
        files = target.render(derivation, templates)
        module = target.load(derivation, files)
        for function in functions_of(derivation):
            progress(f"{script.name}: verifying {function.name}")
            result.outcomes += verify_function(function, module)
        result.files |= files
    return result
