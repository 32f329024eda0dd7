"""Several assignments in a row: the last gives the result, and the others name its parts."""

from collections.abc import Collection, Iterator
from dataclasses import replace

import sympy as sp
from lark import Token

from .builder import Source
from .dialects import WRITTEN
from .errors import ReadError
from .reader import Statement, statement_of, tokens_of
from .syntax import Chain, chains
from .values import Read, same
from .vocabulary import Meaning, named

_NAMES = ("NAME", "UNKNOWN", "D", "FUNC")


def target(chain: Chain) -> str | None:
    """The name that a statement assigns to, if it is an assignment."""
    first = chain.sides[0]
    is_assignment = chain.relations[:1] in (["="], ["≈"]) and len(first) == 1
    return str(first[0]) if is_assignment and first[0].type in _NAMES else None


def used(chain: Chain) -> Iterator[Token]:
    sides = chain.sides[1:] if target(chain) else chain.sides
    return (token for side in sides for token in side if token.type in _NAMES)


class Program:
    """The result is the statement that assigns to one of `labels`, or else the last unused one.

    Code runs from top to bottom. In written mathematics a definition may also follow its use.
    `settings` are names whose assignments the caller has dealt with.
    """

    def __init__(
        self, source: Source, labels: Collection[str] = (), settings: Collection[str] = ()
    ) -> None:
        self.chains = chains(tokens_of(source), source.text)
        if self.chains[1:]:
            # Once they are declared, the names are found inside words such as `2Sc`.
            vocabulary = source.vocabulary
            for name in filter(None, map(target, self.chains)):
                is_folded = source.syntax == "fortran" and vocabulary.ignoring_case(name)
                if name not in vocabulary.meanings and not is_folded:
                    vocabulary = vocabulary.adding({name: Meaning()})
            source = replace(source, vocabulary=vocabulary)
            self.chains = chains(tokens_of(source), source.text)
        self.source, self.settings = source, settings
        self.main = self._main({_plain(label) for label in labels})
        self._definitions: dict[int, Read] = {}
        self._notes: list[str] = []

    def _main(self, labels: set[str]) -> int:
        places = range(len(self.chains))
        if wanted := [n for n in places if _plain(target(self.chains[n]) or "=") in labels]:
            return wanted[-1]
        needed = {self.origin(str(name), n) for n in places for name in used(self.chains[n])}
        spare = [n for n in places if n not in needed] or [*places]
        unnamed = [n for n in spare if target(self.chains[n]) is None]
        if unnamed[1:]:
            start = self.chains[unnamed[1]].sides[0][0].start_pos or 0
            reason = "a second formula starts here: give one, or join the two with a sign"
            raise ReadError(reason, self.source.text, start)
        results = [n for n in spare if target(self.chains[n]) not in self.settings]
        return (unnamed or results or spare)[-1]

    def origin(self, name: str, place: int) -> int | None:
        """The statement that gives `name` its value in the statement at `place`."""
        found = [n for n, chain in enumerate(self.chains) if target(chain) == name and n != place]
        earlier = [n for n in found if n < place]
        may_follow = self.source.syntax in WRITTEN and len(found) == 1
        is_own = target(self.chains[place]) == name
        return earlier[-1] if earlier else found[0] if may_follow and not is_own else None

    def result(self, value: sp.Expr | None, *, labelled: bool = True) -> Statement:
        """The main statement. `value` is what it should equal, which may settle a reading."""
        statement = self._statement(self.main, value, labelled, ())
        unused = [
            name
            for n, chain in enumerate(self.chains)
            if (name := target(chain)) not in (None, *self.settings)
            and n not in (self.main, *self._definitions)
        ]
        if unused:
            self._notes.append(f"Not used, and so not checked: {', '.join(map(str, unused))}.")
        return replace(statement, notes=tuple(dict.fromkeys(self._notes)))

    def definition(self, place: int) -> sp.Expr:
        """The value that the statement at `place` assigns."""
        return self._definition(target(self.chains[place]) or "", place, ()).parts[0].value

    def undeclared(self, place: int) -> list[str]:
        """The names that this statement, or one that it rests on, uses without any meaning."""
        found, places = list[str](), [place]
        for current in places:
            for token in used(self.chains[current]):
                origin = self.origin(str(token), current)
                meaning = self.source.vocabulary.meanings.get(str(token))
                if origin is not None:
                    places += [origin] * (origin not in places)
                elif token.type in ("UNKNOWN", "D") and meaning is None and token != "∂":
                    found.append(str(token))
        return found

    def _statement(
        self, place: int, value: sp.Expr | None, labelled: bool, waiting: tuple[int, ...]
    ) -> Statement:
        chain, assigned = self.chains[place], {}
        for token in used(chain):
            origin = None if token in self.settings else self.origin(str(token), place)
            if origin in (place, *waiting):
                reason = f"{token} is defined in terms of itself"
                raise ReadError(reason, self.source.text, token.start_pos or 0)
            if origin is not None:
                assigned[str(token)] = self._definition(str(token), origin, (*waiting, place))
        statement = statement_of(chain, replace(self.source, assigned=assigned), value, labelled)
        self._notes += statement.notes
        return statement

    def _definition(self, name: str, place: int, waiting: tuple[int, ...]) -> Read:
        if place not in self._definitions:
            first, *others = self._statement(place, None, True, waiting).sides
            if others:
                start = self.chains[place].relations[1].start_pos or 0
                raise ReadError(f"give {name} one value", self.source.text, start)
            value = named(name, first.value)
            self._definitions[place] = Read(value, name, kind="name", parts=(first,), rule=same)
        return self._definitions[place]


def _plain(name: str) -> str:
    return name.replace("_", "")
