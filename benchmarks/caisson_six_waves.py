"""The axisymmetric-caisson paper's method on its six waves, beside linear diffraction."""

import warnings

from wavederive.generated import airy, diffraction, morison, stream_function

DEPTH, DENSITY, DRAG = 0.265, 1000.0, 1.0
# The diameters are the paper's. The heights are assumed: a 1:3 slope from 162.5 mm above the bed.
PROFILE = [(-DEPTH, 0.15625), (-0.1025, 0.15625), (0.085, 0.09375)]
WAVES = [(0.089, 1.49), (0.077, 1.55), (0.092, 1.38), (0.090, 1.70), (0.100, 1.51), (0.122, 1.65)]
HEADINGS = ("C_M at bed", "C_M at z = 0", "diffraction", "method, Airy", "method", "C_M = 2")


def case(height: float, period: float) -> tuple[float, ...]:
    """Two inertia coefficients, then the peak horizontal force in newtons by four routes."""
    diameter, inertia = diffraction.morison_section(PROFILE, period, DEPTH)
    steep = stream_function.wave(height, DEPTH, period, density=DENSITY)
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", airy.ValidityWarning)  # its failing is what is shown
        linear = airy.wave(height, DEPTH, period, density=DENSITY)
    routes = [(linear, inertia), (steep, inertia), (steep, 2.0)]
    return (
        float(inertia(-DEPTH)),
        float(inertia(0)),
        abs(diffraction.loads(PROFILE, height / 2, period, DEPTH, density=DENSITY).horizontal),
        *(morison.peak_loads(wave, diameter, DRAG, c_m).force for wave, c_m in routes),
    )


def main() -> None:
    print(f"| case | H (cm) | T (s) | {' | '.join(HEADINGS)} |")
    print("| --- " * (3 + len(HEADINGS)) + "|")
    for number, (height, period) in enumerate(WAVES, 1):
        cells = " | ".join(f"{value:#.3g}" for value in case(height, period))
        print(f"| {number} | {100 * height:.1f} | {period:.2f} | {cells} |")


if __name__ == "__main__":
    main()
