"""A result that is one of a few named cases."""

from dataclasses import dataclass

from .domain import Domain


@dataclass(frozen=True)
class Labels(Domain):
    """The whole numbers from 0, which Python callers see as `labels`."""

    labels: tuple[str, ...] = ()


def one_of(*labels: str) -> Labels:
    """`valid=one_of("laminar", "turbulent")` names the values 0 and 1 of a result."""
    return Labels(0.0, len(labels) - 1.0, "[]", True, labels=labels)
