"""One vvp process that runs the test bench for every scenario."""

import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor


class Declined(Exception):
    """The scenario has no trace, for the reason given."""


class Bench:
    def __init__(self, compiled: str) -> None:
        self._vvp = subprocess.Popen(["vvp", "-n", compiled], stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True)
        # The bench answers as it reads, so one thread doing both would block on a long scenario.
        self._sender = ThreadPoolExecutor(max_workers=1)

    def run(self, stimulus: list[int]) -> list[list[int]]:
        """Sends one scenario's numbers, and returns the rows of numbers that the bench shows for it."""
        self._sender.submit(self._send, stimulus)
        rows = self._receive()
        for row in rows:
            if any(digit in row for digit in "xXzZ"):
                raise Declined(f"an output is undefined (x or z); the bench shows: {row}")
        return [[int(number, 16) for number in row.split()] for row in rows]

    def close(self) -> None:
        self._sender.shutdown()
        self._vvp.communicate()

    def _send(self, stimulus: list[int]) -> None:
        print(" ".join(f"{number % 2**32:x}" for number in stimulus), file=self._vvp.stdin, flush=True)

    def _receive(self) -> list[str]:
        assert self._vvp.stdout is not None
        rows: list[str] = []
        for line in self._vvp.stdout:
            if line == "@\n":
                return rows
            if line.startswith("@ "):
                rows.append(line[1:].strip())
            else:
                sys.stderr.write(line)
        sys.exit(f"vvp stopped in the middle of a scenario, with status {self._vvp.wait()}")
