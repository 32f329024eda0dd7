"""Audit files: every verdict, the forms that people save them in, and their faults."""

import pytest

from wavederive.audit.file import load_paper
from wavederive.audit.paper import audit_paper
from wavederive.catalogue import Catalogue

HEAD = """format = 1
citation = "Müller, on waves"
derivations = ["airy"]

[symbols]
H = "H"
g = "g"
rho = "rho"
k = "k"
d = "h"
sigma = "sigma"
phi = "phi"
x = "x"
z = "z"
"""
ENTRIES = {
    "holds": r"""latex = 'E = \rho g H^2/8'
against = "energy" """,
    "holds equation": r"""latex = '\frac{\sigma^2}{g} = k \tanh kd'
against = "dispersion" """,
    "holds field": r"""latex = '\frac{\partial^2\phi}{\partial x^2} = -∂²φ/∂z²'
against = "laplace" """,
    "holds code": """latex = 'A = 0.5D0*H; E = RHO*G*A**2/2'
syntax = "fortran"
against = "airy.energy" """,
    "differs": r"""latex = 'E = \rho g H^2/6'
against = "energy" """,
    "differs field": r"""latex = '\frac{\partial^2\phi}{\partial x^2} = ∂²φ/∂z²'
against = "laplace" """,
    "differs erratum": r"""latex = 'E = \rho g H d'
against = "energy"
correction = 'E = \rho g H^2/8' """,
    "differs miscorrected": r"""latex = 'E = \rho g H^2'
against = "energy"
correction = 'E = \rho g H^2/4' """,
    "differs units": """latex = 'H = k d^3'
kind = "definition" """,
    "approximates": r"""latex = '\sigma = k\sqrt{gd}'
against = "intrinsic_frequency"
kind = "approximation"
ranges = { k = ["0.01/h", "0.3/h"] }""",
    "defines": """latex = 'H = k d^2'
kind = "definition" """,
    "empirical": """latex = 'H = 0.78 d'
kind = "empirical" """,
    "illegible": """latex = 'H = ?'
kind = "illegible"
note = "A blot." """,
    "undecided": """latex = 'E = q'
against = "energy" """,
}
CLAIMS = """
[[claim]]
label = "holds"
text = "A 2 m wave holds 5.03 kJ/m²."
printed = "5.03"
compute = "energy/1000"
at = { H = 2 }

[[claim]]
label = "differs"
text = "An 8 s wave in 10 m of water is 75 m long."
printed = "75"
compute = "length"
let.length.call = "airy.wave"
let.length.arguments = { height = 1, depth = 10, period = 8 }
let.length.field = "wavelength"

[[claim]]
label = "holds inequality"
text = "Energy is slower than the crests."
statement = "group_velocity <= celerity"
"""


def entry(label):
    return f'\n[[equation]]\nlabel = "{label}"\n{ENTRIES[label]}\n'


@pytest.fixture(scope="module")
def results(tmp_path_factory):
    path = tmp_path_factory.mktemp("paper") / "mine.toml"
    path.write_text(HEAD + "".join(map(entry, ENTRIES)) + CLAIMS, encoding="utf-8")
    audit = audit_paper(path, Catalogue())
    return {result.label: result for result in audit.equations}, audit.claims


def test_every_verdict_is_computed(results):
    for result in (*results[0].values(), *results[1]):
        assert result.finding.verdict == result.label.split()[0], result


def test_only_a_verified_correction_closes_a_difference(results):
    still_open = {label for label, result in results[0].items() if result.is_open}
    assert still_open == {
        "differs",
        "differs field",
        "differs miscorrected",
        "differs units",
        "undecided",
    }
    assert results[0]["differs erratum"].as_json()["erratum"]


def test_repairs_and_errors_are_reported(results):
    assert results[0]["differs"].finding.repaired == r"E = \rho g H^2/8"
    assert "-" in results[0]["differs field"].finding.repaired
    assert results[0]["approximates"].finding.error == pytest.approx(0.0148, rel=0.01)
    assert results[1][1].finding.witness["derived"] == pytest.approx(70.898, abs=1e-3)


@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
def test_a_file_reads_the_same_however_it_is_saved(tmp_path, encoding, line_end):
    text, path = HEAD + entry("holds") + CLAIMS, tmp_path / "mine.toml"
    path.write_bytes(text.encode())
    expected = load_paper(path)
    path.write_bytes(text.replace("\n", line_end).encode(encoding))
    assert load_paper(path) == expected


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        (r"'E = \rho g H^2/8'", r'"E = \rho g"', r"line 18: .*\\rho for an escape.*single quotes"),
        (r"'E = \rho g H^2/8'", r'"\tanh x"', r"line 18: .*\\tanh for an escape"),
        (r"'E = \rho g H^2/8'", r'"""\sqrt{g}"""', r"line 18: .*\\sqrt for an escape"),
        (r"'E = \rho g H^2/8'", "'x' + 1'", "line 18: .*three single quotes"),
        ('"energy"', "“energy”", "line 19: .*straight quotes"),
        ('"energy"', "energy", "line 19: .*in quotes"),
        ("against", "agianst", "line 19, equation holds: .*Did you mean against"),
        ("citation", "citaton", "line 2: .*Did you mean citation"),
        ('d = "h"', 'd = { units = "m" }', "line 10: symbol d: .*Did you mean unit"),
        ('against = "energy"', 'kind = "definiton"', "line 19.*Did you mean definition"),
        ('against = "energy"', "against = 2", "line 19.*must be text"),
        ('label = "holds"', "", "line 16, equation number 1: .*'label' is missing"),
        ("[[equation]]", "[equation]", r"headed \[\[equation\]\]"),
        ("format = 1", "format = 2", "is format 2"),
        ("format = 1", "", "states no format"),
    ],
)
def test_a_fault_gets_its_line_and_its_cure(tmp_path, old, new, message):
    path = tmp_path / "mine.toml"
    path.write_text((HEAD + entry("holds")).replace(old, new), encoding="utf-8")
    with pytest.raises(ValueError, match=message):
        load_paper(path)


def test_a_doubled_backslash_and_a_real_escape_are_kept(tmp_path):
    path = tmp_path / "mine.toml"
    extra = 'note = "One.\\nTwo \\u03c1"  # "\\frac"\n'
    path.write_text(
        HEAD + entry("holds").replace(r"'E = \rho g H^2/8'", r'"\\rho"') + extra, "utf-8"
    )
    (equation,) = load_paper(path).equation
    assert (equation.latex, equation.note) == (r"\rho", "One.\nTwo ρ")
