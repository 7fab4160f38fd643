/* The machine port: the four parts of a step, and the loop around them. */
#include <stdio.h>
#include <string.h>

#include "instructions.h"
#include "linkage.h"
#include "machine_trace.h"
#include "ports.h"

typedef struct {
    bool enabled, through_pcb, ei_is_immediate;
} Interrupts;

static inline void complete(Processor *cpu, Interrupts *interrupts, uint32_t word) {
    if ((word & DI_FLAG) || opcode_of(word) == DI) {
        interrupts->enabled = false;
    } else if (opcode_of(word) == EI && interrupts->ei_is_immediate) {
        interrupts->enabled = true;
    }
    uint32_t candidates = cpu->bus.raised & cpu->unmasked;
    if (candidates != 0 && interrupts->enabled) {
        take_interrupt(cpu, candidates, interrupts->through_pcb);
    }
    if ((word & EI_FLAG) || opcode_of(word) == EI) {
        interrupts->enabled = true;
    }
}

static inline Outcome run_step(Processor *cpu, Interrupts *interrupts, uint32_t step) {
    cpu->record.accessed = false;
    cpu->record.ack_count = cpu->record.dma_count = 0;
    if (step >= cpu->bus.quiet_until) {
        bus_begin_step(&cpu->bus, step);
    }
    uint32_t word;
    Outcome outcome = processor_access(cpu, cpu->ic, EXECUTE, &word) ? execute(cpu, word) : FAULTED;
    /* DMA's timing is free: here each busy disk moves one word after every instruction. */
    if (cpu->bus.transferring != 0) {
        cpu->record.dma_count = bus_move_words(&cpu->bus, cpu->record.dma);
    }
    if (outcome == COMPLETED) {
        complete(cpu, interrupts, word);
    } else if (outcome == FAULTED) {
        take_exception(cpu);
    }
    return outcome;
}

void answer_machine(const Json *scenario, bool shows_steps) {
    const Json *choices = json_field(scenario, "choices");
    Interrupts interrupts = {
        .enabled = true,
        .through_pcb = json_is(choices, "linkage", "pcb"),
        .ei_is_immediate = json_is(choices, "ei-timing", "immediate"),
    };
    Processor *cpu = processor_at_reset(scenario);
    uint32_t shown_registers[REGISTER_COUNT];
    memcpy(shown_registers, cpu->registers, sizeof shown_registers);

    bool ended = false;
    printf("\"steps\":[");
    for (uint32_t done = 0, most_steps = json_word(scenario, "steps"); done < most_steps && !ended; done++) {
        ended = run_step(cpu, &interrupts, done + 1) == ENDED;
        if (shows_steps) {
            printf("%s", done > 0 ? "," : "");
            print_step(cpu, shown_registers);
        }
    }
    printf("],");
    print_last_state(cpu, ended);
}
