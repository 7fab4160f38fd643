"""The plain unit, the command unit and the queue unit."""

from collections import deque
from typing import NamedTuple, Optional

from words import Json, unsigned


class Message(NamedTuple):
    word1: int
    word2: int
    fails: bool = False


class Unit:
    """A local memory, which starts at the physical address `base`, and one request line."""

    special_words = 0

    def __init__(self, number: int, base: int, memory: dict[int, int]) -> None:
        self.number = number
        self.base = base
        self.memory = memory
        self.device: Optional[list[int]] = None
        self.raised: Optional[Message] = None
        self.scheduled: deque[tuple[int, Message]] = deque()

    def begin_step(self, step: int) -> None:
        if self.raised is None and self.scheduled and self.scheduled[0][0] <= step:
            _, self.raised = self.scheduled.popleft()

    def acknowledge(self) -> Message:
        assert self.raised is not None
        message, self.raised = self.raised, None
        return message

    def load_special(self, offset: int) -> int:
        return 0

    def store_special(self, value: int) -> None:
        pass


class CommandUnit(Unit):
    special_words = 1
    device: list[int]

    def __init__(self, given: Json, base: int, memory: dict[int, int]) -> None:
        super().__init__(given["id"], base, memory)
        self.device = list(map(unsigned, given["device"]))

    def store_special(self, value: int) -> None:
        buffer = range(self.base + 1, self.base + 1 + len(self.device))
        if value % 2 == 0:
            self.memory.update(zip(buffer, self.device))
        else:
            self.device = [self.memory.get(address, 0) for address in buffer]


class QueueUnit(Unit):
    special_words = 2

    def __init__(self, given: Json, base: int, memory: dict[int, int]) -> None:
        super().__init__(given["id"], base, memory)
        self._message = Message(unsigned(given["event"]), self.number)
        self._depth: int = given["depth"]
        self._arrivals = deque(sorted(given["arrivals"], key=lambda arrival: int(arrival["step"])))
        self._words: deque[int] = deque()
        self._armed = True

    def begin_step(self, step: int) -> None:
        while self._arrivals and self._arrivals[0]["step"] <= step:
            word = unsigned(self._arrivals.popleft()["word"])
            if len(self._words) < self._depth:
                self._words.append(word)
        if self._armed and self._words:
            self.raised = self._message

    def acknowledge(self) -> Message:
        self._armed = False
        return super().acknowledge()

    def load_special(self, offset: int) -> int:
        if offset == 1:
            return len(self._words)
        self._armed = True
        return self._words.popleft() if self._words else 0
