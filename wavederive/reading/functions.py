"""The functions that any formula may use."""

from collections.abc import Callable
from functools import partial

import sympy as sp
from mpmath import mp

from ..model.definitions import Definitions

Function = Callable[..., sp.Basic]


def _held(function: Function) -> Function:
    # SymPy's attempts to simplify these can take minutes on a printed equation.
    return partial(function, evaluate=False)


class _Part:
    """A real or imaginary part that stays as written, even when differentiated."""

    @classmethod
    def eval(cls, argument: sp.Expr) -> None:
        return None

    def _eval_derivative(self: sp.Function, variable: sp.Symbol) -> sp.Expr | None:
        return self.func(self.args[0].diff(variable)) if variable.is_real else None


class Re(_Part, sp.re):  # type: ignore[misc]
    precise = staticmethod(mp.re)


class Im(_Part, sp.im):  # type: ignore[misc]
    precise = staticmethod(mp.im)


_CIRCULAR = [f"{name}{h}" for name in ("sin", "cos", "tan", "cot", "sec", "csc") for h in ("", "h")]
INVERSES: dict[str, str] = {name: f"a{name}" for name in _CIRCULAR}

FUNCTIONS: dict[str, Function] = {
    **{name: getattr(sp, name) for name in (*INVERSES, *INVERSES.values())},
    **{f"arc{name}": getattr(sp, inverse) for name, inverse in INVERSES.items()},
    **{name: getattr(sp, name) for name in ("besselj", "bessely", "besseli", "besselk", "hankel1")},
    **{name: getattr(sp, name) for name in ("exp", "sign", "atan2", "erf", "floor")},
    "cosec": sp.csc,
    "cosech": sp.csch,
    "sgn": sp.sign,
    "sqrt": lambda x: sp.sqrt(x),
    "log": lambda x: sp.log(x),
    "ln": lambda x: sp.log(x),
    "log10": lambda x: sp.log(x, 10),
    "log_10": lambda x: sp.log(x, 10),
    "ellipk": sp.elliptic_k,
    "ellipe": sp.elliptic_e,
    "abs": _held(sp.Abs),
    "max": _held(sp.Max),
    "min": _held(sp.Min),
    "Re": Re,
    "Im": Im,
    "arg": _held(sp.arg),
    "conj": _held(sp.conjugate),
    "integral": lambda f, x, low, high: sp.Integral(f, (x, low, high)),
    "sum": lambda term, n, low, high: sp.Sum(term, (n, low, high)),
    "at": lambda f, x, value: Definitions().at(f, {x: value}),
}
