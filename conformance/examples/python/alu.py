"""Arithmetic and comparisons, on signed numbers. The caller wraps the results."""

import operator
from collections.abc import Callable

from faults import Cause, Fault


def quotient(dividend: int, divisor: int) -> int:
    """Truncates toward zero, which Python's // does not."""
    if divisor == 0:
        raise Fault(Cause.ZERO_DIVISOR)
    magnitude = abs(dividend) // abs(divisor)
    return magnitude if (dividend < 0) == (divisor < 0) else -magnitude


def remainder(dividend: int, divisor: int) -> int:
    return dividend - divisor * quotient(dividend, divisor)


ARITHMETIC: dict[str, Callable[[int, int], int]] = {
    "ADD": operator.add, "SUB": operator.sub, "MUL": operator.mul, "DIV": quotient, "MOD": remainder,
    "AND": operator.and_, "OR": operator.or_,
}

CONDITIONS: dict[str, Callable[[int, int], bool]] = {
    "IF_EQ": operator.eq, "IF_NE": operator.ne, "IF_LT": operator.lt, "IF_LE": operator.le,
    "IF_GT": operator.gt, "IF_GE": operator.ge,
}
