"""Derivatives that keep the derivation's names: each named quantity gets a named slope.

Writing the names out first would give the same value, in code many times as long.
"""

from dataclasses import replace
from functools import cache

import sympy as sp

from ..model.definitions import Definitions, bound_by
from ..model.nodes import RoutineCall
from ..model.routine import Routine, is_complex
from ..model.symbols import argument_name


class Slopes:
    """Derivatives along one variable. `named` defines the new symbols that they hold."""

    def __init__(self, definitions: Definitions, variable: sp.Symbol) -> None:
        self.definitions = definitions.holding([variable])
        self.variable = variable
        self.named: dict[sp.Symbol, sp.Expr] = {}
        self._known: dict[sp.Basic, sp.Expr] = {variable: sp.S.One}

    def of(self, expression: sp.Expr) -> sp.Expr:
        if expression not in self._known:
            self._known[expression] = self._derive(expression)
        return self._known[expression]

    def _varies(self, expression: sp.Basic) -> bool:
        return self.variable in self.definitions.reach(expression)

    def _derive(self, node: sp.Expr) -> sp.Expr:
        if not self._varies(node):
            return sp.S.Zero
        if node.is_Symbol:
            return self._named(node)
        if isinstance(node, sp.Piecewise):
            return sp.Piecewise(*((self.of(value), condition) for value, condition in node.args))
        parts = list(dict.fromkeys(filter(self._varies, _leaves(node))))
        if bound_by(node) or any(is_complex(part, self.definitions) for part in parts):
            return self.definitions.derivative(node, self.variable)
        if isinstance(node, RoutineCall):
            return sp.Add(*self._through_call(node))
        stand_ins = {part: part if part.is_Symbol else sp.Dummy(real=True) for part in parts}
        back = {stand_in: part for part, stand_in in stand_ins.items()}
        plain = node.xreplace(stand_ins)
        return sp.Add(*(plain.diff(s).xreplace(back) * self.of(part) for s, part in back.items()))

    def _named(self, symbol: sp.Symbol) -> sp.Expr:
        slope = self.of(self.definitions.of(symbol))
        if slope.is_Atom:
            return slope
        name = sp.Dummy(f"{symbol.name}_slope", real=True)
        self.named[name] = slope
        return name

    def _through_call(self, call: RoutineCall) -> list[sp.Expr]:
        output = list(call.routine.outputs).index(call.output)
        terms = []
        for argument, value in zip(call.routine.arguments, call.args, strict=True):
            if self._varies(value):
                slopes = _slope_routine(call.routine, argument)(*call.args)
                terms.append(
                    (slopes[output] if isinstance(slopes, tuple) else slopes) * self.of(value)
                )
        return terms


def _leaves(node: sp.Basic) -> list[sp.Basic]:
    """The symbols, branches, calls and binders of which `node` is a plain formula."""
    if node.is_Symbol or isinstance(node, sp.Piecewise | RoutineCall) or bound_by(node):
        return [node]
    return [leaf for part in node.args for leaf in _leaves(part)]


@cache
def _slope_routine(routine: Routine, argument: sp.Symbol) -> Routine:
    slopes = Slopes(routine.definitions, argument)
    outputs = {f"{name}_slope": slopes.of(value) for name, value in routine.outputs.items()}
    return replace(
        routine,
        name=f"{routine.name}_by_{argument_name(argument)}",
        summary=f"The derivative of {routine.name} with respect to {argument_name(argument)}.",
        outputs=outputs,
        where={**routine.where, **slopes.named},
        requires=(),
        warns=(),
        checks=(),
        public=False,
    )
