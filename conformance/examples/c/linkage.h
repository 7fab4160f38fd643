/* How the processor enters the routines for interrupts and exceptions. */
#ifndef LINKAGE_H
#define LINKAGE_H

#include "processor.h"

/* For the processor's latest fault. */
void take_exception(Processor *cpu);

/* The firmware phase, for one of the candidates. It ends in an exception if it fails. */
void take_interrupt(Processor *cpu, uint32_t candidates, bool through_pcb);

#endif
