/* Prints the parts of a machine trace. */
#ifndef MACHINE_TRACE_H
#define MACHINE_TRACE_H

#include "processor.h"

/* One item of the steps. It shows the registers that differ from shown_registers, and updates those. */
void print_step(const Processor *cpu, uint32_t shown_registers[REGISTER_COUNT]);

/* Every field but the steps. */
void print_last_state(const Processor *cpu, bool ended);

#endif
