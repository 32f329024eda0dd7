"""One module per output language, each with a `TARGET`."""

import pkgutil

from ...errors import InputError


def target_names() -> list[str]:
    return sorted(module.name for module in pkgutil.iter_modules(__path__))


def require_target(name: str) -> None:
    if name not in target_names():
        raise InputError(f"there is no target {name!r}; choose from {', '.join(target_names())}")
