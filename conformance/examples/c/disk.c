#include "disk.h"

#include "arena.h"

Disk disk_at_reset(const Json *unit) {
    Disk disk = {.has_mmu = json_is(unit, "kind", "disk-mmu"), .block = json_word(unit, "block")};
    disk.table = disk.has_mmu ? json_word(unit, "table") : 0;
    disk.physical_addresses = arena_allocate(disk.block, sizeof(uint32_t));
    return disk;
}

bool disk_start(Disk *disk, const Device *device, const Mmu *mmu, uint32_t command, uint32_t place, uint32_t address) {
    /* A negative place is a huge one here. */
    if ((uint64_t)place + disk->block > device->length) {
        return false;
    }
    disk->writes_disk = command % 2 == 1;
    disk->first_place = place;
    disk->moved = 0;
    AccessKind kind = disk->writes_disk ? READ : WRITE;
    for (uint32_t i = 0; i < disk->block; i++) {
        uint32_t physical = address + i;
        if (disk->has_mmu && mmu_locate(mmu, disk->table, address + i, kind, &physical) != NO_FAULT) {
            return false;
        }
        if (!mmu_is_main(mmu, physical)) {
            return false;
        }
        disk->physical_addresses[i] = physical;
    }
    return true;
}

DmaWord disk_move_word(Disk *disk, Device *device, Memory *memory) {
    uint32_t address = disk->physical_addresses[disk->moved];
    uint32_t *on_disk = &device->words[disk->first_place + disk->moved];
    if (disk->writes_disk) {
        *on_disk = memory_read(memory, address);
    } else {
        *memory_word(memory, address) = *on_disk;
    }
    disk->moved++;
    return (DmaWord){.address = address, .value = *on_disk};
}
