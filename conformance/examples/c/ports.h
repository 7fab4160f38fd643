/* Each port prints the fields of a scenario's trace. */
#ifndef PORTS_H
#define PORTS_H

#include "json.h"

void answer_machine(const Json *scenario, bool shows_steps);
void answer_address(const Json *scenario);
void answer_firmware(const Json *scenario);
void answer_unint(const Json *scenario);
void answer_arbiter(const Json *scenario);

#endif
