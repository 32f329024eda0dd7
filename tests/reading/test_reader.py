import pytest
import sympy as sp
from sympy import Rational, cos, cosh, exp, pi, sin, sinh, sqrt

from wavederive import Derivation, positive
from wavederive.reading.errors import ReadError
from wavederive.reading.reader import read, read_value
from wavederive.reading.vocabulary import Vocabulary

theory = Derivation("sample", title="Sample")
UNITS = {"m": "h H L x z d R R_zeta z_star", "1/m": "k", "s": "t t_p t_q", "1": "v alpha C2"}
S = {
    name: theory.symbol(name, unit, name, valid=positive)
    for unit, names in UNITS.items()
    for name in names.split()
}
h, H, L, x, z, d, R, k, t, v, alpha = (S[n] for n in "h H L x z d R k t v alpha".split())  # noqa: SIM905
phi = theory.field("phi", (x, z, t), "m^2/s", "potential")
b = theory.define("b", x**2 / L, "A named quantity.")
WORDS = Vocabulary(
    S | {"t_p'": S["t_q"], "z^*": S["z_star"], r"\phi": phi, "b": b, "i": sp.I, "e": sp.E}, along=x
)
n = sp.Symbol("n", integer=True)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (r"R(1-v)", R * (1 - v)),
        (r"2kh", 2 * k * h),
        (r"-x^2", -(x**2)),
        (r"2**-v**2", 2 ** -(v**2)),
        (r"x/h/2*k", x * k / (2 * h)),
        (r"0.1 + 1e-3", Rational(101, 1000)),
        (r"\frac12 H", H / 2),
        (r"\dfrac{H}{2}\cos kx", H / 2 * cos(k * x)),
        (r"\cosh 2\pi h/L", cosh(2 * pi * h / L)),
        (r"\cosh k(z+h)/\sinh kh", cosh(k * (z + h)) / sinh(k * h)),
        (r"\cos 2\alpha + i \sin 2\alpha", cos(2 * alpha) + sp.I * sin(2 * alpha)),
        (r"\cos\alpha R", cos(alpha) * R),
        (r"\sin^2 \alpha \cos^{2}(kx)", sin(alpha) ** 2 * cos(k * x) ** 2),
        (r"\tan^{-1} v", sp.atan(v)),
        (r"sin(alpha)^2", sin(alpha) ** 2),
        (r"R_\zeta e^{-i\alpha}", S["R_zeta"] * exp(-sp.I * alpha)),
        (r"t_p' / t_p + z^* / z", S["t_q"] / S["t_p"] + S["z_star"] / z),
        (r"t'_p", S["t_q"]),
        (r"C_{2} C2", S["C2"] ** 2),
        (r"\sqrt[3]{v} \sqrt{R^2 - x^2}", v ** Rational(1, 3) * sqrt(R**2 - x**2)),
        (r"\left\{ 1 - \left[ v \right] \right\}", 1 - v),
        (r"\frac{\partial^2 \phi}{\partial x \partial z}", phi.diff(x, z)),
        (r"\left(\frac{\partial\phi}{\partial x}\right)^2", phi.diff(x) ** 2),
        (r"\partial\phi/\partial t \Big|_{z=0}", phi.diff(t).subs(z, 0)),
        (r"\phi(x, 0, t)", phi.subs(z, 0)),
        (r"\frac{d}{dx}(b) d", 2 * x / L * d),
        (r"db/dx", 2 * x / L),
        (r"dx/db", L / (2 * x)),
        (r"\int_{-d}^0 k d \, dz", sp.Integral(k * d, (z, -d, 0))),
        (r"\sum_{n=1}^{3} v^n", sp.Sum(v**n, (n, 1, 3))),
        (r"|v - |C_2||", sp.Abs(v - sp.Abs(S["C2"], evaluate=False), evaluate=False)),
        (r"$$ kh, \quad (12) $$", k * h),
    ],
)
def test_reads(text, expected):
    assert read_value(text, WORDS) == expected


def test_lines_continue_or_separate():
    text = r"\begin{aligned} x &= h \\ &\quad + H \\ &= L, \\ z &= R. \end{aligned}"
    assert [item.text for item in read(text, WORDS)] == ["x = h + H = L", "z = R"]


def test_cases():
    value = read_value(r"\begin{cases} 0 & : v \leq 1 \\ v & : v > 1 \end{cases}", WORDS)
    assert [value.subs(v, 1), value.subs(v, 3)] == [0, 3]


def test_units_settle_a_slash():
    assert read(r"v = H/2L", WORDS)[0].text == "v = H/(2*L)"
    assert read(r"h^2 = H/2L", WORDS)[0].text == "h^2 = (H/2)*L"


def test_what_units_cannot_settle_is_listed():
    with pytest.raises(ReadError, match=r"(?s)several ways.*cos\(alpha\)/2.*cos\(alpha/2\)"):
        read(r"\cos \alpha/2", WORDS)


@pytest.mark.parametrize(
    ("text", "position", "reason"),
    [
        ("k + alpah", 4, "Did you mean alpha"),
        ("h_0", 0, "h_0 is not declared"),
        ("k2", 0, "k2 is not declared"),
        ("(k + h", 0, "never closed"),
        ("(k + h]", 6, "closes no bracket"),
        ("k + * h", 4, "cannot stand here"),
        ("k +", 2, "missing"),
        (r"k \foo", 2, r"\\foo"),
        (r"\alpha^12", 7, "braces"),
        (r"\frac{\partial^2 \phi}{\partial x}", 6, "orders"),
        ("__import__('os')", 11, "not understood"),
    ],
)
def test_errors_are_located(text, position, reason):
    with pytest.raises(ReadError, match=reason) as caught:
        read(text, WORDS)
    assert caught.value.position == position
