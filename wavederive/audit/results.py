"""The derived results that a formula can be held against, and the names that come with them."""

import re
from collections.abc import Iterable

import sympy as sp

from ..catalogue import Catalogue
from ..errors import InputError, nearest
from ..model.derivation import Derivation
from ..model.symbols import spec_of
from ..reading.code import is_library
from ..reading.names import canonical
from ..reading.vocabulary import Meaning
from .scope import names_of

_DOTTED = re.compile(r"(?<![\w.\\])([A-Za-z]\w*)\.([A-Za-z]\w*)")


def derivations_in(texts: Iterable[str]) -> list[Derivation]:
    """Load each derivation that is named before a dot, and no other."""
    wanted = [pair for text in texts for pair in _DOTTED.findall(text) if not is_library(pair[0])]
    if not wanted:
        return []
    catalogue = Catalogue()
    found = {owner: catalogue.load(owner) for owner, _ in wanted}
    known = names_of(found.values())
    for owner, name in wanted:
        if f"{owner}.{name}" not in known:
            results = [other for other in known if other.startswith(f"{owner}.")]
            hint = nearest(name, (other.partition(".")[2] for other in results))
            hint = hint or f" `wavederive show {owner}` lists what it has."
            raise InputError(f"{owner} has no result named {name!r}.{hint}")
    return list(found.values())


def offered_names(derivations: list[Derivation]) -> dict[str, Meaning]:
    """Their names; a symbol also answers to its name as an argument, and as it is typeset."""
    names = {"i": Meaning(sp.I)} if derivations else {}
    names |= names_of(derivations)
    for derivation in derivations:
        for symbol in derivation.symbols.values():
            spec = spec_of(symbol)
            for alias in filter(None, map(canonical, (spec.argument, spec.latex) if spec else ())):
                if (taken := names.get(alias, Meaning())).value is None:
                    names[alias] = Meaning(symbol, taken.call)
        for name, routine in derivation.routines.items():
            dotted = f"{derivation.name}.{name}"
            if len(routine.outputs) == 1 and dotted in names and names[dotted].value is None:
                value = routine() if routine.where else next(iter(routine.outputs.values()))
                names[dotted] = Meaning(value, routine)
    return names


def labels_of(against: str, derivations: list[Derivation]) -> list[str]:
    """What a formula may call the result on its left-hand side."""
    if not (found := _DOTTED.fullmatch(against)) or not derivations:
        return []
    step = derivations[0].steps.get(found[2])
    return [found[2], *filter(None, [canonical(step.latex) if step else None])]
