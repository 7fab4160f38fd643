/* What this simulator offers. The kit holds it to its greeting, and to nothing more. */
#include "machine.h"
#include "protocol.h"

static const char GREETING[] =
    "{\"protocol\":1,\"name\":\"my-simulator\","
    /* TODO: add the other ports, and tell them apart with json_is(scenario, "port", ...). */
    "\"ports\":[\"machine\"],"
    /* TODO: name each feature as you add it, starting with interrupts. */
    "\"features\":[],"
    /* TODO: add accesses and memory with LOAD and STORE, and acks with interrupts. */
    "\"observations\":[\"steps\"],"
    /* TODO: take each instruction out once machine.c runs it. */
    "\"missing-opcodes\":["
    "\"SUB\",\"MUL\",\"DIV\",\"MOD\",\"AND\",\"OR\",\"SUBI\",\"MULI\",\"DIVI\",\"MODI\",\"ANDI\",\"ORI\","
    "\"CLEAR\",\"INC\",\"DEC\",\"MOVE\",\"LOAD\",\"STORE\",\"LOADI\",\"STOREI\","
    "\"IF_EQ\",\"IF_NE\",\"IF_LT\",\"IF_LE\",\"IF_GT\",\"IF_GE\","
    "\"IF_EQ0\",\"IF_NE0\",\"IF_LT0\",\"IF_LE0\",\"IF_GT0\",\"IF_GE0\",\"GOTO\",\"GOTO_R\",\"CALL\","
    "\"DI\",\"EI\",\"MASKINT\",\"WAITINT\",\"START_PROCESS\"]}";

int main(void) {
    serve(GREETING, answer_machine);
    return 0;
}
