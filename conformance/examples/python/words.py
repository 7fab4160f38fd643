"""32-bit words. They arrive signed, and this simulator keeps and reports them unsigned."""

from typing import Any

Json = dict[str, Any]

ALL_ONES = 0xFFFF_FFFF


def unsigned(number: int) -> int:
    return number & ALL_ONES


def signed(number: int, bits: int = 32) -> int:
    """The low bits of a number, read as two's complement."""
    sign = 1 << (bits - 1)
    return (number & (sign - 1)) - (number & sign)


def word_map(sent: Json) -> dict[int, int]:
    return {unsigned(int(key)): unsigned(value) for key, value in sent.items()}
