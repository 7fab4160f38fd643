"""What this simulator offers, and the protocol's loop. The kit holds it to its greeting, and to nothing more."""

import json
import sys

from machine import Machine

# TODO: take each instruction out once machine.py runs it.
MISSING_OPCODES = """
    SUB MUL DIV MOD AND OR SUBI MULI DIVI MODI ANDI ORI CLEAR INC DEC MOVE
    LOAD STORE LOADI STOREI
    IF_EQ IF_NE IF_LT IF_LE IF_GT IF_GE IF_EQ0 IF_NE0 IF_LT0 IF_LE0 IF_GT0 IF_GE0 GOTO GOTO_R CALL
    DI EI MASKINT WAITINT START_PROCESS
""".split()

GREETING = {
    "protocol": 1,
    "name": "my-simulator",
    "ports": ["machine"],  # TODO: add the other ports, and tell them apart by scenario["port"].
    "features": [],  # TODO: name each feature as you add it, starting with "interrupts".
    "observations": ["steps"],  # TODO: add "accesses" and "memory" with LOAD and STORE, and "acks" with interrupts.
    "missing-opcodes": MISSING_OPCODES,
}

if __name__ == "__main__":
    print(json.dumps(GREETING), flush=True)
    for line in sys.stdin:
        scenario = json.loads(line)
        print(json.dumps({"id": scenario["id"], **Machine(scenario).run()}), flush=True)
