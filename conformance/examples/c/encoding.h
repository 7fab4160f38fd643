/* The fields of an instruction's word. */
#ifndef ENCODING_H
#define ENCODING_H

#include <stdint.h>

typedef enum {
    ADD = 1, SUB, MUL, DIV, MOD, AND, OR,
    ADDI, SUBI, MULI, DIVI, MODI, ANDI, ORI,
    LOAD, STORE, LOADI, STOREI,
    IF_EQ, IF_NE, IF_LT, IF_LE, IF_GT, IF_GE,
    IF_EQ0, IF_NE0, IF_LT0, IF_LE0, IF_GT0, IF_GE0,
    GOTO, GOTO_R, CALL, CLEAR, INC, DEC, MOVE,
    NOP, END, DI, EI, MASKINT, WAITINT, START_PROCESS,
} Opcode;

enum { EI_FLAG = 1, DI_FLAG = 2 };

static inline Opcode opcode_of(uint32_t word) {
    return (Opcode)(word >> 26);
}

/* Places count the registers in the order written, from 0. */
static inline uint32_t register_at(uint32_t word, int place) {
    return word >> (20 - 6 * place) & 63;
}

/* k, extended to 32 bits. */
static inline uint32_t constant_after(uint32_t word, int registers) {
    uint32_t sign = UINT32_C(1) << (23 - 6 * registers);
    return (word >> 2 & (sign - 1)) - (word >> 2 & sign);
}

#endif
