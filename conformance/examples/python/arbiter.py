"""The arbiter port: M's two interfaces, each a queue in the order of arrival."""

from collections import deque

from words import Json

CPU = -1


def cpu_has_priority(choices: Json, clocks_waited: int) -> bool:
    if choices["arbitration"] == "variable":
        return bool(clocks_waited >= choices["wait-bound"])
    return bool(choices["arbitration"] == "cpu-first")


def answer_arbiter(scenario: Json) -> Json:
    accesses = scenario["arrivals"]
    cpu = deque(index for index, access in enumerate(accesses) if access["source"] == CPU)
    dma = deque(index for index, access in enumerate(accesses) if access["source"] != CPU)
    memory: dict[int, int] = {}
    cpu_waited = 0
    served = []
    for clock in range(1, scenario["clocks"] + 1):
        cpu_waits, dma_waits = (bool(queue) and accesses[queue[0]]["clock"] <= clock for queue in (cpu, dma))
        if cpu_waits and (not dma_waits or cpu_has_priority(scenario["choices"], cpu_waited)):
            index = cpu.popleft()
            cpu_waited = 0
        elif dma_waits:
            index = dma.popleft()
            cpu_waited += cpu_waits
        else:
            continue
        access = accesses[index]
        if access["write"]:
            memory[access["address"]] = access["value"]
        served.append({"clock": clock, "index": index, "value": memory.get(access["address"], 0)})
    return {"served": served}
