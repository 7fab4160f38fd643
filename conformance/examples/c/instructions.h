/* What each instruction does. It is a header so that the step loop can inline it. */
#ifndef INSTRUCTIONS_H
#define INSTRUCTIONS_H

#include "encoding.h"
#include "processor.h"

typedef enum { COMPLETED, WAITING, ENDED, FAULTED } Outcome;

static inline Outcome raise_fault(Processor *cpu, Cause cause) {
    processor_fault(cpu, cause, 0);
    return FAULTED;
}

static inline Outcome jump(Processor *cpu, uint32_t target) {
    cpu->ic = target;
    return COMPLETED;
}

static inline Outcome advance(Processor *cpu) {
    return jump(cpu, cpu->ic + 1);
}

static inline Outcome branch(Processor *cpu, bool taken, uint32_t distance) {
    return taken ? jump(cpu, cpu->ic + distance) : advance(cpu);
}

static inline void write_register(Processor *cpu, uint32_t number, uint32_t value) {
    cpu->registers[number] = value;
    cpu->registers[0] = 0;
}

static inline Outcome assign(Processor *cpu, uint32_t number, uint32_t value) {
    write_register(cpu, number, value);
    return advance(cpu);
}

static inline Outcome divide(Processor *cpu, uint32_t number, uint32_t dividend, uint32_t divisor, bool remainder) {
    if (divisor == 0) {
        return raise_fault(cpu, ZERO_DIVISOR);
    }
    /* -2^31 / -1 would trap in 32 bits. */
    int64_t a = (int32_t)dividend, b = (int32_t)divisor;
    return assign(cpu, number, (uint32_t)(remainder ? a % b : a / b));
}

static inline Outcome load(Processor *cpu, uint32_t number, uint32_t logical) {
    uint32_t value;
    return processor_access(cpu, logical, READ, &value) ? assign(cpu, number, value) : FAULTED;
}

static inline Outcome store(Processor *cpu, uint32_t number, uint32_t logical) {
    return processor_access(cpu, logical, WRITE, &cpu->registers[number]) ? advance(cpu) : FAULTED;
}

static inline Outcome wait_for(Processor *cpu, uint32_t unit, uint32_t word1_register, uint32_t word2_register) {
    if (unit >= cpu->bus.mmu.unit_count) {
        return raise_fault(cpu, BAD_UNIT_NUMBER);
    }
    if (!(cpu->bus.raised & unit_bit(unit))) {
        return WAITING;
    }
    Message message;
    if (!processor_receive(cpu, unit, &message)) {
        return FAULTED;
    }
    write_register(cpu, word1_register, message.word1);
    return assign(cpu, word2_register, message.word2);
}

/* DI, EI and the flags are the step's business. */
static inline Outcome execute(Processor *cpu, uint32_t word) {
    uint32_t first = register_at(word, 0), second = register_at(word, 1), third = register_at(word, 2);
    uint32_t a = cpu->registers[first], b = cpu->registers[second], k = constant_after(word, 2);
    switch (opcode_of(word)) {
    case ADD: return assign(cpu, third, a + b);
    case SUB: return assign(cpu, third, a - b);
    case MUL: return assign(cpu, third, a * b);
    case DIV: return divide(cpu, third, a, b, false);
    case MOD: return divide(cpu, third, a, b, true);
    case AND: return assign(cpu, third, a & b);
    case OR: return assign(cpu, third, a | b);
    case ADDI: return assign(cpu, second, a + k);
    case SUBI: return assign(cpu, second, a - k);
    case MULI: return assign(cpu, second, a * k);
    case DIVI: return divide(cpu, second, a, k, false);
    case MODI: return divide(cpu, second, a, k, true);
    case ANDI: return assign(cpu, second, a & k);
    case ORI: return assign(cpu, second, a | k);
    case LOAD: return load(cpu, third, a + b);
    case STORE: return store(cpu, third, a + b);
    case LOADI: return load(cpu, second, a + k);
    case STOREI: return store(cpu, second, a + k);
    case IF_EQ: return branch(cpu, a == b, k);
    case IF_NE: return branch(cpu, a != b, k);
    case IF_LT: return branch(cpu, (int32_t)a < (int32_t)b, k);
    case IF_LE: return branch(cpu, (int32_t)a <= (int32_t)b, k);
    case IF_GT: return branch(cpu, (int32_t)a > (int32_t)b, k);
    case IF_GE: return branch(cpu, (int32_t)a >= (int32_t)b, k);
    case IF_EQ0: return branch(cpu, a == 0, constant_after(word, 1));
    case IF_NE0: return branch(cpu, a != 0, constant_after(word, 1));
    case IF_LT0: return branch(cpu, (int32_t)a < 0, constant_after(word, 1));
    case IF_LE0: return branch(cpu, (int32_t)a <= 0, constant_after(word, 1));
    case IF_GT0: return branch(cpu, (int32_t)a > 0, constant_after(word, 1));
    case IF_GE0: return branch(cpu, (int32_t)a >= 0, constant_after(word, 1));
    case GOTO: return jump(cpu, cpu->ic + constant_after(word, 0));
    case GOTO_R: return jump(cpu, a);
    case CALL:
        write_register(cpu, second, cpu->ic + 1);
        return jump(cpu, a);
    case CLEAR: return assign(cpu, first, 0);
    case INC: return assign(cpu, first, a + 1);
    case DEC: return assign(cpu, first, a - 1);
    case MOVE: return assign(cpu, second, a);
    case NOP:
    case DI:
    case EI: return advance(cpu);
    case END: return ENDED;
    case MASKINT:
        cpu->unmasked = unint_reorder(&cpu->unint, a);
        return advance(cpu);
    case WAITINT: return wait_for(cpu, a, third, register_at(word, 3));
    case START_PROCESS:
        processor_switch_table(cpu, a);
        return jump(cpu, b);
    default: return raise_fault(cpu, ILLEGAL_INSTRUCTION);
    }
}

#endif
