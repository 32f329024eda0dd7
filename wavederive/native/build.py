"""Compile a generated module, with a bridge for Python, into a shared library."""

import ctypes
import os
import shlex
import shutil
import subprocess
import tempfile
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from ..catalogue import package_folder

_PATIENCE = 600  # seconds


class NoCompiler(RuntimeError):
    """Generated code cannot be built here. The message names what is missing."""


class BuildFailed(RuntimeError):
    """A compiler that works has refused the source."""


@dataclass(frozen=True)
class Toolchain:
    """`bridge` is a template that sees a module's manifest and its source files."""

    language: str
    variable: str
    candidates: tuple[str, ...]
    flags: tuple[str, ...]
    bridge: str
    trivial: str
    """A program that any working compiler accepts."""

    def compiler(self) -> list[str]:
        if chosen := os.environ.get(self.variable, "").strip():
            command = shlex.split(chosen)
            if not shutil.which(command[0]):
                raise NoCompiler(f"{self.variable} names {command[0]}, which is not a program here")
            return command
        for name in self.candidates:
            if shutil.which(name):
                return [name]
        raise NoCompiler(
            f"there is no {self.language} compiler: install {' or '.join(self.candidates)}, "
            f"or name one in {self.variable}"
        )

    def build(
        self,
        sources: Mapping[str, str],
        manifest: Mapping[str, Any],
        folder: Path,
        choices: Sequence[Sequence[str]],
    ) -> Path:
        """The library, made in `folder` with the first choice of flags that works."""
        import jinja2

        template = (package_folder("wavederive.templates") / self.bridge).read_text("utf-8")
        options = {"undefined": jinja2.StrictUndefined, "trim_blocks": True, "lstrip_blocks": True}
        jinja = jinja2.Environment(**options)  # type: ignore[arg-type]
        bridge = jinja.from_string(template).render(manifest, sources=sources) + "\n"
        for name, text in sources.items():
            (folder / name).write_text(text, "utf-8")
        for flags in choices:
            if not (complaint := self._compile(bridge, folder, flags)):
                return folder / "library.so"
        if broken := self._compile(self.trivial, folder, choices[-1]):
            raise NoCompiler(f"the {self.language} compiler cannot build a library: {broken}")
        raise BuildFailed(f"the generated {self.language} does not compile: {complaint}")

    def _compile(self, text: str, folder: Path, flags: Sequence[str]) -> str:
        """What the compiler objects to, or nothing."""
        source = f"_{Path(self.bridge).stem}"
        (folder / source).write_text(text, "utf-8")
        command = [*self.compiler(), *self.flags, "-shared", "-fPIC", source, "-o", "library.so"]
        try:
            done = subprocess.run(
                [*command, *flags, "-lm"],
                cwd=folder,
                capture_output=True,
                timeout=_PATIENCE,
                check=False,
            )
        except (OSError, subprocess.TimeoutExpired) as error:
            return str(error)
        said = done.stderr.decode(errors="replace").strip()[:2000]
        return (said or f"it ended with status {done.returncode}") if done.returncode else ""

    def for_checking(self, sources: Mapping[str, str], manifest: Mapping[str, Any]) -> ctypes.CDLL:
        """A library that is quick to build, and leaves no file behind."""
        with tempfile.TemporaryDirectory(
            prefix="wavederive-", ignore_cleanup_errors=True
        ) as folder:
            return loaded(self.build(sources, manifest, Path(folder), [["-O0"]]))


def loaded(path: Path) -> ctypes.CDLL:
    try:
        return ctypes.CDLL(str(path))
    except OSError as error:
        raise NoCompiler(
            f"a compiled library cannot be loaded from {path.parent}: {error}"
        ) from error


# Fused multiply-adds are off: with one, b*b - x*x can be negative at x = b.
C = Toolchain(
    language="C",
    variable="CC",
    candidates=("gcc", "clang", "cc"),
    flags=("-std=c99", "-ffp-contract=off"),
    bridge="c/bridge.c.j2",
    trivial="#include <math.h>\ndouble f(double x) { return exp(x); }\n",
)
FORTRAN = Toolchain(
    language="Fortran",
    variable="FC",
    candidates=("gfortran",),
    flags=("-std=f2008", "-ffp-contract=off"),
    bridge="fortran/bridge.f90.j2",
    trivial="subroutine f()\nend subroutine f\n",
)
