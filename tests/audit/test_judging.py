"""No false `holds`, no false `differs`, and no verdict on too little evidence."""

import math

import pytest

from wavederive import check

ONE = "(sin(x)^2 + cos(x)^2)"


@pytest.mark.parametrize(
    ("formula", "against", "ranges"),
    [
        ("x*(1 + 1e-12)", "x", {}),
        (f"x*{ONE} + 1e-300", "x", {}),
        (f"1e60*x*{ONE} + 1", "1e60*x", {}),
        (f"x*{ONE}*(1 + exp(-900*x))", "x", {"x": (1, 2)}),
        ("x*tanh(1000*x)", "x", {"x": (1, 2)}),
        ("x*cos(1e-40*x)", "x", {}),
        ("sqrt(x^2)", "x", {"x": (-1e-6, 100)}),
        ("log(x^2)", "2*log(x)", {"x": (-2, 2)}),
        ("sqrt(x)*sqrt(y)", "sqrt(x*y)", {"x": (-1, 9), "y": (-1, 9)}),
        ("atan(y/x)", "atan2(y, x)", {"x": (-0.01, 5)}),
        ("min(x, 4.9999999)", "x", {"x": (0, 5)}),
        ("min(x, 1e30)", "x", {}),
        ("max(x, 1e-12)", "x", {}),
        ("asin(sin(x))", "x", {"x": (0, 1.5708)}),
        ("x + max(0, 1e-9 - abs(x - 2.345))", "x", {}),
        ("x + max(0, 4*x - x^2 - 3.999999)", "x", {}),
        ("x*y + max(0, 1e-4 - abs(x - 2) - abs(y - 3))", "x*y", {}),
        ("x*y + max(0, x - y - 0.9999)", "x*y", {"x": (1, 2), "y": (1, 2)}),
        (f"x*{ONE}*(1 + exp(-1e12*(x - 2)^2))", "x", {"x": (1, 5)}),
        ("np.where(abs(x - 3) < 1e-7, 0, x)", "x", {}),
        (f"x*exp({ONE} - 1) + x/(2 + ({ONE} - 1)^2)", "x", {}),
        (f"x + y*({ONE} - 1) + 1e-30", "x + 0*y", {"y": (1, 2)}),
        ("x/(x - x)", "x", {}),
        ("x^0.3333333333333333", "x^(1/3)", {}),
    ],
)
def test_a_hidden_difference_is_found(formula, against, ranges):
    finding = check(formula, against, ranges=ranges)
    assert finding.verdict == "differs"
    for name, (low, high) in ranges.items():
        assert low <= finding.witness["inputs"][name] <= high


@pytest.mark.parametrize(
    ("formula", "against", "ranges"),
    [
        ("sqrt(x^2)", "x", {}),
        ("0.1*x + 0.2*x", "0.3*x", {}),
        ("(x^2 - 1)/(x - 1)", "x + 1", {"x": (1, 2)}),
        ("log(1 - tanh(x))", "log(2) - log(1 + exp(2*x))", {}),
        ("log(1 - tanh(x))", "log(2) - log(1 + exp(2*x))", {"x": (50, 400)}),
        ("acosh(1 + 2*sinh(x)^2)", "2*x", {}),
        ("asin(x)", "atan(x/sqrt(1 - x^2))", {}),
        ("max(x, y)", "(x + y + abs(x - y))/2", {"x": (-1, 1), "y": (-1, 1)}),
        ("x*abs(x)", "sign(x)*x^2", {"x": (-3, 3)}),
        ("atan(x) + atan(1/x) + x", "pi/2 + x", {}),
        ("log(exp(exp(exp(x)))*x)", "exp(exp(x)) + log(x)", {}),
        ("x^(y + 1)/x", "x^y", {}),
        (r"\int_0^x 2t \, dt", "x^2 + 0*t", {}),
        (r"\int_0^x -t \, dt", "-x^2/2 + 0*t", {}),
    ],
)
def test_an_equal_form_holds(formula, against, ranges):
    assert check(formula, against, ranges=ranges).verdict == "holds"


def test_the_witness_can_be_recomputed():
    finding = check("cosh(k*h)", "sinh(k*h)", ranges={"k": (0.1, 1), "h": (1, 2)})
    angle = finding.witness["inputs"]["k"] * finding.witness["inputs"]["h"]
    assert finding.witness["printed"] == pytest.approx(math.cosh(angle))
    assert finding.witness["derived"] == pytest.approx(math.sinh(angle))
    assert finding.largest_error == pytest.approx(1 / math.tanh(0.1) - 1)


def test_the_method_is_stated():
    assert check("sinh(2*x)", "2*sinh(x)*cosh(x)").method == "symbolic"
    assert check("log(2*x)", "log(x) + log(2)").method == "numeric"


@pytest.mark.parametrize(
    ("formula", "against", "ranges"),
    [
        ("log(1 - x) + log(1 + x)", "log(1 - x^2)", {"x": (2, 3)}),
        ("x", f"x/({ONE} - 1)", {}),
        ("x*tanh(x)", "x*tanh(2*x)", {"x": (1e6, 1e7)}),
    ],
)
def test_too_little_evidence_is_undecided(formula, against, ranges):
    finding = check(formula, against, ranges=ranges)
    assert finding.verdict == "undecided"
    assert finding.reason


def test_a_detour_through_complex_numbers_is_stated():
    assert "not real at x=-1" in check("sqrt(x)^2", "x", ranges={"x": (-1, 1)}).notes[0]


def test_a_limit_on_the_domain_is_stated():
    assert "real at" in check("asin(x)", "atan(x/sqrt(1 - x^2))").notes[0]
