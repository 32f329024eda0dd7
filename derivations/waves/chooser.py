"""Which wave theory is good enough."""

import sympy as sp
from sympy import pi, sqrt

from wavederive import Derivation, Option, between, positive, unfold

from . import airy
from . import chooser_checks as checks
from .airy import H, T, h, k

d = Derivation(
    "chooser",
    title="Choosing a wave theory",
    problem="""
        Given a wave, find which theories describe it well enough. Each theory's wave is measured
        against the stream-function wave, which solves the full equations.
    """,
    assumptions=[
        "The reference wave is exact; its own residual is far below any error of interest.",
        "Two waves are compared at equal phases, so a wrong wavelength is counted only once.",
    ],
)

d.section(
    "The rule of thumb",
    """Stokes's series needs a wave that is short for its height, and the cnoidal series one that is
    long. The Ursell number tells them apart, but needs the wavelength, which needs a theory.""",
)
L_0 = d.let(
    "L_0",
    2 * pi / sp.solve(sp.limit(airy.sigma_squared, h, sp.oo) - (2 * pi / T) ** 2, k)[0],
    "The length of a linear wave in deep water.",
)
long_wave = d.derive(
    "long_wavelength",
    unfold(airy.long_wave_speed) * T,
    "Its length in shallow water, which is where the question arises.",
    latex="L",
)
ursell = d.let(
    "ursell",
    unfold(airy.ursell).subs(k, 2 * pi / long_wave),
    "With that length the Ursell number needs only the period. The two series change places "
    "near 25.",
    latex="U_r",
)
d.kernel("ursell_number", ursell, "The Ursell number from the period.", arguments=(H, h, T))

d.section(
    "Measuring instead",
    """A rule cannot say how wrong a theory is. So the celerity, the surface, and the velocity and
    acceleration at every wet point are each held against the reference, and the worst counts.""",
)
gap_x, gap_z = (d.symbol(f"Delta_{n}", "1", f"difference in the {n} part") for n in "xz")
scale = d.symbol("S", "1", "largest size of the quantity in the reference", valid=positive)
error = d.define(
    "e",
    sqrt(gap_x**2 + gap_z**2) / scale,
    "An error is relative to the largest value in the wave, not to the local one, which may be "
    "zero. For the surface that is the height, and for the velocity it leaves out the current.",
)
d.kernel("error", error, "A relative error.", arguments=(gap_x, gap_z, scale))

reference = Option("reference", "Any", "the wave to measure against, from stream_function")
errors = {
    name: d.symbol(f"e_{name}", "1", meaning)
    for name, meaning in {
        "celerity": "relative error in the speed of the crests",
        "elevation": "largest error in the surface, over the height",
        "velocity": "largest error in the velocity, over the wave's largest velocity",
        "acceleration": "largest error in the local acceleration, over its largest value",
    }.items()
}
d.algorithm(
    "errors",
    "How far one theory's wave is from the reference.",
    template="chooser_errors",
    arguments=(Option("wave", "Any", "the same wave by another theory"), reference),
    returns="Errors",
    results=errors,
    check=checks.known_errors,
)
tolerance = d.symbol(
    "tolerance",
    "1",
    "largest error that is adequate",
    valid=between(0, 1, "(]", hint="a fraction, not a percentage"),
    default=0.05,
)
d.algorithm(
    "choose",
    "Which theories are adequate for a wave, by their measured errors.",
    template="chooser_choose",
    arguments=(
        reference,
        Option("theories", "Any", "a list of wave modules, or a dict of wave functions by name"),
        tolerance,
    ),
    returns="Choice",
    results={
        "best": d.symbol("best", "1", "the adequate theory with the least error, or None"),
        "adequate": d.symbol("adequate", "1", "every adequate theory, the best first"),
        "errors": d.symbol("measured", "1", "the errors of each theory that gives a wave"),
        "notes": d.symbol("notes", "1", "what each theory warned of, or why it refused"),
        "ursell": d.symbol("Ur", "1", "the Ursell number gHT²/d²"),
    },
    notes="""Each theory is asked for the reference's height, depth, period and current. It is
        adequate if all four of its errors are within the tolerance. Print the result for a
        table.""",
    check=checks.known_choice,
)
