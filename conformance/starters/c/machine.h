/* The machine port: one run of one program, from reset. */
#ifndef MACHINE_H
#define MACHINE_H

#include "json.h"

void answer_machine(const Json *scenario);

#endif
