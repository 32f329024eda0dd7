"""The air pocket, continued: a pocket that leaks, and the solvers for both kinds."""

import sympy as sp
from sympy import Eq, Piecewise, Rational, diff, exp, sqrt
from sympy.codegen.cfunctions import expm1, log1p

from wavederive import Limit, integrate_until, nonnegative, positive

from ..constants import p_atm, rho
from . import air_pocket_checks as checks
from .air_pocket import (
    B,
    C_d,
    D,
    V,
    d,
    epsilon,
    excess,
    first_integral,
    gamma,
    heats,
    k,
    rho_a,
    sealed,
    t,
    u,
    xi,
)

d.section("The leak", "The air's state is measured against the atmosphere's.")
T = d.symbol("T", "1", "temperature in the pocket", valid=positive, typical=(0.9, 2))
T_0 = d.symbol("T_0", "1", "temperature upstream of the leak", valid=positive, typical=(1, 2))
T_j = d.symbol("T_j", "1", "temperature in the jet", valid=positive, typical=(0.8, 1))
q = d.symbol("q", "1", "speed of a free jet, outwards, over the speed of sound", typical=(0.1, 2))
density = d.derive(
    "density",
    1 / sp.solve((1 + excess) * xi - T, xi)[0],
    "Temperature is pressure over density, so the adiabatic law makes each a power of it.",
    latex=r"\rho",
)
compression = d.derive(
    "compression",
    1 + excess.subs(xi, 1 / density),
    "Putting that density into the adiabatic law gives the pressure at a temperature.",
    latex="P",
)
jet = d.assume(
    "jet",
    sqrt(2 * (T_0 - T_j) / (heats - 1)),
    "The jet turns heat into motion, by the energy equation of steady flow.",
    latex="v",
)
flux = d.derive(
    "flux",
    density.subs(T, T_j) * jet,
    "The jet's density times its speed is the mass that it carries through unit area.",
    latex="f",
)
throat = d.derive(
    "throat",
    sp.solve(sp.factor(diff(flux**2, T_j)), T_j)[0],
    "The flux is greatest when the jet is sonic. A lower pressure downstream draws no more: the "
    "leak is choked.",
    latex="T_j",
)
Lambda = d.let(
    "Lambda",
    epsilon * C_d * sqrt(gamma * p_atm / rho_a) / V,
    "A second number measures the leak: the volume that a sonic jet would carry, over the volume "
    "that the slug sweeps.",
    meaning="leakage number",
    unit="1",
    valid=nonnegative,
    typical=(0.01, 1),
)
f = d.symbol("f", "1", "flux of mass out through the leak")
warming = sp.Symbol("T_t")
mass = density * xi
balance = diff(mass, T) * warming - diff(mass, xi) * u + Lambda * f
temperature_rate = d.derive(
    "temperature_rate",
    sp.factor_terms(sp.expand(sp.solve(balance, warming)[0])),
    "The pocket loses the mass that leaks, while its thickness falls at the rate u.",
    latex=r"\frac{dT}{dt}",
)
energy = first_integral.lhs - first_integral.rhs
braking = d.derive(
    "braking",
    (diff(energy, xi) * u / diff(energy, u)).subs(xi, 1 / density),
    "Newton's law is as before.",
    latex=r"\frac{du}{dt}",
)

d.section(
    "A clock that slows at the hard places",
    """
    The flux goes as the root of the pressure, so its slope is infinite where a pulse starts and
    ends, and the rate of T is infinite where the pocket closes. Take the jet's speed q in place of
    T and the logarithm of ξ in place of ξ, and step in σ, where dt = ξ |q| dσ. Every rate is then
    smooth, but for the changes of law where the jet chokes or turns round.
    """,
)
clock = d.symbol("theta", "1", "time, in units of D/V", typical=(0.1, 2))
gap = d.symbol("ell", "1", "logarithm of ξ", typical=(-2, 0), latex=r"\ell")
ends = {"out": (1, {T_0: T, T_j: 1}), "in": (-1, {T_0: 1, T_j: T})}
laws, sonic, pressures = {}, {}, {}
for way, (sign, sides) in ends.items():
    free = sp.solve(jet.subs(sides) ** 2 - q**2, T)[0]
    heat = d.let(
        f"T_{way}",
        free,
        f"The pocket's temperature while air flows {way}.",
        valid=positive,
        latex=rf"T_\mathrm{{{way}}}",
    )
    pressures[way] = d.let(
        f"P_{way}",
        expm1(compression.exp * log1p(free - 1)),
        "Its pressure above the atmosphere's, in a form that keeps its digits when q is small.",
        latex=rf"P_\mathrm{{{way}}}",
    )
    sonic[way] = sign * jet.subs(sides).subs(T, sp.solve((T_j - throat).subs(sides), T)[0])
    fluxes = {
        "free": (flux / jet).subs(sides) * q,
        "choked": sign * flux.subs(T_j, throat).subs(sides),
    }
    tick = xi * sign * q
    for form, leak in fluxes.items():
        rate = sp.expand(temperature_rate.subs(f, leak) * tick / diff(free, q)).subs(T, heat)
        laws[form, way] = {
            q: d.derive(
                f"{form}_{way}flow",
                rate,
                f"A {form} jet that flows {way}.",
                latex=r"\frac{dq}{d\sigma}",
            ),
            u: (braking.subs(compression, 1 + pressures[way]) * tick).subs(xi, exp(gap)),
            gap: -u * tick / xi,
            clock: tick.subs(xi, exp(gap)),
        }

trapped = {q: 0, u: 1, gap: 0, clock: 0}
closed = gap < -28  # under a millionth of a millionth of its thickness is left
choked = q > sonic["out"]
squeezing = [(laws["choked", "out"], choked), (laws["free", "out"], True)]
falling = (choked & (laws["choked", "out"][q] < 0)) | (~choked & (laws["free", "out"][q] < 0))
# With no leak there is nothing to integrate: both events hold at once, and every result is zero.
no_leak = Eq(Lambda, 0)
top = integrate_until(falling | closed | no_leak, squeezing, trapped)
end = integrate_until((q < 0) | closed | no_leak, squeezing, top)
q_top = d.let(
    "q_top",
    top[q],
    "Follow the slug until the pressure stops rising. The jet is fastest then.",
    latex="q_p",
)
t_end = d.let(
    "t_end",
    end[clock],
    "The pulse ends when the pressure is the atmosphere's again, or when the pocket closes.",
    latex="t_e",
)
u_end = d.let("u_end", end[u], "The slug then has this speed.", latex="u_e")
gap_end = d.let(
    "gap_end", end[gap], "A pocket that leaks freely closes before then.", latex=r"\ell_e"
)
leaking = d.kernel(
    "leaking",
    {
        "peak": q_top,
        "duration": t_end,
        "impulse": 1 - u_end,
        "contact_speed": Piecewise((u_end, closed.subs(gap, gap_end)), (0, True)),
    },
    "A leaking pocket's first pulse, in the piston's own units; the peak is that of q.",
    arguments=(B, Lambda),
    typical={B: (0.03, 3), Lambda: (0.01, 0.5)},
    edges=[{B: 0.5, Lambda: 1.5}, {B: 1, Lambda: 0}],
)

d.section("The solvers", "Back in SI units.")
jet_peak, leak_duration, leak_impulse, leak_contact = leaking(B, Lambda)
q_p = d.let("q_p", jet_peak, "The jet's greatest speed, or zero if there is no leak.")
t_leak = d.let(
    "t_leak",
    leak_duration,
    "Following the slug gives the length of a leaking pocket's pulse, in the piston's units.",
    latex="t_e",
)
lost = d.let("lost", leak_impulse, "The speed that its slug loses.", latex=r"\Delta u")
sealed_peak, sealed_duration = sealed(B)
leak_peak = d.steps["P_out"].expression.subs(q, q_p)
peak = d.let(
    "peak",
    p_atm * Piecewise((sealed_peak, Eq(q_p, 0)), (leak_peak, True)),
    "With a leak the peak follows from the jet's greatest speed; with none it is the sealed "
    "piston's.",
    meaning="greatest pressure above the atmosphere's",
    latex="p_p",
)
duration = d.let(
    "duration",
    D / V * Piecewise((sealed_duration, Eq(t_leak, 0)), (t_leak, True)),
    "The piston's unit of time is D/V, which turns the length of either pulse into seconds.",
    meaning="time for which the pressure stays above the atmosphere's",
    latex=r"\tau",
)
impulse = d.let(
    "impulse",
    rho * k * V * Piecewise((1 - min(sp.solve(energy.subs(xi, 1), u)), Eq(lost, 0)), (lost, True)),
    "The impulse is the momentum lost. A sealed pocket throws the slug back as fast as it came.",
    meaning="integral of the pressure over that time",
    unit="Pa*s",
    latex="i",
)
contact = d.let(
    "contact_speed",
    V * leak_contact,
    "If the pocket closes, the water strikes the wall itself.",
    meaning="speed at which the water reaches the wall; zero if the air turns it back",
    latex="V_c",
)


def cushioned(contact_speed: sp.Expr, speed: sp.Expr) -> Limit:
    return Limit(
        contact_speed <= speed / 2,
        "the air escapes before it has halved the water's speed: the water strikes the wall at "
        "{speed} m/s, and that blow is left out",
        speed=contact_speed,
    )


def brief(pulse: sp.Expr, crossing: sp.Expr) -> Limit:
    return Limit(
        pulse <= 10 * crossing,
        "the leak is near critical damping: the water creeps on, and the duration of {time} s is "
        "mostly a faint tail",
        time=pulse,
    )


pocket = (k, D, V, epsilon, C_d, rho_a)
impact = d.emit(
    "impact",
    {"peak": peak, "duration": duration, "impulse": impulse, "contact_speed": contact},
    "The first pulse of pressure in an air pocket.",
    arguments=pocket,
    warns=[cushioned(contact, V), brief(t_leak * D / V, D / V)],
    edges=[{epsilon: 0}, {epsilon: 0, V: Rational(1, 1000)}],
    notes="A sealed pocket is solved by its first integral, and a leaking one by integration. If "
    "the pocket empties, the pulse ends there.",
    check=[checks.pulse_by_integration, checks.sealed_by_integration],
)

breathing = [
    (laws["choked", "out"], choked),
    (laws["free", "out"], q >= 0),
    (laws["free", "in"], q >= sonic["in"]),
    (laws["choked", "in"], True),
]
age = d.symbol("age", "1", "time asked for, in units of D/V", typical=(0.01, 0.5))
now = integrate_until((clock >= age) | closed, breathing, trapped)
q_now = d.let("q_now", now[q], "For a history, stop at the time asked for.", latex="q(t)")
gap_now = d.let("gap_now", now[gap], "The pocket may have closed by then.", latex=r"\ell(t)")
emptied = closed.subs(gap, gap_now)
outwards, inwards = (d.steps[f"P_{way}"].expression.subs(q, q_now) for way in ends)
swinging = d.kernel(
    "swinging",
    {
        "pressure": Piecewise((0, emptied), (outwards, q_now >= 0), (inwards, True)),
        "emptied": Piecewise((1, emptied), (0, True)),
    },
    "The pressure in atmospheres at any time, and whether the pocket has closed.",
    arguments=(age, B, Lambda),
    typical={B: (0.3, 3), Lambda: (0.01, 0.5)},
    edges=[{age: 5, B: 1.5, Lambda: 0.05}, {age: 3, B: 2, Lambda: 3}],
)
pressure_now, emptied_now = swinging(V * t / D, B, Lambda)


def still_open(has_emptied: sp.Expr) -> Limit:
    return Limit(
        has_emptied < 1,
        "the pocket has emptied by this time and the water has reached the wall, where the model "
        "ends; zero is returned",
    )


d.emit(
    "pressure",
    p_atm * pressure_now,
    "The pressure in an air pocket at any time, above the atmosphere's.",
    arguments=(t, *pocket),
    warns=[still_open(emptied_now)],
    typical={t: (0, D / V / 10)},
    edges=[{t: -1}, {t: D / V, epsilon: 0}],
    notes="Zero before the air is trapped. After the first pulse the slug swings to and fro, for "
    "ever if the pocket is sealed. All the times for one pocket share one integration.",
    check=checks.history_by_integration,
)
