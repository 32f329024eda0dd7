"""What a target language must offer, and how targets are found."""

import importlib
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any, Protocol

from ..model.derivation import Derivation
from ..native.build import NoCompiler as NoCompiler
from . import targets


class Target(Protocol):
    """A language to emit.

    A target that leaves functions out also has `uncovered(derivation)`, which gives the reason for
    each by name. One that is verified in its own way has `verify(derivation, files)`, which yields
    the outcomes.
    """

    name: str

    def render(self, derivation: Derivation, overrides: Sequence[Path] = ()) -> dict[str, str]:
        """The text of each file, by its path under the output folder."""

    def load(self, derivation: Derivation, files: Mapping[str, str]) -> Any:
        """The rendered code, ready to call: `name` for a public function, `_name` for a kernel.

        Raises `NoCompiler` if the code cannot be built on this machine.
        """


def target_named(name: str) -> Target:
    targets.require_target(name)
    target: Target = importlib.import_module(f"{targets.__name__}.{name}").TARGET
    return target
