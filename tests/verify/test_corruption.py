"""A check that cannot fail is a defect: corrupt each emitted function, and see it caught."""

import copy
import inspect
from functools import cache
from importlib import import_module
from pathlib import Path

import numpy as np
import pytest

from wavederive.catalogue import Catalogue
from wavederive.model.routine import Algorithm
from wavederive.verify.faithful import verify_faithful
from wavederive.verify.independent import verify_independent
from wavederive.verify.module import functions_of

CATALOGUE = cache(lambda: Catalogue(Path(__file__).parents[2] / "derivations"))
FACTOR = 1.001


def corrupted(value, fields=()):
    if isinstance(value, float | complex | int | np.number | np.ndarray):
        return value * FACTOR if np.asarray(value).dtype.kind in "iufc" else value
    if isinstance(value, tuple | list):
        return getattr(value, "_make", type(value))(map(corrupted, value))
    if inspect.isfunction(value):
        return lambda *arguments: corrupted(value(*arguments))
    changed = copy.copy(value)
    for name in set(fields) & set(getattr(value, "__dict__", ())):
        vars(changed)[name] = corrupted(vars(value)[name])
    return changed


@pytest.mark.parametrize("name", CATALOGUE().scripts)
def test_every_function_is_caught(name, monkeypatch):
    missed = []
    for function in functions_of(CATALOGUE().load(name)):
        module = import_module(f"wavederive.generated.{name}")
        is_algorithm = isinstance(function, Algorithm)
        attribute = function.name if is_algorithm or function.public else f"_{function.name}"
        fields = function.results if is_algorithm else ()

        def wrong(*arguments, right=getattr(module, attribute), fields=fields, **keywords):  # noqa: B008
            return corrupted(right(*arguments, **keywords), fields)

        with monkeypatch.context() as patch:
            patch.setattr(module, attribute, wrong)
            if not is_algorithm and verify_faithful(function, module).passed:
                missed.append(f"{function.name} (faithful)")
            outcomes = (verify_independent(function, check, module) for check in function.checks)
            failure = next((outcome for outcome in outcomes if not outcome.passed), None)
            if function.checks and (failure is None or "TypeError" in failure.detail):
                missed.append(f"{function.name} (independent): {failure}")
    assert not missed
