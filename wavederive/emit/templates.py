"""The Jinja environment for one target's folder of templates."""

from collections.abc import Sequence
from pathlib import Path

import jinja2

from ..catalogue import package_folder
from . import BANNER, ode, series, sums  # noqa: F401  (they register their kinds of binding)


def environment(target: str, overrides: Sequence[Path] = ()) -> jinja2.Environment:
    """Templates are looked for under each of `overrides` first, then in the bundled set."""
    roots = [*overrides, package_folder("wavederive.templates")]
    jinja = jinja2.Environment(
        loader=jinja2.FileSystemLoader([root / target for root in roots]),
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
    )
    jinja.globals["banner"] = BANNER
    return jinja
