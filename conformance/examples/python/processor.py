"""The processor's state, and what each instruction does to it."""

from alu import ARITHMETIC, CONDITIONS
from bus import Bus
from faults import Cause, Fault
from instruction import Instruction, decode
from mmu import Mmu
from unint import Unint
from units import Message
from words import ALL_ONES, Json, signed, unsigned, word_map

WITH_CONSTANT = {op + "I": op for op in (*ARITHMETIC, "LOAD", "STORE")}
AGAINST_ZERO = {op + "0": op for op in CONDITIONS}


class Processor:
    def __init__(self, scenario: Json) -> None:
        self.mmu = Mmu(scenario)
        self.bus = Bus(scenario, self.mmu)
        self.unint = Unint(scenario["choices"])
        self.registers = {**dict.fromkeys(range(64), 0), **word_map(scenario["registers"])}
        self.ic = unsigned(scenario["start"])
        self.table = 0
        self.mask = ALL_ONES
        self.record: Json = {}  # what the trace shows of the current step

    def write(self, register: int, value: int) -> None:
        if register != 0:
            self.registers[register] = self.record["registers"][register] = unsigned(value)

    def locate(self, logical: int, kind: str) -> int:
        return self.mmu.locate(self.table, unsigned(logical), kind)

    def fetch(self) -> Instruction:
        return decode(self.bus.load(self.locate(self.ic, "execute")))

    def receive(self, unit: int) -> Message:
        """Acknowledges a raised request, which is used up even if its message then fails."""
        self.record.setdefault("acks", []).append(unit)
        self.unint.note_acknowledgement(unit)
        message = self.bus.units[unit].acknowledge()
        if message.fails:
            raise Fault(Cause.TRANSFER_FAILED)
        return message

    def execute(self, instruction: Instruction) -> bool:
        """False if it is a WAITINT that goes on waiting. END, DI, EI and the flags are the step's business."""
        if instruction.op == "WAITINT" and not self._take_awaited(instruction):
            return False
        self.ic = unsigned(self._run(instruction))
        return True

    def _take_awaited(self, instruction: Instruction) -> bool:
        unit = self.registers[instruction.a]
        if unit >= self.mmu.unit_count:
            raise Fault(Cause.BAD_UNIT_NUMBER)
        if unit not in self.bus.raised_units():
            return False
        message = self.receive(unit)
        self.write(instruction.c, message.word1)
        self.write(instruction.d, message.word2)
        return True

    def _run(self, instruction: Instruction) -> int:
        """Returns the next IC."""
        op = AGAINST_ZERO.get(instruction.op, instruction.op)  # their b is R0
        a, b, c = self.registers[instruction.a], self.registers[instruction.b], self.registers[instruction.c]
        if op in WITH_CONSTANT:
            op, b = WITH_CONSTANT[op], instruction.k

        if op in ARITHMETIC:
            self.write(instruction.c, ARITHMETIC[op](signed(a), signed(b)))
        elif op == "LOAD":
            self.write(instruction.c, self._load(a + b))
        elif op == "STORE":
            self._store(a + b, c)
        elif op == "GOTO" or (op in CONDITIONS and CONDITIONS[op](signed(a), signed(b))):
            return self.ic + instruction.k
        elif op == "GOTO_R":
            return a
        elif op == "CALL":
            self.write(instruction.c, self.ic + 1)
            return a
        elif op in ("CLEAR", "INC", "DEC", "MOVE"):
            self.write(instruction.c, {"CLEAR": 0, "INC": c + 1, "DEC": c - 1, "MOVE": a}[op])
        elif op == "MASKINT":
            self.mask = a
        elif op == "START_PROCESS":
            self.table = a
            return b
        return self.ic + 1

    def _load(self, logical: int) -> int:
        physical = self.locate(logical, "read")
        value = self.bus.load(physical)
        self._record_access("read", physical, value)
        return value

    def _store(self, logical: int, value: int) -> None:
        physical = self.locate(logical, "write")
        self.bus.store(physical, value)
        self._record_access("write", physical, value)

    def _record_access(self, kind: str, physical: int, value: int) -> None:
        module, offset = self.mmu.module_and_offset(physical)
        self.record["accesses"] = [{"kind": kind, "module": module, "offset": offset, "value": value}]
