/* The interrupt arbiter. In a set of units, bit 2^i is unit i. */
#ifndef UNINT_H
#define UNINT_H

#include "json.h"

typedef struct {
    bool msb_first, round_robin;
    uint32_t favourite;
} Unint;

static inline uint32_t unit_bit(uint32_t unit) {
    return UINT32_C(1) << unit;
}

Unint unint_at_reset(const Json *choices);

/* Turns a mask into a set of units, or a set of units into a mask. */
uint32_t unint_reorder(const Unint *unint, uint32_t bits);

/* The set must not be empty. */
uint32_t unint_select(const Unint *unint, uint32_t candidates);

void unint_note_acknowledgement(Unint *unint, uint32_t unit);

#endif
