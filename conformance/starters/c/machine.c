#include "machine.h"

#include <inttypes.h>
#include <stdio.h>

#include "fail.h"
#include "protocol.h"

enum { REGISTER_COUNT = 64 };

/* Words are unsigned so that they wrap. Cast them to int32_t to compare or divide. */
typedef struct {
    uint32_t registers[REGISTER_COUNT];
    uint32_t ic;
    uint32_t main_base;
    const Json *code;
    bool ended;
} Machine;

static Machine reset(const Json *scenario) {
    const Json *choices = json_field(scenario, "choices");
    uint32_t offset_bits = json_word(choices, "address-bits") - json_word(choices, "module-bits");
    Machine machine = {
        .ic = json_word(scenario, "start"),
        .main_base = json_word(choices, "io-modules") << offset_bits,
        .code = json_field(scenario, "code"),
    };
    JSON_EACH(given, json_field(scenario, "registers")) {
        machine.registers[json_key_word(given)] = given->word;
    }
    /* TODO: load the scenario's memory, for LOAD and STORE. */
    return machine;
}

/* IC is a logical address, and code arrives by physical address. */
static const Json *fetch(const Machine *machine) {
    JSON_EACH(instruction, machine->code) {
        if (json_word(instruction, "address") == machine->main_base + machine->ic) {
            return instruction;
        }
    }
    fail("there is no instruction at %" PRIu32, machine->ic);
}

static void execute(Machine *machine, const Json *instruction) {
    uint32_t a = machine->registers[json_word(instruction, "a")];
    uint32_t b = machine->registers[json_word(instruction, "b")];
    uint32_t *c = &machine->registers[json_word(instruction, "c")];
    uint32_t next_ic = machine->ic + 1;
    if (json_is(instruction, "op", "ADD")) {
        *c = a + b;
    } else if (json_is(instruction, "op", "ADDI")) {
        *c = a + json_word(instruction, "k");
    } else if (json_is(instruction, "op", "END")) {
        machine->ended = true;
        next_ic = machine->ic;
    } else if (!json_is(instruction, "op", "NOP")) {
        /* TODO: the other instructions. */
        fail("%s is not implemented", json_field(instruction, "op")->text);
    }
    machine->registers[0] = 0;
    machine->ic = next_ic;
}

static void print_state(const Machine *machine) {
    printf("\"ic\":%" PRIu32 ",\"registers\":", machine->ic);
    print_words(machine->registers, REGISTER_COUNT);
}

void answer_machine(const Json *scenario) {
    Machine machine = reset(scenario);
    uint32_t most_steps = json_word(scenario, "steps");
    printf("\"steps\":[");
    for (uint32_t step = 1; step <= most_steps && !machine.ended; step++) {
        /* TODO: raise the requests that are due (docs/spec.md, "One step"). */
        execute(&machine, fetch(&machine));
        /* TODO: make the interrupt test. */
        printf("%s{", step > 1 ? "," : "");
        print_state(&machine);
        printf("}");
    }
    printf("],\"status\":\"%s\",", machine.ended ? "end" : "limit");
    print_state(&machine);
}
