"""Formulas as they are pasted, from pages and from programs."""

import pytest
import sympy as sp
from sympy import Rational, cos, cosh, exp, pi, sinh, sqrt, tanh

from wavederive.reading.declaring import new_names, source_of
from wavederive.reading.errors import ReadError
from wavederive.reading.program import Program
from wavederive.reading.vocabulary import Vocabulary

NAMES = {
    name: sp.Symbol(name, positive=True) for name in ["x", "y", "k", "h", "H", "g", "rho", "k_0"]
}
x, y, k, h, H, g, rho, k_0 = NAMES.values()


def reading(text, syntax=None):
    from wavederive import unfold

    source = source_of(text, Vocabulary(NAMES), syntax)
    statement = Program(source).result(None)
    return unfold(statement.sides[-1].value), source.syntax, statement.notes


@pytest.mark.parametrize(
    ("text", "syntax", "expected"),
    [
        (r"$$E = \dfrac{\rho g H^{2}}{8}. \tag{3.1}$$", "latex", rho * g * H**2 / 8),
        (r"\[ {x + y \over 2} \] (A.2)", "latex", (x + y) / 2),
        (r"\left\lbrace x \right\rbrace {\rm sech}\, kh", "latex", x * sp.sech(k * h)),
        (r"\cos kx \, e^{-ky}", "latex", cos(k * x) * exp(-k * y)),
        (r"c = 2Sx, \quad \text{where} \quad S = \tanh kh", "latex", 2 * tanh(k * h) * x),
        ("\\begin{align} y &= x \\\\ &\\quad - h \\nonumber \\end{align}", "latex", x - h),
        (r"x - \frac{x^3}{3!} + O(x^5)", "latex", x - x**3 / 6),
        ("E = ⅛ρgH²   (12)", "plain", rho * g * H**2 / 8),
        ("𝜌𝑔ℎ − 2·k₀⁻¹", "plain", rho * g * h - 2 / k_0),
        ("cosh²kh × √(gh)", "plain", cosh(k * h) ** 2 * sqrt(g * h)),
        ("\ufeffｘ\u00a0+\u200b１", "plain", x + 1),
        ("a = k*h\nb = tanh(a)\nb - -a", "plain", tanh(k * h) + k * h),
        ("np.sqrt(g/k*np.tanh(k*h))  # speed", "python", sqrt(g / k * tanh(k * h))),
        ("math.pi*math.e**x*1_000", "python", 1000 * pi * exp(x)),
        (
            "def f(x):\n    a = (x\n     + 1)\n    a *= a - 2\n    return a",
            "python",
            (x + 1) * (x - 1),
        ),
        ("const double c = 0.5f*pow(x, 2)\n  / M_PI; // c", "c", x**2 / 2 / pi),
        ("double f(double x) {\n return (double)3/8*std::cosh(x);\n}", "c", 3 * cosh(x) / 8),
        ("3/8*pow(x, 2) + 7/2 + x*3/8", "c", 3 + 3 * x / 8),
        ("0.5d0*RHO*G*DSQRT(X)", "fortran", rho * g * sqrt(x) / 2),
        ("z = 1.0_dp/x + &  ! first\n  & real(3, dp)/8", "fortran", 1 / x + Rational(3, 8)),
        ("C A COMMENT\n      Z = X\n     1  + 1.D-1*ALOG(Y)", "fortran", x + sp.log(y) / 10),
        ("1d0*H*h + 10**(-3)", "fortran", H * h),
        ("z = x.^2./sinh(k.*h) ...\n + 2.^y; % note", "matlab", x**2 / sinh(k * h) + 2**y),
        ("x.^2.^3", "matlab", x**6),
        ("=SQRT(g/k*TANH(k*h))*PI()", "spreadsheet", sqrt(g / k * tanh(k * h)) * pi),
        ("=-x^2 - y^2 + 2*-h^2", "spreadsheet", x**2 - y**2 + 2 * h**2),
        (
            "=LOG(x)*5% + POWER(x;3) + ATAN2(x,y)",
            "spreadsheet",
            sp.log(x, 10) / 20 + x**3 + sp.atan2(y, x),
        ),
        ("= 2kh", "plain", 2 * k * h),
    ],
)
def test_reads_and_detects(text, syntax, expected):
    value, found, _ = reading(text)
    assert (found, sp.expand(value - expected)) == (syntax, 0)


def test_a_named_syntax_wins():
    assert reading("3/8*x", "fortran")[0] == 0
    assert reading("3/8*pow(x, 1)", "python")[0] == 3 * x / 8


@pytest.mark.parametrize("text", ["3/8*x**2", "3/8*pow(x, 2)", "3/8*DABS(x)"])
def test_integer_division_is_pointed_out(text):
    assert any("3/8" in note and "integer division" in note for note in reading(text)[2])


@pytest.mark.parametrize(
    ("text", "position", "reason"),
    [
        ("RHO*x**2", 0, "Did you mean rho"),
        ("H2/8", 0, r"Did you mean H\^2"),
        ("cosh2 kh", 4, "power of cosh or a factor"),
        ("(k + h)2", 7, "power, an index or a factor"),
        (r"1\,000 x", 3, "side by side"),
        ("2 × 10−3", 4, "power of ten"),
        ("√gh", 0, "several ways"),
        ("1/2x", 0, "several ways"),
        ("x^2^3", 0, "several ways"),
        (r"\cos x \, y", 0, "several ways"),
        (r"x - \\ - y", 4, "keep one"),
        (r"1 + \dots + x", 4, "end a series"),
        ("x, y", 3, "second formula"),
        ("np.cosh(x)^2", 10, "not a power in python"),
        ("np.cosh(x)//2", 10, "rounds down"),
        ("np.cosh(x) 2", 11, "operator is missing"),
        ("np.foo(x)", 0, "not a known function"),
        ("int n = 3; double z = n/2;", 0, "int is not read"),
        ("double z = 010*x;", 11, "octal"),
        ("a = b + 1, b = 2*a", 4, "in terms of itself"),
        ("9**9**9", 0, "exponent may be at most"),
        ("((x^999)^999)^999", 1, "exponent may be at most"),
        ("999999^999", 0, "digits"),
        ("1e999999999", 0, "digits"),
        ("exp(exp(exp(99)))", 4, "digits"),
        ("exp(999999*log(9))", 0, "digits"),
        (r"\sum_{n=1}^{10^9} x^n", 0, "terms"),
        ("(" * 60 + "x" + ")" * 60, 51, "nested"),
        ("x+" * 10_001 + "x", 20_000, "characters"),
    ],
    ids=lambda value: str(value)[:24],
)
def test_doubt_and_excess_are_refused_with_a_place(text, position, reason):
    with pytest.raises(ReadError, match=reason) as caught:
        reading(text)
    assert caught.value.position == position


def test_large_but_real_formulas_are_read():
    assert reading("+".join(f"{n}*x^{n}" for n in range(1, 501)))[0].coeff(x, 500) == 500
    assert reading("(1+x*" * 45 + "1" + ")" * 45)[0].subs(x, 1) == 46
    assert not reading("(9.81*x)**0.3333333")[0].is_number


def test_fortran_folds_case_only_where_one_name_fits():
    words = Vocabulary({"Hs": x, "hs": y})
    with pytest.raises(ReadError, match="HS may be Hs or hs"):
        source_of("2d0*HS", words)


@pytest.mark.parametrize(
    ("text", "names"),
    [
        ("tanh(kd)*lambda + E*gamma + e**d", ["kd", "lambda", "E", "gamma", "e", "d"]),
        (r"\frac{\rho gH_s^2}{8} e^{kz}", ["rho", "g", "H_s", "k", "z"]),
        ("ρgH² coshkd", ["rho", "g", "H", "k", "d"]),
        ("sign*pi*sum", ["sign", "sum"]),
    ],
)
def test_a_standard_declares_its_own_names(text, names):
    assert new_names(source_of(text, Vocabulary({}))) == names
