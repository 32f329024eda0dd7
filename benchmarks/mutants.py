"""Seeded slips and harmless rewritings of a formula. They are made without the repair search."""

import random
import re
from collections.abc import Callable, Iterator, Sequence

import sympy as sp

Span = tuple[int, int]
Splices = list[tuple[int, int, str]]

_PARTNERS = {
    "sin": "cos",
    "cos": "sin",
    "tan": "sin",
    "sinh": "cosh",
    "cosh": "sinh",
    "tanh": "sinh",
}
_NUMBER = re.compile(r"(?<![\d.])\d+")


def slips(
    text: str, tokens: Sequence[tuple[str, Span]], chance: random.Random
) -> dict[str, list[str]]:
    """Every single slip of each kind in the `tokens`, which are kinds with their spans."""
    is_latex = "\\" in text or "^{" in text
    names = sorted({text[a:b] for kind, (a, b) in tokens if kind == "NAME"})
    found: dict[str, list[Splices]] = {}
    opened: list[int] = []
    kinds = ["", "", *(kind for kind, _ in tokens), ""]
    for n, (kind, (start, end)) in enumerate(tokens):
        source, (earlier, before, after) = text[start:end], (kinds[n], kinds[n + 1], kinds[n + 3])
        is_exponent = before == "POW" or ((earlier, before, after) == ("POW", "OPEN", "CLOSE"))
        made: list[tuple[str, str]] = []
        if kind == "ADD":
            made.append(("sign", "-" if source == "+" else "+"))
        elif kind == "NUMBER" and (digits := _NUMBER.match(source)):
            new = _mistyped(digits[0], chance) + source[digits.end() :]
            made.append(("exponent" if is_exponent else "digit", new))
        elif kind == "FUNC" and (name := re.search("(sin|cos|tan)h?", source)):
            made.append(("function", source.replace(name[0], _PARTNERS[name[0]])))
        elif kind == "NAME" and before != "D":
            others = [name for name in names if name != source]
            made += [
                ("swapped symbol", f" {name} ") for name in chance.sample(others, len(others[:1]))
            ]
            if before not in ("POW", "DIV", "FRAC", "FUNC"):
                made.append(
                    ("factor", f" {chance.choice('234')}{' ' if is_latex else '*'}{source}")
                )
            if after != "POW" and before == "MUL":
                found.setdefault("missing symbol", []).append([(tokens[n - 1][1][0], end, " ")])
            elif after != "POW" and is_latex:
                made.append(("missing symbol", " "))
        elif kind == "POW" and after == "NUMBER":
            found.setdefault("exponent", []).append([(start, tokens[n + 1][1][1], " ")])
        elif kind == "OPEN":
            opened.append(n)
        elif kind == "CLOSE" and opened:
            first = opened.pop()
            if source != "}" and kinds[first + 1] not in ("FUNC", "POW"):
                found.setdefault("bracket", []).append(
                    [(*tokens[first][1], " "), (start, end, " ")]
                )
        for name_of_slip, new in made:
            found.setdefault(name_of_slip, []).append([(start, end, new)])
    return {kind: [_spliced(text, one) for one in many] for kind, many in found.items()}


def _mistyped(digits: str, chance: random.Random) -> str:
    n = chance.randrange(len(digits))
    options = [digits[:n] + chance.choice("123456789".replace(digits[n], "")) + digits[n + 1 :]]
    if digits[1:]:
        n = min(n, len(digits) - 2)
        options += [
            digits[:n] + digits[n + 1 :],
            digits[:n] + digits[n : n + 2][::-1] + digits[n + 2 :],
        ]
    return chance.choice([new for new in options if new != digits and new[0] != "0"] or ["7"])


def _spliced(text: str, splices: Splices) -> str:
    for start, end, new in sorted(splices, reverse=True):
        text = text[:start] + new + text[end:]
    return text


def restyled(latex: str) -> Iterator[str]:
    """The same LaTeX as another author would type it."""
    yield "$$ " + latex.replace(r"\frac", r"\dfrac") + r" \qquad (12) $$"
    yield (
        r"\begin{aligned} "
        + re.sub(r"\\left(?=[(\[])|\\right(?=[)\]])", "", latex)
        + r" \end{aligned}"
    )


REWRITINGS: dict[str, Callable[[sp.Expr], sp.Expr]] = {
    "as it is": lambda value: value,
    "expanded": lambda value: sp.expand(value, power_base=False, log=False),
    "one fraction": sp.together,
    "angles split": sp.expand_trig,
    "exponentials": lambda value: value.rewrite([sp.sinh, sp.cosh, sp.tanh], sp.exp),
}

PRINTERS: dict[str, Callable[[sp.Expr], str]] = {
    "plain": lambda value: str(value).replace("**", "^"),
    "python": sp.pycode,
    "c": lambda value: sp.ccode(value, math_macros={sp.pi: "M_PI"}),
    "fortran": lambda value: sp.fcode(value.subs(sp.pi, sp.Symbol("pi")), standard=90),
    "matlab": sp.octave_code,
    "latex": sp.latex,
}
