"""The machine port: one run of one program, from reset."""

from typing import Any


def wrap(number: int) -> int:
    """The signed 32-bit word that a register would hold."""
    return (number + 2**31) % 2**32 - 2**31


class Machine:
    def __init__(self, scenario: dict[str, Any]) -> None:
        choices = scenario["choices"]
        self.main_base: int = choices["io-modules"] << (choices["address-bits"] - choices["module-bits"])
        # IC is a logical address, and code arrives by physical address.
        self.code = {wrap(each["address"] - self.main_base): each for each in scenario["code"]}
        # TODO: load scenario["memory"] in the same way, for LOAD and STORE.
        self.registers: list[int] = [scenario["registers"].get(str(number), 0) for number in range(64)]
        self.ic: int = scenario["start"]
        self.most_steps: int = scenario["steps"]
        self.ended = False

    def run(self) -> dict[str, Any]:
        steps: list[dict[str, Any]] = []
        while not self.ended and len(steps) < self.most_steps:
            # TODO: raise the requests that are due (docs/spec.md, "One step").
            self.execute(self.code[self.ic])
            # TODO: make the interrupt test.
            steps.append({"ic": self.ic, "registers": list(self.registers)})
        return {"status": "end" if self.ended else "limit", "ic": self.ic, "registers": self.registers, "steps": steps}

    def execute(self, instruction: dict[str, Any]) -> None:
        op = instruction["op"]
        a, b = self.registers[instruction["a"]], self.registers[instruction["b"]]
        next_ic = self.ic + 1
        if op == "ADD":
            self.write(instruction["c"], a + b)
        elif op == "ADDI":
            self.write(instruction["c"], a + instruction["k"])
        elif op == "NOP":
            pass
        elif op == "END":
            self.ended = True
            next_ic = self.ic
        else:  # TODO: the other instructions.
            raise NotImplementedError(op)
        self.ic = wrap(next_ic)

    def write(self, register: int, value: int) -> None:
        if register != 0:
            self.registers[register] = wrap(value)
