import pytest

SCRIPT = """
import sympy as sp
from wavederive import Derivation, positive, reference

d = Derivation("{name}", title="A power")
x = d.symbol("x", "1", "a number", valid=positive, typical=(1, 3))
order = d.parameter("order", 2, "the power")
power = d.derive("power", (x + 1) ** order, "A power.")
check = reference(rtol=1e-12)(lambda x: (x + 1) ** order)
d.emit("f", power, "A power.", arguments=[x], check=check)
"""


@pytest.fixture
def project(tmp_path):
    """A folder with two quick derivations, `one` and `two`. Calling it edits a file."""
    (tmp_path / "derivations" / "papers").mkdir(parents=True)
    for name in ("one", "two"):
        (tmp_path / "derivations" / f"{name}.py").write_text(SCRIPT.format(name=name))

    def edit(path, old, new):
        text = (tmp_path / path).read_text()
        assert old in text
        (tmp_path / path).write_text(text.replace(old, new))

    return edit
