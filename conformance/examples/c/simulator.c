/* A complete D-RISC simulator that speaks the protocol on standard input and output. */
#include <stdio.h>
#include <string.h>

#include "ports.h"
#include "protocol.h"

#define GREETING(observations)                                                                   \
    "{\"protocol\":1,\"name\":\"example-c\",\"forms\":[\"words\"],"                              \
    "\"ports\":[\"machine\",\"address\",\"firmware\",\"unint\",\"arbiter\"],"                    \
    "\"features\":[\"interrupts\",\"waitint\",\"exceptions\",\"mmu\",\"encoding\","              \
    "\"transfer-failures\",\"command-unit\",\"queue-unit\",\"disk\",\"disk-mmu\"],"              \
    "\"observations\":[" observations "]}"
#define STEP_OBSERVATIONS "\"steps\",\"accesses\",\"acks\",\"dma\""
#define FINAL_OBSERVATIONS "\"memory\",\"devices\""

static bool final_only;

static void answer(const Json *scenario) {
    if (json_is(scenario, "port", "machine")) {
        answer_machine(scenario, !final_only);
    } else if (json_is(scenario, "port", "address")) {
        answer_address(scenario);
    } else if (json_is(scenario, "port", "firmware")) {
        answer_firmware(scenario);
    } else if (json_is(scenario, "port", "unint")) {
        answer_unint(scenario);
    } else if (json_is(scenario, "port", "arbiter")) {
        answer_arbiter(scenario);
    } else {
        printf("\"error\":\"no such port\"");
    }
}

int main(int argc, char **argv) {
    final_only = argc == 2 && strcmp(argv[1], "--final-only") == 0;
    if (argc > 1 && !final_only) {
        fputs("usage: run [--final-only]\n", stderr);
        return 2;
    }
    serve(final_only ? GREETING(FINAL_OBSERVATIONS) : GREETING(STEP_OBSERVATIONS "," FINAL_OBSERVATIONS), answer);
    return 0;
}
