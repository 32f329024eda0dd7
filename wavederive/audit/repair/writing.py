"""Make edits to a formula in the syntax and the style that it is written in."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from decimal import Decimal, localcontext

import sympy as sp

from ...reading.builder import Source
from ...reading.lexer import OPERAND_ENDS
from ...reading.names import LETTERS
from ...reading.reader import tokens_of
from ...reading.values import Read, Span

_RAISED = str.maketrans("0123456789-/", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻ᐟ")
_LONGEST_QUOTE = 60


@dataclass(frozen=True)
class Edit:
    """`splices` each put text in place of a span. `focus` is what to quote, `context` round it."""

    splices: tuple[tuple[int, int, str], ...]
    focus: Span
    context: Span | None = None
    remark: str = ""

    def __add__(self, other: "Edit") -> "Edit":
        focus = min(self.focus[0], other.focus[0]), max(self.focus[1], other.focus[1])
        remark = self.remark or other.remark
        return Edit(self.splices + other.splices, focus, self.context or other.context, remark)

    @property
    def size(self) -> int:
        return sum(max(end - start, len(new)) for start, end, new in self.splices)


def splice(start: int, end: int, new: str, focus: Span | None = None) -> Edit:
    return Edit(((start, end, new),), focus or (start, end))


def edited(text: str, edits: Sequence[Edit], within: Span | None = None) -> str:
    position, stop = within or (0, len(text))
    pieces = []
    for start, end, new in sorted((s for edit in edits for s in edit.splices), key=lambda s: s[:2]):
        pieces += [text[position:start], new]
        position = max(position, end)
    return "".join([*pieces, text[position:stop]])


def described(text: str, edit: Edit) -> str:
    """Such as `+2592 should be -2592, in +2592*c**8 at character 40`."""
    old, new = _quoted(text[slice(*edit.focus)]), _quoted(edited(text, [edit], edit.focus))
    context = _quoted(text[slice(*edit.context)]) if edit.context else old
    start = edit.focus[0]
    place = f"at character {start + 1}"
    if "\n" in text.strip():
        place = f"on line {text.count(chr(10), 0, start) + 1}"
    if len(old) < len(context) and "…" not in context:
        place = f"in {context} {place}"
    change = f"{old} should be {new}" if new else f"{old} should be left out"
    return f"{change}, {place}" + (f" ({edit.remark})" if edit.remark else "")


def _quoted(excerpt: str) -> str:
    words = re.sub(r"^([-+−–]) ", r"\1", " ".join(excerpt.split()))
    half = _LONGEST_QUOTE // 2
    return words if len(words) <= _LONGEST_QUOTE + 3 else f"{words[:half]} … {words[-half:]}"


def span(node: Read) -> Span:
    assert node.span is not None
    return node.span


def decimal(value: sp.Expr) -> str | None:
    """A rational's digits, if they come to an end soon."""
    if not value.is_Rational or 10**20 % value.q:
        return None
    with localcontext(prec=80):
        return f"{(Decimal(value.p) / value.q).normalize():f}"


class Writer:
    """A method yields several edits: the later have more brackets, should the first misread."""

    def __init__(self, source: Source) -> None:
        self.text, self.syntax = source.text, source.syntax
        self.tokens = tokens_of(source)
        self.is_latex = self.syntax == "latex"
        self.minus = "−" if "−" in self.text else "-"
        is_elementwise = self.syntax == "matlab" and bool(re.search(r"\.[*/^]", self.text))
        self.dot = "." if is_elementwise else ""
        self.times = " " if self.is_latex else "·" if "·" in self.text else f"{self.dot}*"
        library = re.search(r"\b(?:np|numpy|math|sp|sympy|mp)\.|std::", self.text)
        self.library = library[0] if library else ""
        self._spellings = {
            str(token): self.text[token.start_pos : token.end_pos]
            for token in self.tokens
            if token.type in ("NAME", "D") and token.start_pos != token.end_pos
        }

    def source(self, node: Read) -> str:
        return self.text[slice(*span(node))]

    def token_before(self, position: int) -> tuple[str, Span]:
        """The kind and span of the last token that ends by `position`."""
        last = ("", (0, 0))
        for token in self.tokens:
            start, end = token.start_pos or 0, token.end_pos or 0
            if start >= position:
                break
            last = token.type, (start, end)
        return last

    def function_span(self, call: Read) -> Span | None:
        named = (t for t in self.tokens if t.type == "FUNC" and t.start_pos == span(call)[0])
        return next(((token.start_pos or 0, token.end_pos or 0) for token in named), None)

    def name(self, name: str) -> str:
        if name in self._spellings:
            return self._spellings[name]
        if name == "pi":
            own = {"c": "M_PI", "spreadsheet": "PI()", "python": f"{self.library}pi"}
            return self._spellings.get("π") or own.get(
                self.syntax, r"\pi" if self.is_latex else "pi"
            )
        if not self.is_latex:
            return name.replace("*", "^*")
        base, index, marks = re.fullmatch(r"([^_'*^]*)_?([^'*^]*)(.*)", name).groups()  # type: ignore[union-attr]
        base, index = (
            f"\\{x}" if x.removeprefix("var") in LETTERS.values() else x for x in (base, index)
        )
        index = f"_{{{index}}}" if len(index) > 1 else index and f"_{index}"
        return base + index + marks.replace("*", "^*")

    def function(self, name: str) -> str:
        if self.is_latex:
            is_known = name in ("sqrt", "exp", "log", "sec", "csc") or name[:3] in "sin cos tan cot"
            return f"\\{name}" if is_known else f"\\operatorname{{{name}}}"
        return name.upper() if self.syntax == "spreadsheet" else self.library + name

    def bracketed(self, inner: str) -> str:
        return f"({inner})"

    def raised(self, base: str, exponent: str) -> str:
        if self.syntax == "c":
            return f"pow({base}, {exponent})"
        if self.is_latex:
            return f"{base}^{exponent}" if len(exponent) == 1 else f"{base}^{{{exponent}}}"
        if re.search("[⁰¹²³⁴-⁹]", self.text):
            return base + exponent.translate(_RAISED)
        is_starred = self.syntax in ("python", "fortran") or "**" in self.text
        return f"{base}{'**' if is_starred else f'{self.dot}^'}{exponent}"

    def constant(self, value: sp.Expr) -> str:
        """A positive constant, as one factor."""
        if self.is_latex:
            return str(sp.latex(value))
        if value.is_Integer:
            return str(value)
        point = {"c": ".0", "fortran": ".0d0"}.get(self.syntax, "")
        text = re.sub(r"\d+", rf"\g<0>{point}", str(value).replace("pi**2", "(pi*pi)"))
        text = re.sub(
            r"sqrt|log", lambda found: self.function(found[0]), text.replace("E", "exp(1)")
        )
        text = text.replace("pi", self.name("pi"))
        return self.bracketed(text) if value.is_Mul or value.is_Rational else text

    def numbered(self, node: Read, value: sp.Expr) -> Iterator[Edit]:
        """Another positive number in a literal's place."""
        old, digits = self.source(node), decimal(value)
        if digits is None or (old.isdigit() and not value.is_Integer and self.is_latex):
            new = self.constant(value)
        elif not old.isascii():
            new = digits.translate(_RAISED)
        else:
            style = re.fullmatch(
                r"\d*(\.0*|\.\d*)?([dD][-+]?\d+|[eE][-+]?\d+)?(_\w+|[fFL])?.*", old
            )
            point, power, kind = style.groups("") if style else ("", "", "")
            point = "" if "." in digits or not point else point if not point.strip(".0") else ".0"
            new = digits + point + (power and power[0] + "0") * (power[:1] in "dD") + kind
        is_crowded = self.is_latex and len(new) > 1 and self._is_unbraced(node)
        yield splice(*span(node), f"{{{new}}}" if is_crowded else new)
        yield splice(*span(node), self.bracketed(new))

    def _is_unbraced(self, node: Read) -> bool:
        return self.token_before(span(node)[0])[0] in ("POW", "FRAC", "SQRT", "NUMBER")

    def signed_span(self, term: Read) -> Span:
        """A term with the plus sign that stands before it."""
        kind, (start, end) = self.token_before(span(term)[0])
        is_plus = term.kind != "neg" and kind == "ADD" and self.text[start:end] == "+"
        return (start if is_plus else span(term)[0]), span(term)[1]

    def negated(self, term: Read, upto: int) -> Iterator[Edit]:
        """The other sign for a term, which is quoted as far as `upto`."""
        (start, end), inner = self.signed_span(term), self.source(term)
        is_raised = self.text[start] in "⁰¹²³⁴⁵⁶⁷⁸⁹⁻"
        minus = "⁻" if is_raised else self.minus
        if term.kind == "sum":
            yield splice(*span(term), minus + self.bracketed(inner))
        elif term.kind == "neg" and self.token_before(start)[0] in OPERAND_ENDS:
            yield splice(start, start + 1, "+", (start, upto))
        elif term.kind == "neg":
            yield splice(start, span(term.parts[0])[0], "", (start, upto))
        elif start < span(term)[0]:
            yield splice(start, start + 1, minus, (start, upto))
        else:
            if not (self.is_latex and self._is_unbraced(term)):
                yield splice(start, start, minus, (start, upto))
            yield splice(start, end, f"{{-{inner}}}" if self.is_latex else f"({minus}{inner})")

    def multiplied(self, term: Read, factor: str, after: Read | None = None) -> Iterator[Edit]:
        """A new factor at the head of an unsigned term, or `after` its leading number."""
        inner = self.source(term)
        if term.kind == "sum":
            yield splice(*span(term), f"{factor}{self.times}{self.bracketed(inner)}")
            return
        if after is not None:
            yield splice(span(after)[1], span(after)[1], self.times + factor, span(term))
        yield splice(span(term)[0], span(term)[0], factor + self.times, span(term))
        yield splice(*span(term), self.bracketed(f"{factor}{self.times}{self.bracketed(inner)}"))

    def divided(self, term: Read, divisor: str) -> Iterator[Edit]:
        inner = self.source(term)
        if self.is_latex:
            yield splice(*span(term), rf"\frac{{{inner}}}{{{divisor}}}")
            return
        if term.kind != "sum":
            yield splice(span(term)[1], span(term)[1], f"{self.dot}/{divisor}", span(term))
        yield splice(*span(term), f"{self.bracketed(inner)}{self.dot}/{divisor}")

    def powered(self, factor: Read, exponent: str) -> Iterator[Edit]:
        inner, name = self.source(factor), self.function_span(factor)
        if name and (self.is_latex or not inner.endswith(")")):
            yield splice(name[1], name[1], self.raised("", exponent), span(factor))
        elif factor.kind != "div":
            yield splice(*span(factor), self.raised(inner, exponent))
        yield splice(*span(factor), self.raised(self.bracketed(inner), exponent))

    def unpowered(self, power: Read) -> Iterator[Edit]:
        base, exponent = power.parts
        name = self.function_span(base) if span(exponent)[1] < span(base)[1] else None
        yield splice((name or span(base))[1], span(exponent)[1], "", span(power))

    def without_factor(self, factor: Read, parent: Read | None) -> Iterator[Edit]:
        if parent is not None and parent.span and parent.kind in ("mul", "div"):
            left, right = parent.parts
            if factor is right and left.span and not is_fraction(parent):
                yield splice(span(left)[1], span(right)[1], "")
                yield splice(*span(right), "")
            elif factor is left and parent.kind == "mul":
                yield splice(span(left)[0], span(right)[0], "")
        if factor.kind in ("name", "number") or (parent and parent.kind in ("mul", "div")):
            yield splice(*span(factor), "1")


def is_fraction(node: Read) -> bool:
    """Whether it is set as a fraction, and not with a slash."""
    above = node.parts[0].span if node.kind == "div" else None
    return above is not None and span(node)[0] < above[0]
