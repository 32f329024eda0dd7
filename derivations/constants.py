"""Constants that any solver takes as a keyword, where they matter."""

from wavederive import positive, symbol

g = symbol(
    "g",
    "m/s^2",
    "acceleration of gravity",
    argument="gravity",
    valid=positive,
    typical=(9.78, 9.83),
    default=9.81,
    keyword=True,
)
rho = symbol(
    "rho",
    "kg/m^3",
    "density of the water",
    argument="density",
    valid=positive,
    typical=(998, 1030),
    default=1025.0,
    keyword=True,
)
p_atm = symbol(
    "p_atm",
    "Pa",
    "pressure of the atmosphere",
    argument="atmosphere",
    valid=positive,
    typical=(95000, 105000),
    default=101325.0,
    keyword=True,
)
