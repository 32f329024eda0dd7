"""Derivatives as papers write them, where the variable may itself depend on others."""

import sympy as sp

from ..errors import InputError
from ..model.definitions import Definitions


def differentiate(
    value: sp.Expr, variable: sp.Basic, order: int = 1, along: sp.Symbol | None = None
) -> sp.Expr:
    """The partial derivative if `value` is written in `variable`; else a ratio of two rates."""
    definitions = Definitions()
    if not variable.is_Symbol:
        raise InputError(f"cannot differentiate with respect to {variable}")
    if not (int(order) == order and 0 < order < 20):
        raise InputError(f"cannot take a derivative of order {order}")
    for _ in range(int(order)):
        if definitions.of(variable) is None or variable in definitions.reach(value):
            value = definitions.derivative(value, variable)
            continue
        sources = definitions.independent(variable)
        source = sources[0] if len(sources) == 1 else along
        if source not in sources:
            names = ", ".join(map(str, sources))
            raise InputError(f"{variable} depends on {names}: say which one varies with `along`")
        value = definitions.derivative(value, source) / definitions.derivative(variable, source)
    return value
