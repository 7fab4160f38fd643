"""A complete D-RISC simulator that speaks the protocol on standard input and output."""

import json
import sys
from collections.abc import Callable

from address import answer_address
from arbiter import answer_arbiter
from firmware import answer_firmware
from machine import answer_machine
from unint import answer_unint
from words import Json

PORTS: dict[str, Callable[[Json], Json]] = {
    "machine": answer_machine,
    "address": answer_address,
    "firmware": answer_firmware,
    "unint": answer_unint,
    "arbiter": answer_arbiter,
}

FEATURES = [
    "interrupts", "waitint", "exceptions", "mmu", "encoding", "transfer-failures",
    "command-unit", "queue-unit", "disk", "disk-mmu",
]


def send(message: Json) -> None:
    print(json.dumps(message, separators=(",", ":")), flush=True)


def main() -> None:
    send({"protocol": 1, "name": "example-python", "ports": list(PORTS), "features": FEATURES, "forms": ["words"]})
    for scenario in map(json.loads, sys.stdin):
        answer = PORTS.get(scenario["port"])
        send({"id": scenario["id"], **(answer(scenario) if answer else {"error": "no such port"})})


if __name__ == "__main__":
    main()
