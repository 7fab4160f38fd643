"""The address port."""

from faults import Fault
from mmu import Mmu
from words import Json, unsigned


def answer_query(mmu: Mmu, query: Json) -> Json:
    try:
        physical = mmu.locate(unsigned(query["table"]), unsigned(query["address"]), query["kind"])
    except Fault as fault:
        return {"fault": fault.cause.name.lower().replace("_", "-")}
    module, offset = mmu.module_and_offset(physical)
    return {"module": module, "offset": offset, "io": not mmu.is_main(physical)}


def answer_address(scenario: Json) -> Json:
    mmu = Mmu(scenario)
    return {"answers": [answer_query(mmu, query) for query in scenario["queries"]]}
