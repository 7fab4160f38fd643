"""All that a physical address can reach: M, the local memories and the units' special words."""

from disk import Disk
from mmu import Mmu
from units import CommandUnit, Message, QueueUnit, Unit
from words import Json, unsigned, word_map


class Bus:
    def __init__(self, scenario: Json, mmu: Mmu) -> None:
        self._mmu = mmu
        self.memory = word_map({**scenario["memory"], **scenario["words"]})
        self.units = {given["id"]: self._build_unit(given) for given in scenario["units"]}
        for request in scenario["requests"]:
            number = request["unit"]
            if number not in self.units:
                self.units[number] = self._build_unit({"id": number, "kind": "memory"})
            message = Message(unsigned(request["word1"]), unsigned(request["word2"]), request["failing-word"] != 0)
            self.units[number].scheduled.append((request["step"], message))
        self._disks = [unit for unit in self.units.values() if isinstance(unit, Disk)]

    def _build_unit(self, given: Json) -> Unit:
        base = given["id"] * self._mmu.module_words
        if given["kind"] == "command":
            return CommandUnit(given, base, self.memory)
        if given["kind"] == "queue":
            return QueueUnit(given, base, self.memory)
        if given["kind"] in ("disk", "disk-mmu"):
            return Disk(given, base, self.memory, self._mmu)
        return Unit(given["id"], base, self.memory)

    def load(self, physical: int) -> int:
        module, offset = self._mmu.module_and_offset(physical)
        if self._is_special(module, offset):
            return self.units[module].load_special(offset)
        return self.memory.get(physical, 0)

    def store(self, physical: int, value: int) -> None:
        module, offset = self._mmu.module_and_offset(physical)
        if self._is_special(module, offset):
            self.units[module].store_special(value)
        else:
            self.memory[physical] = value

    def _is_special(self, module: int, offset: int) -> bool:
        return module in self.units and offset < self.units[module].special_words

    def begin_step(self, step: int) -> list[Json]:
        """Part 1 of a step. DMA's timing is free: here each busy disk moves one word, which is returned."""
        for unit in self.units.values():
            unit.begin_step(step)
        return [word for word in map(Disk.move_word, self._disks) if word is not None]

    def raised_units(self) -> list[int]:
        return [number for number, unit in self.units.items() if unit.raised is not None]

    def devices(self) -> dict[int, list[int]]:
        return {number: unit.device for number, unit in self.units.items() if unit.device is not None}
