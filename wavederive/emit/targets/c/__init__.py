"""C99 that needs only the standard library, with a header that C++ can include."""

from collections.abc import Mapping
from typing import ClassVar

from ....native.build import C
from ...portable.target import CompiledTarget
from .printer import CWriter


class CTarget(CompiledTarget):
    name = "c"
    writer = CWriter
    toolchain = C
    templates: ClassVar[Mapping[str, str]] = {
        ".h": "header.h.j2",
        ".c": "source.c.j2",
        ".json": "manifest.json.j2",
    }


TARGET = CTarget()
