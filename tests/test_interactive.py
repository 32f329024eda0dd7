import numpy as np
import pytest
import sympy as sp

import wavederive

SCRIPT = """
from wavederive import Derivation
d = Derivation("mine", title="<b>Mine</b>")
x = d.symbol("x", "1", "a number")
y = d.let("y", x ** d.parameter("order", 2, "the power") + 1, "Why *not* <i>.")
"""


def test_every_exported_name_exists():
    assert all(getattr(wavederive, name) for name in wavederive.__all__)


def test_results_become_expressions_and_functions():
    d = wavederive.load("water_entry")
    assert sp.expand(d["added_mass"] / d["b"] ** 2 / d["rho"]) == sp.pi / 2
    assert d.function("added_mass")([1, 2], density=2) == pytest.approx([np.pi, 4 * np.pi])
    assert d.function(d["V"] / d["R"], "V", "R")(6, 3) == 2
    assert d.function("karman_circle_force")(0, 1, 1, density=1) == np.pi
    with pytest.raises(ValueError, match="half_width"):
        d.function("added_mass")(-1)
    with pytest.raises(ValueError, match="one side"):
        d.function("bernoulli")


def test_a_script_is_loaded_as_it_is_now(tmp_path):
    script = tmp_path / "mine.py"
    script.write_text(SCRIPT)
    d = wavederive.load(script)
    assert d.expression("y") == d["x"] ** 2 + 1
    script.write_text(SCRIPT.replace("+ 1", "+ 2"))
    assert wavederive.load(script, order=3).function("y")(2) == 10
    with pytest.raises(ValueError, match="no parameter"):
        wavederive.load(script, degree=3)


def test_steps_display_with_their_text_inert(tmp_path):
    (tmp_path / "mine.py").write_text(SCRIPT)
    d = wavederive.load(tmp_path / "mine.py")
    assert "x^{2}" in d.steps["y"]._repr_markdown_()
    assert not any(mark in d._repr_markdown_() for mark in ("<b>", "<i>", "*not*"))
