#include "linkage.h"

enum { PCB = 58, EXCEPTION_ROUTINE, INTERRUPT_ROUTINE, WORD1, WORD2, RETURN_ADDRESS };
enum { PCB_WORDS = 4 };

static void call_through_registers(Processor *cpu, int routine_register, uint32_t word1, uint32_t word2) {
    cpu->registers[WORD1] = word1;
    cpu->registers[WORD2] = word2;
    cpu->registers[RETURN_ADDRESS] = cpu->ic;
    cpu->ic = cpu->registers[routine_register];
}

void take_exception(Processor *cpu) {
    call_through_registers(cpu, EXCEPTION_ROUTINE, cpu->cause, cpu->fault_address);
}

static void call_through_pcb(Processor *cpu, Message message) {
    uint32_t physical[PCB_WORDS];
    for (uint32_t place = 0; place < PCB_WORDS; place++) {
        if (!processor_locate(cpu, cpu->registers[PCB] + place, place == 0 ? READ : WRITE, &physical[place])) {
            take_exception(cpu);
            return;
        }
    }
    bus_store(&cpu->bus, physical[1], message.word1);
    bus_store(&cpu->bus, physical[2], message.word2);
    bus_store(&cpu->bus, physical[3], cpu->ic);
    cpu->ic = bus_load(&cpu->bus, physical[0]);
}

void take_interrupt(Processor *cpu, uint32_t candidates, bool through_pcb) {
    Message message;
    if (!processor_receive(cpu, unint_select(&cpu->unint, candidates), &message)) {
        take_exception(cpu);
    } else if (through_pcb) {
        call_through_pcb(cpu, message);
    } else {
        call_through_registers(cpu, INTERRUPT_ROUTINE, message.word1, message.word2);
    }
}
