/* A disk's transfers, with physical addresses or with its own MMU. */
#ifndef DISK_H
#define DISK_H

#include "memory.h"
#include "mmu.h"

typedef struct {
    uint32_t *words;
    uint32_t length;
} Device;

typedef struct {
    uint32_t unit, address, value;
} DmaWord;

typedef struct {
    bool has_mmu;
    uint32_t table, block;
    /* The latest transfer. */
    bool writes_disk;
    uint32_t first_place, moved;
    uint32_t *physical_addresses;
} Disk;

Disk disk_at_reset(const Json *unit);

/* False if the transfer is refused. */
bool disk_start(Disk *disk, const Device *device, const Mmu *mmu, uint32_t command, uint32_t place, uint32_t address);

/* Moves the next word. The caller fills in the result's unit. */
DmaWord disk_move_word(Disk *disk, Device *device, Memory *memory);

#endif
