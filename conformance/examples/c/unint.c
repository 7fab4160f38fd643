#include "unint.h"

#include <inttypes.h>
#include <stdio.h>

#include "ports.h"

Unint unint_at_reset(const Json *choices) {
    return (Unint){
        .msb_first = json_is(choices, "mask-order", "msb-first"),
        .round_robin = json_is(choices, "selection", "round-robin"),
    };
}

uint32_t unint_reorder(const Unint *unint, uint32_t bits) {
    if (!unint->msb_first) {
        return bits;
    }
    uint32_t reversed = 0;
    for (int place = 0; place < 32; place++) {
        reversed = reversed << 1 | (bits >> place & 1);
    }
    return reversed;
}

uint32_t unint_select(const Unint *unint, uint32_t candidates) {
    uint32_t unit = unint->favourite;
    while (!(candidates & unit_bit(unit))) {
        unit = (unit + 1) % 32;
    }
    return unit;
}

void unint_note_acknowledgement(Unint *unint, uint32_t unit) {
    if (unint->round_robin) {
        unint->favourite = (unit + 1) % 32;
    }
}

void answer_unint(const Json *scenario) {
    Unint unint = unint_at_reset(json_field(scenario, "choices"));
    printf("\"clocks\":[");
    JSON_EACH(inputs, json_field(scenario, "clocks")) {
        uint32_t candidates = json_word(inputs, "lines") & unint_reorder(&unint, json_word(inputs, "mask"));
        bool interrupts = json_word(inputs, "enabled") && candidates != 0;
        uint32_t acks = 0;
        if (interrupts && json_word(inputs, "ackint")) {
            uint32_t unit = unint_select(&unint, candidates);
            unint_note_acknowledgement(&unint, unit);
            acks = unit_bit(unit);
        }
        printf("{\"int\":%d,\"acks\":%" PRIu32 "}%s", interrupts, acks, inputs->next != NULL ? "," : "");
    }
    putchar(']');
}
