"""The interrupt arbiter, and its port."""

from collections.abc import Iterable
from typing import Optional

from words import Json


def mask_bit(choices: Json, unit: int) -> int:
    return 1 << (31 - unit if choices["mask-order"] == "msb-first" else unit)


class Unint:
    def __init__(self, choices: Json) -> None:
        self._choices = choices
        self._favourite = 0

    def select(self, raised: Iterable[int], mask: int) -> Optional[int]:
        candidates = (unit for unit in raised if mask & mask_bit(self._choices, unit))
        in_turn = sorted(candidates, key=lambda unit: (unit - self._favourite) % 32)
        return in_turn[0] if in_turn else None

    def note_acknowledgement(self, unit: int) -> None:
        if self._choices["selection"] == "round-robin":
            self._favourite = unit + 1


def answer_unint(scenario: Json) -> Json:
    unint = Unint(scenario["choices"])
    outputs = []
    for clock in scenario["clocks"]:
        raised = (unit for unit in range(32) if clock["lines"] >> unit & 1)
        selected = unint.select(raised, clock["mask"]) if clock["enabled"] else None
        acks = 0
        if selected is not None and clock["ackint"]:
            unint.note_acknowledgement(selected)
            acks = 1 << selected
        outputs.append({"int": selected is not None, "acks": acks})
    return {"clocks": outputs}
