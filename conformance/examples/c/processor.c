#include "processor.h"

#include <string.h>

#include "arena.h"

Processor *processor_at_reset(const Json *scenario) {
    Processor *cpu = arena_allocate(1, sizeof(Processor));
    JSON_EACH(given, json_field(scenario, "registers")) {
        cpu->registers[json_key_word(given)] = given->word;
    }
    cpu->ic = json_word(scenario, "start");
    cpu->unmasked = UINT32_MAX;
    cpu->unint = unint_at_reset(json_field(scenario, "choices"));
    bus_reset(&cpu->bus, scenario);
    return cpu;
}

void processor_switch_table(Processor *cpu, uint32_t table) {
    cpu->table = table;
    memset(cpu->windows, 0, sizeof cpu->windows);
}

bool processor_fault(Processor *cpu, Cause cause, uint32_t address) {
    cpu->cause = cause;
    cpu->fault_address = address;
    return false;
}

bool processor_locate(Processor *cpu, uint32_t logical, AccessKind kind, uint32_t *physical) {
    Cause cause = mmu_locate(&cpu->bus.mmu, cpu->table, logical, kind, physical);
    return cause == NO_FAULT || processor_fault(cpu, cause, logical);
}

bool processor_receive(Processor *cpu, uint32_t unit, Message *message) {
    cpu->record.acks[cpu->record.ack_count++] = unit;
    unint_note_acknowledgement(&cpu->unint, unit);
    *message = bus_acknowledge(&cpu->bus, unit);
    return !message->fails || processor_fault(cpu, TRANSFER_FAILED, 0);
}

/* A window stays within one page and one block. */
static void open_window(Processor *cpu, uint32_t logical, AccessKind kind, uint32_t physical) {
    uint32_t page_bits = cpu->bus.mmu.page_bits;
    uint32_t length = page_bits < BLOCK_BITS ? UINT32_C(1) << page_bits : BLOCK_WORDS;
    uint32_t place = logical % length;
    uint32_t *words = memory_existing_word(&cpu->bus.memory, physical - place);
    if (words != NULL) {
        *processor_window(cpu, logical, kind) = (Window){logical - place, physical - place, length, words};
    }
}

bool processor_access_through_mmu(Processor *cpu, uint32_t logical, AccessKind kind, uint32_t *word) {
    uint32_t physical;
    if (!processor_locate(cpu, logical, kind, &physical)) {
        return false;
    }
    if (kind == WRITE) {
        bus_store(&cpu->bus, physical, *word);
    } else {
        *word = bus_load(&cpu->bus, physical);
    }
    processor_record_access(cpu, kind, physical, *word);
    if (mmu_is_main(&cpu->bus.mmu, physical)) {
        open_window(cpu, logical, kind, physical);
    }
    return true;
}
