"""From logical addresses to physical ones, and from those to modules."""

from faults import Cause, Fault
from words import Json, unsigned

DEFAULT_CAPACITY = 2**21
UNMAPPED_FRAME = -1
MISSING_RIGHT = {"read": Cause.NO_READ_RIGHT, "write": Cause.NO_WRITE_RIGHT, "execute": Cause.NO_EXECUTE_RIGHT}


class Mmu:
    def __init__(self, scenario: Json) -> None:
        choices = scenario["choices"]
        self.unit_count: int = choices["io-modules"]
        self.module_words: int = 1 << (choices["address-bits"] - choices["module-bits"])
        self._page_words: int = 1 << choices["page-bits"]
        self._main_base = self.unit_count * self.module_words
        self._main_end: int = 1 << choices["address-bits"]
        self._entries = {(unsigned(entry["table"]), unsigned(entry["page"])): entry for entry in scenario["pages"]}
        self._units = {unit["id"]: unit for unit in scenario["units"]}

    def is_main(self, physical: int) -> bool:
        return self._main_base <= physical < self._main_end

    def module_and_offset(self, physical: int) -> tuple[int, int]:
        return divmod(physical, self.module_words)

    def locate(self, table: int, logical: int, kind: str) -> int:
        """The physical address for a "read", "write" or "execute". Raises Fault."""
        physical = self._translate(table, logical, kind)
        if not self.is_main(physical):
            module, offset = self.module_and_offset(physical)
            unit = self._units.get(module, {"kind": "memory", "capacity": DEFAULT_CAPACITY})
            if unit["kind"] == "absent":
                raise Fault(Cause.ABSENT_UNIT, logical)
            if offset >= unsigned(unit["capacity"]):
                raise Fault(Cause.PAST_CAPACITY, logical)
        return physical

    def _translate(self, table: int, logical: int, kind: str) -> int:
        page, place = divmod(logical, self._page_words)
        entry = self._entries.get((table, page))
        if entry is None and self.is_main(self._main_base + logical):
            return self._main_base + logical
        if entry is None or entry["frame"] == UNMAPPED_FRAME:
            raise Fault(Cause.UNMAPPED_PAGE, logical)
        if not entry[kind]:
            raise Fault(MISSING_RIGHT[kind], logical)
        return unsigned(entry["frame"]) * self._page_words + place
