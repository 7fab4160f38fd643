/* The processor's state, and what it does on the bus. */
#ifndef PROCESSOR_H
#define PROCESSOR_H

#include "bus.h"
#include "unint.h"

enum { REGISTER_COUNT = 64, WINDOW_COUNT = 64 };

/* A run of M's words that an earlier access was allowed to reach, so that the next one can skip the MMU. */
typedef struct {
    uint32_t logical, physical, length;
    uint32_t *words;
} Window;

/* What the trace shows of a step, beside the registers. */
typedef struct {
    bool accessed;
    AccessKind access_kind;
    uint32_t access_physical, access_value;
    size_t ack_count, dma_count;
    uint32_t acks[2];
    DmaWord dma[MAX_UNITS];
} StepRecord;

typedef struct {
    uint32_t registers[REGISTER_COUNT];
    uint32_t ic, table;
    uint32_t unmasked; /* a set of units */
    Cause cause;       /* of the latest fault */
    uint32_t fault_address;
    Unint unint;
    StepRecord record;
    Window windows[ACCESS_KINDS][WINDOW_COUNT];
    Bus bus;
} Processor;

/* It lives in the arena. */
Processor *processor_at_reset(const Json *scenario);

void processor_switch_table(Processor *cpu, uint32_t table);

/* All that follow return false after a fault, which they leave in cause and fault_address. */

bool processor_fault(Processor *cpu, Cause cause, uint32_t address);

bool processor_locate(Processor *cpu, uint32_t logical, AccessKind kind, uint32_t *physical);

/* Acknowledges a raised request, which is used up even if its message then fails. */
bool processor_receive(Processor *cpu, uint32_t unit, Message *message);

bool processor_access_through_mmu(Processor *cpu, uint32_t logical, AccessKind kind, uint32_t *word);

static inline Window *processor_window(Processor *cpu, uint32_t logical, AccessKind kind) {
    return &cpu->windows[kind][logical / BLOCK_WORDS % WINDOW_COUNT];
}

static inline void processor_record_access(Processor *cpu, AccessKind kind, uint32_t physical, uint32_t value) {
    if (kind != EXECUTE) {
        cpu->record.accessed = true;
        cpu->record.access_kind = kind;
        cpu->record.access_physical = physical;
        cpu->record.access_value = value;
    }
}

/* A fetch or a load into *word, or a store from it. */
static inline bool processor_access(Processor *cpu, uint32_t logical, AccessKind kind, uint32_t *word) {
    const Window *window = processor_window(cpu, logical, kind);
    uint32_t place = logical - window->logical;
    if (place >= window->length) {
        return processor_access_through_mmu(cpu, logical, kind, word);
    }
    if (kind == WRITE) {
        window->words[place] = *word;
    } else {
        *word = window->words[place];
    }
    processor_record_access(cpu, kind, window->physical + place, *word);
    return true;
}

#endif
