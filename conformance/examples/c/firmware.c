/* The firmware port: the microprogram, one microinstruction a clock. */
#include <inttypes.h>
#include <stdio.h>

#include "ports.h"
#include "unint.h"

typedef enum { TRATT_INT, INT1, INT2, WAIT0, WAIT1, WAIT2, WAIT3, CH0, TRATT_ECC } Label;

/* The words of a state. */
enum { IC, N, MASK, R60, R61, R62, R63, WORD_COUNT };

static const char *const LABEL_NAMES[] = {"tratt_int", "int1",  "int2", "wait0",    "wait1",
                                          "wait2",     "wait3", "ch0",  "tratt_ecc"};
static const char *const WORD_NAMES[WORD_COUNT] = {"ic", "n", "mask", "r60", "r61", "r62", "r63"};
static const uint32_t ESITO_BITS = 7;

typedef struct {
    Label label;
    uint32_t words[WORD_COUNT];
    uint32_t saved_mask, temp;
    uint32_t awaited_mask, a, b; /* WAITINT's operands; a and b are places in words */
} Firmware;

/* "reset INT" always comes with "set ACKINT". */
typedef struct {
    bool ackint, reset_rdyin, ackin;
} Signals;

static void take_word(Firmware *firmware, uint32_t datain) {
    uint32_t *words = firmware->words;
    if (firmware->label == INT1) {
        words[R61] = datain;
        firmware->label = INT2;
    } else if (firmware->label == INT2) {
        words[R62] = datain;
        words[R63] = words[IC];
        words[IC] = words[R60];
        firmware->label = CH0;
    } else if (firmware->label == WAIT2) {
        firmware->temp = datain;
        firmware->label = WAIT3;
    } else {
        words[firmware->a] = firmware->temp;
        words[firmware->b] = datain;
        words[MASK] = firmware->saved_mask;
        words[IC]++;
        firmware->label = CH0;
    }
}

static void fail_transfer(Firmware *firmware, uint32_t esito) {
    firmware->words[N] = (firmware->words[N] & ~ESITO_BITS) | esito;
    if (firmware->label == WAIT2 || firmware->label == WAIT3) {
        firmware->words[MASK] = firmware->saved_mask;
    }
    firmware->label = TRATT_ECC;
}

static Signals run_clock(Firmware *firmware, const Json *inputs) {
    Signals signals = {0};
    if (firmware->label == TRATT_INT) {
        signals.ackint = true;
        firmware->label = INT1;
    } else if (firmware->label == WAIT0) {
        firmware->saved_mask = firmware->words[MASK];
        firmware->words[MASK] = firmware->awaited_mask;
        firmware->label = WAIT1;
    } else if (firmware->label == WAIT1) {
        signals.ackint = json_word(inputs, "int");
        firmware->label = signals.ackint ? WAIT2 : WAIT1;
    } else if (json_word(inputs, "rdyin")) {
        signals.reset_rdyin = true;
        signals.ackin = json_word(inputs, "esito") == 0;
        if (signals.ackin) {
            take_word(firmware, json_word(inputs, "datain"));
        } else {
            fail_transfer(firmware, json_word(inputs, "esito"));
        }
    }
    return signals;
}

static void print_clock(const Firmware *firmware, Signals signals) {
    printf("{\"label\":\"%s\"", LABEL_NAMES[firmware->label]);
    for (int word = 0; word < WORD_COUNT; word++) {
        printf(",\"%s\":%" PRIu32, WORD_NAMES[word], firmware->words[word]);
    }
    printf(",\"reset-int\":%d,\"ackint\":%d,\"reset-rdyin\":%d,\"ackin\":%d}", signals.ackint, signals.ackint,
           signals.reset_rdyin, signals.ackin);
}

void answer_firmware(const Json *scenario) {
    const Json *start = json_field(scenario, "start");
    Unint unint = unint_at_reset(json_field(scenario, "choices"));
    Firmware firmware = {
        .label = json_is(start, "label", "wait0") ? WAIT0 : TRATT_INT,
        .awaited_mask = unint_reorder(&unint, unit_bit(json_word(scenario, "unit"))),
        .a = R60 + json_word(scenario, "a") - 60,
        .b = R60 + json_word(scenario, "b") - 60,
    };
    for (int word = 0; word < WORD_COUNT; word++) {
        firmware.words[word] = json_word(start, WORD_NAMES[word]);
    }
    printf("\"clocks\":[");
    JSON_EACH(inputs, json_field(scenario, "clocks")) {
        print_clock(&firmware, run_clock(&firmware, inputs));
        if (firmware.label == CH0 || firmware.label == TRATT_ECC || inputs->next == NULL) {
            break;
        }
        putchar(',');
    }
    putchar(']');
}
