import pytest

from wavederive import check

SERIES = "1 + 12*x - 345*x^2 + 6789*x^3"


@pytest.mark.parametrize(
    ("formula", "against", "repair", "repaired"),
    [
        ("1 + 12*x + 345*x^2 + 6789*x^3", SERIES, "+345 should be -345", SERIES),
        ("1 + 12*x - 354*x^2 + 6789*x^3", SERIES, "-354 should be -345", SERIES),
        ("1 + 12*x - 345*x^2 + 689*x^3", SERIES, "+689 should be +6789", SERIES),
        ("1 + 12*x - 345*x^2 + 6789*x^4", SERIES, "x^4 should be x^3", SERIES),
        ("1 + 12*x + 6789*x^3", SERIES, "- 345*x^2", "1 + 12*x + 6789*x^3 - 345*x^2"),
        ("ρgH³/8", "rho*g*H^2/8", "H³ should be H²", "ρgH²/8"),
        ("x − y", "x + y", "−y should be +y", "x + y"),
        (r"\frac{g H}{8}", "g*H^2/8", "H should be H^2", r"\frac{g H^2}{8}"),
        (r"\frac{g H^2}{8}", "rho*g*H^2/8", r"\rho", r"\rho \frac{g H^2}{8}"),
        (r"a\sinh(kh)", "a*cosh(k*h)", r"\sinh should be \cosh", r"a\cosh(kh)"),
        (r"\tanh(kH) H", "tanh(k*h)*H", "H should be h", r"\tanh(kh) H"),
        (r"\tan x", "tan(x)^2", r"\tan^2 x", r"\tan^2 x"),
        (r"x^2 + y", "x^12 + y", "x^2 should be x^12", r"x^12 + y"),
        ("a*b*c/(a + b)", "a*b/(a + b) + 0*c", "*c should be left out", "a*b/(a + b)"),
        ("a + b/c - d", "(a + b)/(c - d)", None, None),
        ("a/b + c + d", "a/(b + c + d)", "b + c + d should be (b + c + d)", "a/(b + c + d)"),
        ("sqrt(a + b) + c*a", "sqrt(a + b + c*a)", "should be", "sqrt(a + b + c*a)"),
        ("a*(b - c)/(a + b)", "a*b - c/(a + b)", "(b - c) should be b - c", "a*b - c/(a + b)"),
        ("a/(1 + b) + b^2", "b/(1 + a) + a^2", "a should be b", "b/(1 + a) + a^2"),
        ("cos(k*(h))", "cos(k*(z + h))", "h should be h + z", "cos(k*(h + z))"),
        ("x/(1 - x)", "x/(1 - x)^7", "(1 - x)^7", "x/(1 - x)^7"),
        ("2.5d0*DSINH(X)", "5*cosh(x)/2", "DSINH should be DCOSH", "2.5d0*DCOSH(X)"),
        ("3.0d0*x + 1", "4*x + 1", "3.0d0 should be 4.0d0", "4.0d0*x + 1"),
        ("y = 3/8*pow(x, 2);", "3*x^2/8", "integer division", "y = 3.0/8*pow(x, 2);"),
        ("double y = g*x;", "g*x^2", "pow(x, 2)", "double y = g*pow(x, 2);"),
        ("=x*COS(x)", "pi*x*cos(x)", "PI()", "=PI()*x*COS(x)"),
        ("s = np.cosh(x)\ny = 1/s", "1/cosh(2*x)", "on line 1", "s = np.cosh(2*x)\ny = 1/s"),
        ("3.1416*r^2", "pi*r^2", "rounding, by 2.3e-06", "pi*r^2"),
        ("0.707*x + 0.333", "x/sqrt(2) + 1/3", "rounding", "(sqrt(2)/2)*x + (1/3)"),
        ("22/7*r^2", "pi*r^2", "22/7 should be pi", "pi*r^2"),
        ("0.1667*x", "x/6", "rounding, by 2.0e-04", "(1/6)*x"),
        ("y = 2*x = x*2", "3*x", "2 should be 3", "y = 3*x = x*3"),
    ],
)
def test_the_smallest_edit_is_found_in_the_users_terms(formula, against, repair, repaired):
    finding = check(formula, against)
    assert (finding.verdict, finding.repaired) == ("differs", repaired)
    if repaired:
        assert repair in finding.repair
        assert check(repaired, against).verdict == "holds"


def test_each_wrong_coefficient_and_the_first_order_are_named():
    finding = check("1 + 4*x + 5*x^2 + 4*x^3 - 3*x^4", "(1 + x)^4")
    assert "+5 should be +6" in finding.repair
    assert "-3*x^4" in finding.repair
    assert finding.repair.endswith("the first order that is off is x^2")
    assert "x^4 is -3 and should be 1" in finding.reason


def test_a_series_is_held_against_the_standards_own():
    wrong = check("x - x^3/6 + x^5/102 + ...", "sin(x)")
    assert (wrong.verdict, wrong.repaired) == ("differs", "x - x^3/6 + x^5/120 + ...")
    right = check(wrong.repaired, "sin(x)", ranges={"x": (0, 1)})
    assert right.verdict == "approximates"
    assert right.error == pytest.approx(2.3e-4, rel=0.05)
    assert "off is x^7" in right.reason
    assert check("x - x^3/6", "sin(x)").verdict == "differs"


def test_with_no_small_edit_the_derived_form_is_shown():
    finding = check("exp(x)/(3 + x)", "atan(x^2) - 7*log(x)")
    assert finding.repair is None
    assert "no small edit" in repr(finding)
    assert "atan(x**2)" in repr(finding)
