"""The machine port: the four parts of a step, with interrupts and exceptions."""

from faults import Fault
from instruction import Instruction
from processor import Processor
from words import Json

PCB, EXCEPTION_ROUTINE, INTERRUPT_ROUTINE = 58, 59, 60
LINKAGE_REGISTERS = (61, 62, 63)


class Machine:
    def __init__(self, scenario: Json) -> None:
        self.cpu = Processor(scenario)
        self.ended = False
        self._enabled = True
        self._links_through_pcb = scenario["choices"]["linkage"] == "pcb"
        self._ei_is_immediate = scenario["choices"]["ei-timing"] == "immediate"

    def step(self, number: int) -> Json:
        cpu = self.cpu
        cpu.record = {"registers": {}, "dma": cpu.bus.begin_step(number)}
        try:
            instruction = cpu.fetch()
            if instruction.op == "END":
                self.ended = True
            elif cpu.execute(instruction):
                self._complete(instruction)
        except Fault as fault:
            self._call_through_registers(EXCEPTION_ROUTINE, int(fault.cause), fault.address)
        return {"ic": cpu.ic, **{field: shown for field, shown in cpu.record.items() if shown}}

    def _complete(self, instruction: Instruction) -> None:
        if instruction.di or instruction.op == "DI":
            self._enabled = False
        elif instruction.op == "EI" and self._ei_is_immediate:
            self._enabled = True
        makes_test = self._enabled
        # Part 4 goes ahead of the test that must not see it, since it holds even if the firmware phase faults.
        if instruction.ei or instruction.op == "EI":
            self._enabled = True
        if makes_test:
            self._interrupt_test()

    def _interrupt_test(self) -> None:
        unit = self.cpu.unint.select(self.cpu.bus.raised_units(), self.cpu.mask)
        if unit is None:
            return
        message = self.cpu.receive(unit)
        if self._links_through_pcb:
            self._call_through_pcb(message.word1, message.word2)
        else:
            self._call_through_registers(INTERRUPT_ROUTINE, message.word1, message.word2)

    def _call_through_registers(self, routine_register: int, word1: int, word2: int) -> None:
        cpu = self.cpu
        for register, value in zip(LINKAGE_REGISTERS, (word1, word2, cpu.ic)):
            cpu.write(register, value)
        cpu.ic = cpu.registers[routine_register]

    def _call_through_pcb(self, word1: int, word2: int) -> None:
        cpu = self.cpu
        routine = cpu.locate(cpu.registers[PCB], "read")
        slots = [cpu.locate(cpu.registers[PCB] + place, "write") for place in (1, 2, 3)]
        for slot, value in zip(slots, (word1, word2, cpu.ic)):
            cpu.bus.store(slot, value)
        cpu.ic = cpu.bus.load(routine)


def answer_machine(scenario: Json) -> Json:
    machine = Machine(scenario)
    steps: list[Json] = []
    while len(steps) < scenario["steps"] and not machine.ended:
        steps.append(machine.step(len(steps) + 1))
    # No "registers": they are as the last step left them.
    return {
        "status": "end" if machine.ended else "limit",
        "ic": machine.cpu.ic,
        "steps": steps,
        "memory": machine.cpu.bus.memory,
        "devices": machine.cpu.bus.devices(),
    }
