"""Decoding a word into an instruction."""

from functools import lru_cache
from typing import NamedTuple

from faults import Cause, Fault
from words import signed, unsigned

# In the order of the opcodes, from 1, with the register fields as they are written.
FORMATS = [
    ("ADD SUB MUL DIV MOD AND OR", "abc"),
    ("ADDI SUBI MULI DIVI MODI ANDI ORI", "ac"),
    ("LOAD STORE", "abc"),
    ("LOADI STOREI", "ac"),
    ("IF_EQ IF_NE IF_LT IF_LE IF_GT IF_GE", "ab"),
    ("IF_EQ0 IF_NE0 IF_LT0 IF_LE0 IF_GT0 IF_GE0", "a"),
    ("GOTO", ""),
    ("GOTO_R", "a"),
    ("CALL", "ac"),
    ("CLEAR INC DEC", "c"),
    ("MOVE", "ac"),
    ("NOP END DI EI", ""),
    ("MASKINT", "a"),
    ("WAITINT", "abcd"),
    ("START_PROCESS", "ab"),
]
OPCODES = dict(enumerate(((op, fields) for ops, fields in FORMATS for op in ops.split()), start=1))


class Instruction(NamedTuple):
    """A register that is not written is R0; k is the spare bits where there is no constant."""

    op: str
    k: int
    di: bool
    ei: bool
    a: int = 0
    b: int = 0
    c: int = 0
    d: int = 0


@lru_cache(maxsize=4096)
def decode(word: int) -> Instruction:
    if word >> 26 not in OPCODES:
        raise Fault(Cause.ILLEGAL_INSTRUCTION)
    op, fields = OPCODES[word >> 26]
    registers = {field: word >> (20 - 6 * place) & 63 for place, field in enumerate(fields)}
    constant_bits = 24 - 6 * len(fields)
    k = unsigned(signed(word >> 2, constant_bits)) if constant_bits else 0
    return Instruction(op, k, di=bool(word & 2), ei=bool(word & 1), **registers)
