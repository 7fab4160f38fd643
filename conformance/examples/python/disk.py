"""The disk, with physical addresses or with its own MMU."""

from collections import deque
from typing import Optional

from faults import Fault
from mmu import Mmu
from units import Message, Unit
from words import Json, signed, unsigned

DONE, REFUSED = 0, 1


class Disk(Unit):
    special_words = 1
    device: list[int]

    def __init__(self, given: Json, base: int, memory: dict[int, int], mmu: Mmu) -> None:
        super().__init__(given["id"], base, memory)
        self.device = list(map(unsigned, given["device"]))
        self._mmu = mmu
        self._table = unsigned(given["table"]) if given["kind"] == "disk-mmu" else None
        self._event = unsigned(given["event"])
        self._block: int = given["block"]
        self._writes_disk = False
        self._unmoved: deque[tuple[int, int]] = deque()  # the place on the disk, and the physical address

    def store_special(self, value: int) -> None:
        if self._unmoved or self.raised is not None:
            return
        self._writes_disk = value % 2 == 1
        first_place = signed(self.memory.get(self.base + 1, 0))
        first_address = self.memory.get(self.base + 2, 0)
        on_disk = 0 <= first_place <= len(self.device) - self._block
        addresses = self._block_in_main(first_address) if on_disk else None
        if addresses is None:
            self.raised = Message(self._event, REFUSED)
        else:
            self._unmoved.extend(enumerate(addresses, start=first_place))

    def move_word(self) -> Optional[Json]:
        """Moves the next word of a transfer, if there is one, and describes it."""
        if not self._unmoved:
            return None
        place, address = self._unmoved.popleft()
        if self._writes_disk:
            self.device[place] = self.memory.get(address, 0)
        else:
            self.memory[address] = self.device[place]
        if not self._unmoved:
            self.raised = Message(self._event, DONE)
        return {"unit": self.number, "address": address, "value": self.device[place]}

    def _block_in_main(self, first_address: int) -> Optional[list[int]]:
        """The block's physical addresses, or None if one does not lead to M."""
        addresses = [unsigned(first_address + index) for index in range(self._block)]
        if self._table is not None:
            kind = "read" if self._writes_disk else "write"
            try:
                addresses = [self._mmu.locate(self._table, logical, kind) for logical in addresses]
            except Fault:
                return None
        return addresses if all(map(self._mmu.is_main, addresses)) else None
