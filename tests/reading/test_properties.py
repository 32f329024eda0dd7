"""What SymPy prints in a syntax reads back, and any text gives a reading or a located error."""

import contextlib
import random
import re

import pytest
import sympy as sp
from hypothesis import HealthCheck, assume, given, settings
from hypothesis import strategies as st

from wavederive import check
from wavederive.reading.declaring import source_of
from wavederive.reading.dialects import SYNTAXES
from wavederive.reading.errors import ReadError
from wavederive.reading.program import Program
from wavederive.reading.vocabulary import Vocabulary

NAMES = {name: sp.Symbol(name, positive=True) for name in ("x", "rho", "k_0")}
POINT = dict(zip(NAMES.values(), map(sp.Rational, ("0.71", "1.37", "0.43")), strict=True))
WORDS = Vocabulary(NAMES)
FUNCTIONS = (sp.sin, sp.cosh, sp.tanh, sp.atan, sp.exp, lambda a: sp.sqrt(1 + a**2), sp.Abs)

leaves = st.sampled_from([*NAMES.values(), sp.pi]) | st.fractions(-9, 9, max_denominator=8).map(
    sp.Rational
)
expressions = st.recursive(
    leaves,
    lambda inner: (
        st.builds(sp.Add, inner, inner)
        | st.builds(sp.Mul, inner, inner)
        | st.builds(lambda a, b: a - b, inner, inner)
        | st.builds(lambda a, b: a / b, inner, inner)
        | st.builds(sp.Pow, inner, st.integers(-3, 3))
        | st.builds(lambda f, a: f(a * NAMES["x"]), st.sampled_from(FUNCTIONS), inner)
    ),
    max_leaves=8,
)


def as_unicode(value):
    raised = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")
    text = re.sub(
        r"\*\*(?:(\d+)|\((-\d+)\))", lambda m: (m[1] or m[2]).translate(raised), str(value)
    )
    signs = {
        "**": "^",
        "*": "·",
        "-": "−",
        "rho": "ρ",
        "k_0": "k₀",
        "pi": "π",
        "sqrt": "√",
        "Abs": "abs",
    }
    return re.sub("|".join(map(re.escape, signs)), lambda m: signs[m[0]], text)


def as_spreadsheet(value):
    """Every negative gets a bracket, since a spreadsheet takes -x^2 for (-x)^2."""
    text = re.sub(r"(^|\()-", r"\g<1>0-", str(value).replace("**", "^")).replace("pi", "PI()")
    return "=" + re.sub(r"[A-Za-z]+(?=\()", lambda m: m[0].upper(), text)


def as_fortran(value, form):
    return sp.fcode(value.subs(sp.pi, sp.Symbol("pi")), "z", source_format=form, standard=90)


PRINTERS = {
    "latex": ("latex", lambda value: sp.latex(value, mul_symbol="dot")),
    "latex, side by side": ("latex", sp.latex),
    "plain": ("plain", lambda value: str(value).replace("Abs", "abs")),
    "unicode": ("plain", as_unicode),
    "python": ("python", sp.pycode),
    "c": ("c", lambda value: sp.ccode(value, "z", math_macros={sp.pi: "M_PI"})),
    "free fortran": ("fortran", lambda value: as_fortran(value, "free")),
    "fixed fortran": ("fortran", lambda value: as_fortran(value, "fixed").upper()),
    "matlab": ("matlab", lambda value: sp.octave_code(value, "z")),
    "spreadsheet": ("spreadsheet", as_spreadsheet),
}


@pytest.mark.parametrize("style", PRINTERS)
@settings(max_examples=40, derandomize=True, deadline=None, suppress_health_check=list(HealthCheck))
@given(value=expressions)
def test_printed_expressions_read_back(style, value):
    assume(not value.has(sp.zoo, sp.nan, sp.AccumBounds, sp.re, sp.im))
    syntax, printer = PRINTERS[style]
    expected = value.evalf(30, subs=POINT)
    assume(expected.is_Float and abs(expected) < 1e100)
    found = Program(source_of(printer(value), WORDS, syntax)).result(None).sides[-1].value
    # SymPy prints some constants in Fortran as 15-digit decimals.
    assert abs(found.evalf(30, subs=POINT) - expected) <= 1e-12 * abs(expected), printer(value)


TYPED = r"""x x rho k_0 d e 1 2 0 0.5 1e3 1d0 9 + - * / ^ ** .^ ( ) ( ) { } [ ] | = = < , ; & _ ' !
% # $ \\ \frac \sqrt \sin \cosh \left( \right) \int \sum \partial \rho \cdot \dots \quad \over
\infty \begin{cases} \end{cases} \text{ _{x=0} ^{2} sin( pow( max( abs( np. log( at( diff(
where( ² ⁻ √ ½ ₀ π … += double :: return 3! O(x) 1j é 😀"""
PIECES = [*TYPED.split(), " ", " ", "\n", "\0", "\n     &"]
SOUND = [
    r"\frac{\rho x^{2}}{2} \cosh(k_0 x) - \sqrt{1 + x}",
    "a = np.tanh(k_0*x)\nz = pow(a, 2)/(1 + rho)",
    "=SQRT(x)*PI()^2",
    r"\int_0^x \sin(k_0 x) \, dx + \sum_{n=1}^{3} |x|^n",
]


def fuzzed(chance):
    if chance.random() < 0.4:
        return "".join(chance.choices(PIECES, k=chance.randint(0, 9)))
    text = chance.choice(SOUND)
    for _ in range(chance.randint(1, 2)):
        start = chance.randrange(len(text))
        text = text[:start] + chance.choice(["", *PIECES]) + text[start + chance.randint(0, 3) :]
    return text


def test_any_text_gives_a_reading_or_a_located_error():
    chance, readings = random.Random(7), 0
    for _ in range(3000):
        text, syntax = fuzzed(chance), chance.choice([None] * 7 + [*SYNTAXES])
        try:
            readings += bool(Program(source_of(text, WORDS, syntax)).result(None).text)
        except ReadError as error:
            assert 0 <= error.position <= len(text), text
    assert readings > 50


def test_any_text_gives_a_finding_or_a_value_error():
    chance, verdicts = random.Random(11), set()
    for _ in range(300):
        pair = [fuzzed(chance), "rho*x^2/2*cosh(k_0*x) - sqrt(1 + x)"]
        with contextlib.suppress(ValueError):
            verdicts.add(check(*(pair if chance.random() < 0.8 else pair[::-1])).verdict)
    assert "differs" in verdicts
