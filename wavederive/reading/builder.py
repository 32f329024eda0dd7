"""Turn a parse tree into SymPy, one rule for each kind of node."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from functools import partial
from itertools import pairwise
from typing import Any

import sympy as sp
from lark import Token, Tree

from ..errors import InputError, nearest
from ..model.dimensions import DIMENSIONLESS, DimensionError, Dimensions
from .calculus import differentiate
from .errors import ReadError
from .functions import FUNCTIONS, INVERSES
from .terms import Term, items_of
from .values import SUM, Read, applied
from .vocabulary import Vocabulary

RELATIONS = {"=": sp.Eq, "≈": sp.Eq, "<": sp.Lt, "<=": sp.Le, ">": sp.Gt, ">=": sp.Ge}


class Builder:
    """Builds one reading. Where there is a choice it takes the next of `picks`, or else the first.

    `offered` then tells how many options each choice had.
    """

    def __init__(self, text: str, vocabulary: Vocabulary, picks: Sequence[int] = ()) -> None:
        self.text, self.vocabulary, self.picks = text, vocabulary, picks
        self.offered: list[int] = []
        self._indices: dict[str, sp.Symbol] = {}

    def choose(self, options: Sequence[int]) -> int:
        if len(options) == 1:
            return options[0]
        place = len(self.offered)
        self.offered.append(len(options))
        return options[self.picks[place] if place < len(self.picks) else 0]

    def is_pure(self, term: Term) -> bool:
        """Whether a term could be a function's argument. Trying it uses up no choice."""
        term.builder = Builder(self.text, self.vocabulary)
        term.builder._indices = self._indices
        try:
            return Dimensions().of(term.product().value) in (None, DIMENSIONLESS)
        except InputError:
            return False

    def error(self, reason: str, node: Any) -> ReadError:
        return ReadError(reason, self.text, _position(node))

    def build(self, node: Any) -> Read:
        try:
            if isinstance(node, Token):
                return self._token(node)
            read: Read = getattr(self, f"_{node.data}")(*node.children)
        except (ReadError, DimensionError):
            raise
        except (ValueError, TypeError, AttributeError, IndexError) as error:
            raise self.error(str(error).strip().split("\n")[0], node) from error
        return read

    def variable(self, node: Any) -> Read:
        read = self.build(node)
        if not read.value.is_Symbol:
            raise self.error(f"{read.text} cannot be a variable here", node)
        return read

    def call(self, name: Token, power: Any, arguments: Sequence[Read]) -> Read:
        exponent = None if power is None else self.build(power)
        label, meaning = str(name), self.vocabulary.meanings.get(str(name))
        if exponent and exponent.value == -1 and label in INVERSES:
            label, exponent = INVERSES[label], None
        if meaning and meaning.call:
            function = meaning.call
            if meaning.arity not in (None, len(arguments)):
                if meaning.value is None or len(arguments) > 1:
                    raise self.error(f"{label} takes {meaning.arity} arguments", name)
                factor = Read(meaning.value, label)
                return (factor**exponent if exponent else factor) * arguments[0]
        elif label == "diff":
            function = partial(differentiate, along=self.vocabulary.along)
        else:
            function = FUNCTIONS[label]
        try:
            read = applied(label, function, arguments)
        except TypeError as error:
            raise self.error(f"{label} does not take {len(arguments)} arguments", name) from error
        return read**exponent if exponent else read

    def differentiated(self, operand: Read, mark: Any, variables: Sequence[Any]) -> Read:
        total = 0
        for node in variables:
            base, order = self._with_order(node)
            parts = [operand, self.variable(base), *([] if order.value == 1 else [order])]
            operand = applied("diff", partial(differentiate, along=self.vocabulary.along), parts)
            total += order.value
        if self._with_order(mark)[1].value != total:
            raise self.error("the orders above and below this derivative do not match", mark)
        return operand

    @contextmanager
    def summing(self, lower_limit: Any) -> Iterator[tuple[Read, Read]]:
        """The index and first value of `n = 1`. An undeclared index is declared meanwhile."""
        relations = list(lower_limit.find_data("relation"))
        if not relations or relations[-1].children[1] != "=":
            raise self.error("write this limit as index = first value", lower_limit)
        name, _, first = relations[-1].children[:3]
        unknown = [str(t) for t in name.scan_values(lambda t: getattr(t, "type", "") == "UNKNOWN")]
        outer = self._indices
        self._indices = outer | {index: sp.Symbol(index, integer=True) for index in unknown}
        try:
            yield self.variable(name), self.build(first)
        finally:
            self._indices = outer

    def _with_order(self, node: Any) -> tuple[Any, Read]:
        if isinstance(node, Tree):
            return node.children[0], self.build(node.children[1])
        return node, Read(sp.S.One, "1")

    def _token(self, token: Token) -> Read:
        name = str(token)
        if token.type == "NUMBER":
            return Read(sp.Rational(name), name)
        if token.type == "INFINITY":
            return Read(sp.oo, "∞")
        if name in self._indices:
            return Read(self._indices[name], name)
        meaning = self.vocabulary.meanings.get(name)
        if meaning is None and name == "∂":
            raise self.error("this differential belongs to no derivative or integral", token)
        if meaning is None:
            hint = nearest(name, [*self.vocabulary.meanings, *FUNCTIONS])
            raise self.error(f"{name} is not declared.{hint}".removesuffix("."), token)
        if meaning.value is None:
            raise self.error(f"{name} is a function and needs its arguments", token)
        if not isinstance(meaning.value, sp.Expr):
            raise self.error(f"{name} is an equation, not a value", token)
        return Read(meaning.value, name)

    def _read(self, read: Read) -> Read:
        return read

    def _sum(self, *parts: Any) -> Read:
        total, negative = None, False
        for part in parts:
            if isinstance(part, Token):
                negative = part == "-"
                continue
            term = Term(self, items_of(part)).product()
            if total is None:
                total = -term if negative else term
            else:
                total = total - term if negative else total + term
        assert total is not None
        return total

    def _signed(self, *parts: Any) -> Read:
        read = self.build(parts[-1])
        return -read if len(parts) > 1 and parts[0] == "-" else read

    _exponent = _small = _signed

    def _power(self, base: Any, exponent: Any) -> Read:
        digits = exponent.children[-1]
        if getattr(digits, "type", "") == "NUMBER" and len(digits) > 1 and "\\" in self.text:
            raise self.error("LaTeX raises only one digit: put braces round the exponent", digits)
        return self.build(base) ** self.build(exponent)

    def _group(self, opening: Token, *rest: Any) -> Read:
        if len(rest) > 2 or rest[0].data == "relation":
            raise self.error("this bracket should hold one value", opening)
        return self.build(rest[0])

    def _call(self, name: Token, power: Any, group: Any) -> Read:
        return self.call(name, power, [self.build(part) for part in group.children[1:-1]])

    def _fraction(self, above: Any, below: Any) -> Read:
        return self.build(above) / self.build(below)

    def _root(self, index: Any, radicand: Any) -> Read:
        if index is None:
            return applied("sqrt", sp.sqrt, [self.build(radicand)])
        return self.build(radicand) ** (Read(sp.S.One, "1") / self.build(index))

    def _absolute(self, inner: Any) -> Read:
        return applied("abs", FUNCTIONS["abs"], [self.build(inner)])

    def _relation(self, *parts: Any) -> Read:
        sides, signs = [self.build(part) for part in parts[::2]], parts[1::2]
        pairs = zip(signs, pairwise(sides), strict=True)
        value = sp.And(*(RELATIONS[sign](left.value, right.value) for sign, (left, right) in pairs))
        words = [f"{sign} {side.text}" for sign, side in zip(signs, sides[1:], strict=True)]
        return Read(value, " ".join([sides[0].text, *words]), SUM)

    def _cases(self, *cases: Any) -> Read:
        rows = [
            (
                self.build(value),
                Read(sp.true, "otherwise") if isinstance(when, Token) else self.build(when),
            )
            for value, when in (case.children for case in cases)
        ]
        value = sp.Piecewise(*((v.value, when.value) for v, when in rows), evaluate=False)
        return Read(value, f"cases({'; '.join(f'{v.text}: {when.text}' for v, when in rows)})")

    def _derivative(self, mark: Any, variables: Sequence[Any], above: Any) -> Read:
        return self.differentiated(Term(self, above).product(), mark, variables)

    def _evaluated(self, node: Any, place: Any, power: Any) -> Read:
        read = self.build(node)
        for setting in place.children[1:-1]:
            if setting.data != "relation" or setting.children[1::2] != ["="]:
                raise self.error("write the place as variable = value", place)
            parts = [read, self.variable(setting.children[0]), self.build(setting.children[2])]
            read = applied("at", FUNCTIONS["at"], parts)
        return read if power is None else read ** self.build(power)


def _position(node: Any) -> int:
    if isinstance(node, Token):
        return node.start_pos or 0
    inner = node.scan_values(lambda part: isinstance(part, Token))
    return next((token.start_pos or 0 for token in inner), 0)
