"""Linear waves on a uniform current."""

import sympy as sp
from sympy import Eq, Piecewise, Rational, cos, diff, pi, sin, sqrt, tanh
from sympy.polys.ring_series import rs_series, rs_series_inversion, rs_series_reversion

from wavederive import (
    Derivation,
    Limit,
    Root,
    between,
    derivative,
    nonnegative,
    positive,
    substitute,
    unfold,
)

from ..constants import g, rho
from . import airy_checks as checks

d = Derivation(
    "airy",
    title="Linear waves",
    problem="""
        A low, regular wave travels towards +x over a flat bed, on a uniform current. Find its
        length, its speeds, the motion and pressure under it, and its energy. z is up from still
        water, and a crest is at x = 0 when t = 0.
    """,
    assumptions=[
        "The flow is inviscid, incompressible and irrotational.",
        "The wave is low enough to apply the surface conditions at still-water level.",
        "The current is the same at every depth.",
    ],
)

h = d.symbol("h", "m", "water depth", argument="depth", valid=positive, typical=(0.1, 5000))
k = d.symbol("k", "1/m", "wavenumber", argument="wavenumber", valid=positive, typical=(0.01, 5))
omega = d.symbol(
    "omega", "rad/s", "angular frequency at a fixed point", valid=nonnegative, typical=(0.01, 20)
)
T = d.symbol(
    "T", "s", "period at a fixed point", argument="period", valid=positive, typical=(1, 20)
)
L = d.symbol("L", "m", "wavelength", argument="wavelength", valid=positive, typical=(1, 500))
H = d.symbol("H", "m", "wave height", argument="height", valid=nonnegative, typical=(0.01, 1))
U = d.symbol(
    "U",
    "m/s",
    "current, positive along the wave",
    argument="current",
    typical=(-0.4, 2),
    default=0.0,
)
x = d.symbol("x", "m", "distance along the wave", typical=(-10, 10))
z = d.symbol("z", "m", "height above still water", typical=(-h, 0))
t = d.symbol("t", "s", "time", typical=(0, 10))
phi = d.field("phi", (x, z, t), "m^2/s", "velocity potential of the wave")
eta = d.field("eta", (x, t), "m", "surface elevation")


def drifting(field: sp.Expr) -> sp.Expr:
    """The rate of change seen by an observer who drifts with the current."""
    return diff(field, t) + U * diff(field, x)


d.section("The boundary-value problem")
laplace = d.assume(
    "laplace", Eq(diff(phi, x, 2) + diff(phi, z, 2), 0), "The water neither compresses nor spins."
)
bed = d.assume("bed", Eq(diff(phi, z).subs(z, -h), 0), "No water crosses the bed.")
kinematic = d.assume(
    "kinematic",
    Eq(drifting(eta), diff(phi, z).subs(z, 0)),
    "The surface rises as fast as the water in it.",
)
bernoulli = d.assume(
    "bernoulli",
    -rho * drifting(phi) - rho * g * z,
    "Bernoulli's equation gives the pressure; the square of the wave's own velocity is dropped.",
    latex="p",
)
dynamic = d.assume(
    "dynamic",
    Eq(drifting(phi).subs(z, 0) + g * eta, 0),
    "The pressure at the surface is the atmosphere's.",
)

d.section("Separation of variables", "Try a sinusoid, and let the equations fix the rest.")
sigma = d.symbol("sigma", "rad/s", "frequency seen from the current", valid=positive)
phase = k * x - (sigma + k * U) * t
surface = d.assume("surface", H / 2 * cos(phase), "A wave of one frequency.", latex=r"\eta")

Z, above_bed, amplitude = sp.Function("Z"), sp.Symbol("s", real=True), sp.Symbol("A")
separated = sp.cancel(substitute(laplace.lhs, {phi: Z(z) * sin(phase)}) / sin(phase))
at_bed = {Z(0): 1, diff(Z(z), z).subs(z, 0): 0}
solved = sp.dsolve(separated, ics=at_bed).rhs.subs(z, above_bed)
profile = d.derive(
    "profile",
    sp.exptrigsimp(solved).subs(above_bed, z + h),
    "Laplace's equation leaves Z'' = k²Z for the variation with depth, and Z' is zero at the bed.",
    latex="Z",
)
trial = {phi: amplitude * profile * sin(phase), eta: surface}
(size,) = sp.solve(substitute(dynamic, trial), amplitude)
potential = d.derive(
    "potential",
    trial[phi].subs(amplitude, size),
    "The dynamic condition fixes the size of the potential.",
    latex=r"\phi",
)
solution = {phi: potential, eta: surface}
at_surface = substitute(kinematic, solution)
sigma_squared = sp.cancel(sigma**2 * at_surface.rhs / at_surface.lhs).replace(
    sp.sinh, lambda a: tanh(a) * sp.cosh(a)
)
dispersion = d.derive(
    "dispersion",
    Eq(sigma**2, sigma_squared),
    "The kinematic condition can hold as well only if frequency and wavenumber are related.",
)
intrinsic = d.derive(
    "intrinsic_frequency",
    sqrt(sigma_squared),
    "The positive root is the frequency that an observer who drifts with the current sees.",
    latex=r"\sigma",
)
for name, condition in (
    ("laplace", "Laplace's equation throughout the water"),
    ("bed", "the condition that no water crosses the bed"),
    ("kinematic", "the kinematic condition, so the surface moves with the water"),
    ("dynamic", "the dynamic condition, so the pressure at the surface is the atmosphere's"),
):
    d.confirm(
        f"{name}_holds",
        d[name],
        f"The solution satisfies {condition}.",
        given={field: value.subs(sigma, intrinsic) for field, value in solution.items()},
    )

d.section("Speeds")
frequency = d.derive(
    "frequency",
    -diff(phase, t).subs(sigma, intrinsic),
    "A fixed observer sees the frequency shifted by the current.",
    latex=r"\omega",
)
celerity = d.derive("celerity", frequency / k, "A crest keeps its phase.", latex="c")
group = d.derive(
    "group_velocity",
    diff(frequency, k),
    "Two close frequencies beat, and their envelope, which carries the energy, moves at dω/dk.",
    latex="c_g",
)

d.section("Solving for the wavenumber", "The dispersion relation has no inverse in closed form.")
y = d.symbol("y", "1", "relative depth kh", valid=positive, typical=(0.01, 10))
nu = d.define(
    "nu",
    omega**2 * h / g,
    "Made dimensionless, the frequency is the dispersion relation's only parameter.",
)
relation = d.derive(
    "relation",
    sigma_squared.subs(k, y / h) * h / g,
    "In still water, ν as a function of y = kh.",
    latex=r"\nu",
)
ring, square = sp.ring("w", sp.QQ)
expansion = rs_series(relation, y, 14).as_expr().subs(y, sqrt(square.as_expr()))
inverse = rs_series_reversion(ring(expansion), square, 7, square)
fit = rs_series_inversion((inverse - square**2).exquo(square), square, 6)
start = d.let(
    "start",
    sqrt(nu**2 + nu / sp.horner(fit.as_expr()).subs(square.as_expr(), nu)),
    "Write y² = ν² + ν/P(ν), which is exact in deep water, and choose the polynomial P to match "
    "the reverted series in shallow water. This is Hunt's form.",
    unit="1",
    latex="y_0",
)
k_0 = d.let(
    "k_0",
    Piecewise((0, Eq(nu, 0)), (Root(relation - nu, y, start / 2, 2 * start, start, 3) / h, True)),
    "Three Newton steps from there reach the last digit of a double.",
    meaning="wavenumber in still water",
)
long_wave_speed = d.let(
    "c_0", sp.limit(intrinsic / k, k, 0), "The longest waves are the fastest.", latex="c_0"
)
# A current that is weaker still changes no digit, and would overflow the bracket for blocking.
weakest = long_wave_speed / 10**100
k_b = d.let(
    "k_b",
    Root(group, k, sqrt(1 + U / long_wave_speed) / h, g / U**2),
    "Against a current, the frequency has a maximum where the group velocity is zero.",
    meaning="wavenumber at blocking",
)
omega_b = d.let(
    "omega_b",
    Piecewise((sp.oo, -weakest <= U), (0, long_wave_speed <= -U), (frequency.subs(k, k_b), True)),
    "No wave of a higher frequency can travel against the current: it is blocked.",
    meaning="highest frequency that the current lets through",
)
k_U = d.let(
    "k_U",
    Piecewise(
        (k_0, Eq(omega, 0) | (abs(U) <= weakest)),
        (Root(frequency - omega, k, 0, 2 * k_0, k_0), U > 0),
        (Root(frequency - omega, k, 0, k_b, k_0), True),
    ),
    "A following current lengthens the wave and an opposing one shortens it. Of the two roots "
    "against a current, the longer is the one that arrives from still water.",
    meaning="wavenumber",
)
highest = d.kernel(
    "highest_frequency", omega_b, "The frequency at which a current blocks.", arguments=(h, U)
)()
unblocked = Limit(
    omega <= highest,
    "the wave is blocked: this opposing current passes no frequency above {most} rad/s",
    most=highest,
)
wavenumber = d.emit(
    "wavenumber",
    k_U,
    "The wavenumber of a linear wave.",
    arguments=(omega, h, U),
    requires=[unblocked],
    edges=[{U: 0, h: depth} for depth in (Rational(1, 10), 1, 10, 5000)] + [{omega: 0}],
    check=checks.wavenumber_by_collocation,
)
still_wavenumber = d.kernel(
    "still_wavenumber", k_0, "The wavenumber with no current.", arguments=(omega, h)
)
d.emit(
    "group_speed",
    Piecewise((long_wave_speed + U, Eq(omega, 0)), (group.subs(k, wavenumber()), True)),
    "The speed at which a linear wave's energy passes a fixed point.",
    arguments=(omega, h, U),
    requires=[unblocked],
    edges=[{U: 0}, {omega: 0}],
    check=checks.group_speed_by_differences,
)

d.section("Evanescent modes", "Near a structure there are also motions that decay with distance.")
kappa = d.symbol("kappa", "1/m", "decay rate of an evanescent mode", valid=positive)
n = d.symbol(
    "n",
    "1",
    "mode number",
    argument="mode",
    valid=between(1, sp.oo, "[)", integer=True),
    typical=(1, 8),
)
evanescent = d.derive(
    "evanescent_dispersion",
    Eq(omega**2, sigma_squared.subs(k, sp.I * kappa)),
    "An imaginary wavenumber also solves the problem.",
)
delta = d.symbol("delta", "1", "shortfall of κh from nπ", valid=positive, typical=(0.01, 1.5))
shifted = sp.expand(evanescent.rhs.subs(kappa, (n * pi - delta) / h) * h / g)
tangent = sp.cancel(nu * sp.tan(delta) / shifted)
kappa_n = d.let(
    "kappa_n",
    (n * pi - Root(delta - sp.atan(tangent), delta, 0, pi / 2, sp.atan(nu / (n * pi)))) / h,
    "Each branch of the tangent holds one root, less than π/2 short of nπ. Solving for that "
    "shortfall keeps clear of the tangent's poles.",
    meaning="decay rate of the mode",
)
evanescent_wavenumber = d.emit(
    "evanescent_wavenumber",
    kappa_n,
    "The decay rate of an evanescent mode, a root of ω² = −gκ tan κh.",
    arguments=(omega, h, n),
    check=checks.evanescent_by_collocation,
)

d.section("Motion, pressure and energy")
theta = d.define(
    "theta", phase, "The wave depends on x and t only through its phase, which is zero at a crest."
)


def by_phase(field: sp.Expr) -> sp.Expr:
    return field.subs(phase, theta)


u = d.let("u", by_phase(U + diff(potential, x)), "Velocity is the gradient of the potential.")
w = d.let("w", by_phase(diff(potential, z)), "So is its vertical part.")
local = [
    d.let(f"{v}_t", by_phase(derivative(v, t)), "The acceleration at a fixed point.")
    for v in (u, w)
]
total = [
    d.derive(
        f"{v}_total",
        rate + u * by_phase(derivative(v, x)) + w * by_phase(derivative(v, z)),
        "A particle also accelerates by moving to where the flow is different.",
    )
    for v, rate in zip((u, w), local, strict=True)
]
pressure = d.derive(
    "pressure",
    by_phase(sp.Add(*map(sp.factor_terms, substitute(bernoulli, solution).as_independent(H)))),
    "Bernoulli's equation: a hydrostatic part, and a wave part that fades with depth.",
    latex="p",
)


def mean(field: sp.Expr) -> sp.Expr:
    return sp.integrate(sp.expand(by_phase(field)), (theta, 0, 2 * pi)) / (2 * pi)


potential_energy = d.derive(
    "potential_energy",
    mean(sp.integrate(rho * g * z, (z, 0, surface))),
    "The work done in lifting water from the troughs to the crests, per unit area.",
    latex="E_p",
)
kinetic_energy = d.derive(
    "kinetic_energy",
    mean(rho / 2 * (potential * diff(potential, z)).subs(z, 0))
    .subs(sigma, intrinsic)
    .replace(tanh, lambda a: sp.sinh(a) / sp.cosh(a)),
    "By Green's identity the integral of the squared velocity is one of φ ∂φ/∂z along the surface.",
    latex="E_k",
)
energy = d.derive(
    "energy",
    potential_energy + kinetic_energy,
    "The potential and kinetic energies are equal, so the total is twice either.",
    latex="E",
)

d.section("Where the theory ends")
length = d.define(
    "length",
    2 * pi / k,
    "The wave repeats over the distance in which its phase changes by 2π.",
    latex=r"\lambda",
)
ratio = length / h


def cubic(*coefficients: str) -> sp.Expr:
    return sum(Rational(c) * ratio**power for power, c in enumerate(coefficients))


breaking_height = d.empirical(
    "breaking_height",
    h
    * cubic("0", "0.141063", "0.0095721", "0.0077829")
    / cubic("1", "0.0788340", "0.0317567", "0.0093407"),
    "Fenton's 1990 fit to Williams's computed highest waves.",
    latex="H_b",
)
ursell = d.define(
    "ursell",
    H * length**2 / h**3,
    "Ursell's number weighs nonlinearity, H/h, against dispersion, (h/λ)². Linear theory "
    "needs it to be small.",
    latex="Ur",
)

constants = (H, h, k, U, g, rho)
on_shell = {sigma: intrinsic}
for name, (coordinates, result) in {
    "elevation": ((x, t), by_phase(surface)),
    "velocity": ((x, z, t), {"u": u, "w": w}),
    "acceleration": ((x, z, t), dict(zip("uw", local, strict=True))),
    "total_acceleration": ((x, z, t), dict(zip("uw", total, strict=True))),
    "pressure": ((x, z, t), pressure),
}.items():
    d.kernel(
        f"wave_{name}",
        result,
        f"The wave's {name.replace('_', ' ')}.",
        arguments=(*coordinates, *constants),
        where=on_shell,
        edges=[{z: -Rational(1, 2), h: 5000, k: 5}] if z in coordinates else [],
    )
d.kernel(
    "from_period",
    wavenumber(),
    "The wavenumber for a period.",
    arguments=(T, h, U),
    where={omega: 2 * pi / T},
    requires=[unblocked],
)
d.kernel("from_wavelength", sp.solve(unfold(length) - L, k)[0], "The wavenumber.", arguments=(L,))
summary = {
    "wavelength": length,
    "period": 2 * pi / frequency,
    "celerity": celerity,
    "group_speed": group,
    "crest": by_phase(surface).subs(theta, 0),
    "trough": by_phase(surface).subs(theta, pi),
    "energy": energy,
}
d.kernel(
    "wave_summary",
    summary,
    "The numbers that describe a wave.",
    arguments=constants,
    requires=[
        Limit(group > 0, "the wave is blocked: the opposing current outruns its group speed"),
        Limit(2 * h > H, "height must be less than twice the depth, or the trough is dry"),
    ],
    warns=[
        Limit(
            breaking_height >= H,
            "height is past the breaking height of {most} m",
            most=breaking_height,
        ),
        Limit(
            ursell <= 40,
            "linear theory is poor at an Ursell number HL²/d³ of {ursell}, above 40; "
            "use the cnoidal or stream-function wave",
            ursell=ursell,
        ),
    ],
)
d.algorithm(
    "wave",
    "A linear wave, from its period or its wavelength.",
    template="airy_wave",
    arguments=(H, h, T),
    keywords=(L, U, g, rho),
    optional=(T, L),
    returns="Wave",
    results=summary,
    notes="""A wave that the current blocks is refused. One past breaking, or with an Ursell number
        above 40, warns. The energy is that of the wave's own motion, without the current's.""",
    check=checks.wave_by_differences,
)
