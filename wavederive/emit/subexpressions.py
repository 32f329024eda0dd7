"""Compute repeated parts of a block's formulas once, under names that say what they are."""

from collections.abc import Callable, Sequence
from dataclasses import replace

import sympy as sp
from sympy.logic.boolalg import Boolean

from .form import Binding, Formula

_LONGEST_NAME = 28


def share_subexpressions(
    bindings: Sequence[Binding],
    outputs: Sequence[sp.Basic],
    new_local: Callable[[str, sp.Basic], sp.Symbol],
) -> tuple[list[Binding], list[sp.Basic]]:
    """Branches are blocks of their own by now, so nothing can be lifted out of its guard."""
    formulas = [binding for binding in bindings if isinstance(binding, Formula)]
    placeholders = (sp.Symbol(f"_{n}") for n in range(10**6))
    repeats, values = sp.cse([*(f.value for f in formulas), *outputs], placeholders)
    names: dict[sp.Symbol, sp.Basic] = {}
    shared: list[Binding] = []
    own_names = {v: f.targets[0] for f, v in reversed(list(zip(formulas, values, strict=False)))}
    for placeholder, repeat in repeats:
        value = repeat.xreplace(names)
        if placeholder in own_names:
            # The repeat is the whole of a named quantity, which lends it that name.
            names[placeholder] = own_names[placeholder]
            values[values.index(placeholder)] = value
        elif _is_worth_naming(value):
            names[placeholder] = new_local(_describe(value), value)
            shared.append(Formula((names[placeholder],), value))
        else:
            names[placeholder] = value
    values = [value.xreplace(names) for value in values]
    rewritten = {f.targets: replace(f, value=v) for f, v in zip(formulas, values, strict=False)}
    own = [rewritten.get(binding.targets, binding) for binding in bindings]
    results = values[len(formulas) :]
    return _needed_in_order(own, shared, results), results


def _is_worth_naming(value: sp.Basic) -> bool:
    if not value.free_symbols or (isinstance(value, Boolean) and not value.is_Symbol):
        return False
    is_root = value.is_Pow and not value.exp.is_Integer
    return bool(value.is_Function or is_root or value.count_ops() > 2)


def _describe(value: sp.Basic) -> str:
    head = "sum" if value.is_Add else "product" if value.is_Mul else value.func.__name__.lower()
    if value.is_Pow:
        head = {2: "square", -1: "inverse", sp.S.Half: "sqrt"}.get(value.exp, "power")
    name = "_".join([head, *sorted(symbol.name for symbol in value.free_symbols)])
    return name if len(name) <= _LONGEST_NAME else f"shared_{head}"


def _needed_in_order(
    own: Sequence[Binding], shared: Sequence[Binding], outputs: Sequence[sp.Basic]
) -> list[Binding]:
    """Each binding that the outputs need, after those that it needs."""
    everything = [*own, *shared]
    place = {target: n for n, binding in enumerate(everything) for target in binding.targets}
    ordered: dict[int, Binding] = {}

    def add(symbols: set[sp.Symbol]) -> None:
        for n in sorted({place[symbol] for symbol in symbols if symbol in place}):
            if n not in ordered:
                add(everything[n].needs)
                ordered[n] = everything[n]

    add(sp.Tuple(*outputs).free_symbols)
    return list(ordered.values())
