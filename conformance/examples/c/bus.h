/* All that a physical address can reach, and the units' request lines. */
#ifndef BUS_H
#define BUS_H

#include "disk.h"
#include "queue.h"

typedef enum { PLAIN_UNIT, COMMAND_UNIT, QUEUE_UNIT, DISK_UNIT } UnitKind;

typedef struct {
    uint32_t word1, word2;
    bool fails;
} Message;

typedef struct {
    UnitKind kind;
    uint32_t event;
    Message message;          /* while its request is raised */
    const Json *next_request; /* the first of its own in the scenario that it has not raised */
    Device device;
    Queue queue;
    bool armed;
    Disk disk;
} Unit;

typedef struct {
    Mmu mmu;
    uint32_t raised, transferring; /* sets of units */
    uint32_t quiet_until;          /* bus_begin_step has nothing to do before this step */
    Unit units[MAX_UNITS];
    Memory memory;
} Bus;

/* The bus must be all zero. */
void bus_reset(Bus *bus, const Json *scenario);

uint32_t bus_load(Bus *bus, uint32_t physical);
void bus_store(Bus *bus, uint32_t physical, uint32_t value);

/* Part 1 of a step: arrivals and requests. */
void bus_begin_step(Bus *bus, uint32_t step);

/* Each transfer moves one word. Returns how many moved. */
size_t bus_move_words(Bus *bus, DmaWord moved[MAX_UNITS]);

Message bus_acknowledge(Bus *bus, uint32_t unit);

#endif
