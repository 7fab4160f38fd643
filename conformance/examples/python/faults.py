"""The causes of exceptions."""

from enum import IntEnum


class Cause(IntEnum):
    ILLEGAL_INSTRUCTION = 1
    ZERO_DIVISOR = 2
    UNMAPPED_PAGE = 3
    NO_READ_RIGHT = 4
    NO_WRITE_RIGHT = 5
    NO_EXECUTE_RIGHT = 6
    ABSENT_UNIT = 7
    PAST_CAPACITY = 8
    BAD_UNIT_NUMBER = 9
    TRANSFER_FAILED = 10


class Fault(Exception):
    def __init__(self, cause: Cause, address: int = 0) -> None:
        super().__init__(cause, address)
        self.cause = cause
        self.address = address
