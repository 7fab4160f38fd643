/* The arbiter port: M's two interfaces, each a queue in the order of arrival. */
#include <inttypes.h>
#include <stdio.h>

#include "arena.h"
#include "memory.h"
#include "ports.h"

#define CPU_SOURCE UINT32_MAX

typedef struct {
    bool is_cpu;
    const Json *oldest; /* its first unserved access, or NULL */
    uint32_t index;     /* that access's place in the arrivals */
} Interface;

static void advance(Interface *interface) {
    interface->oldest = interface->oldest->next;
    interface->index++;
}

static bool waits(Interface *interface, uint32_t clock) {
    while (interface->oldest != NULL && (json_word(interface->oldest, "source") == CPU_SOURCE) != interface->is_cpu) {
        advance(interface);
    }
    return interface->oldest != NULL && json_word(interface->oldest, "clock") <= clock;
}

static void serve_oldest(Interface *interface, Memory *memory, uint32_t clock) {
    uint32_t *word = memory_word(memory, json_word(interface->oldest, "address"));
    if (json_word(interface->oldest, "write")) {
        *word = json_word(interface->oldest, "value");
    }
    printf("{\"clock\":%" PRIu32 ",\"index\":%" PRIu32 ",\"value\":%" PRIu32 "}", clock, interface->index, *word);
    advance(interface);
}

void answer_arbiter(const Json *scenario) {
    const Json *choices = json_field(scenario, "choices");
    const Json *first = json_field(scenario, "arrivals")->first;
    Interface cpu = {.is_cpu = true, .oldest = first}, dma = {.oldest = first};
    Interface *favoured = json_is(choices, "arbitration", "cpu-first") ? &cpu : &dma;
    Memory *memory = arena_allocate(1, sizeof(Memory));
    const char *separator = "";
    printf("\"served\":[");
    for (uint32_t clock = 1, clocks = json_word(scenario, "clocks"); clock <= clocks; clock++) {
        bool cpu_waits = waits(&cpu, clock), dma_waits = waits(&dma, clock);
        if (!cpu_waits && !dma_waits) {
            continue;
        }
        Interface *served = cpu_waits && dma_waits ? favoured : cpu_waits ? &cpu : &dma;
        printf("%s", separator);
        separator = ",";
        serve_oldest(served, memory, clock);
        /* Taking turns meets every wait-bound. */
        if (json_is(choices, "arbitration", "variable")) {
            favoured = served == &cpu ? &dma : &cpu;
        }
    }
    putchar(']');
}
