#include "bus.h"

#include "arena.h"
#include "unint.h"

enum { TRANSFER_DONE, TRANSFER_REFUSED };

static const uint32_t SPECIAL_WORDS[] = {[PLAIN_UNIT] = 0, [COMMAND_UNIT] = 1, [QUEUE_UNIT] = 2, [DISK_UNIT] = 1};

static Device read_device(const Json *unit) {
    const Json *words = json_field(unit, "device");
    Device device = {.words = arena_allocate(words->length, sizeof(uint32_t))};
    JSON_EACH(given, words) {
        device.words[device.length++] = given->word;
    }
    return device;
}

static Unit read_unit(const Json *given) {
    if (json_is(given, "kind", "command")) {
        return (Unit){.kind = COMMAND_UNIT, .device = read_device(given)};
    }
    if (json_is(given, "kind", "queue")) {
        return (Unit){
            .kind = QUEUE_UNIT, .event = json_word(given, "event"), .queue = queue_at_reset(given), .armed = true};
    }
    if (json_is(given, "kind", "disk") || json_is(given, "kind", "disk-mmu")) {
        return (Unit){
            .kind = DISK_UNIT,
            .event = json_word(given, "event"),
            .device = read_device(given),
            .disk = disk_at_reset(given),
        };
    }
    return (Unit){.kind = PLAIN_UNIT};
}

static const Json *first_request_of(uint32_t unit, const Json *request) {
    while (request != NULL && json_word(request, "unit") != unit) {
        request = request->next;
    }
    return request;
}

void bus_reset(Bus *bus, const Json *scenario) {
    mmu_reset(&bus->mmu, scenario);
    memory_preset(&bus->memory, json_field(scenario, "memory"));
    memory_preset(&bus->memory, json_field(scenario, "words"));
    JSON_EACH(given, json_field(scenario, "units")) {
        bus->units[json_word(given, "id")] = read_unit(given);
    }
    const Json *requests = json_field(scenario, "requests")->first;
    for (uint32_t number = 0; number < MAX_UNITS; number++) {
        bus->units[number].next_request = first_request_of(number, requests);
    }
}

static bool is_raised(const Bus *bus, uint32_t number) {
    return bus->raised & unit_bit(number);
}

static void raise_request(Bus *bus, uint32_t number, Message message) {
    bus->units[number].message = message;
    bus->raised |= unit_bit(number);
}

static void raise_event(Bus *bus, uint32_t number, uint32_t word2) {
    raise_request(bus, number, (Message){.word1 = bus->units[number].event, .word2 = word2});
}

static bool is_special(const Bus *bus, uint32_t physical) {
    return !mmu_is_main(&bus->mmu, physical)
        && mmu_offset(&bus->mmu, physical) < SPECIAL_WORDS[bus->units[mmu_module(&bus->mmu, physical)].kind];
}

uint32_t bus_load(Bus *bus, uint32_t physical) {
    if (!is_special(bus, physical)) {
        return memory_read(&bus->memory, physical);
    }
    Unit *unit = &bus->units[mmu_module(&bus->mmu, physical)];
    if (unit->kind != QUEUE_UNIT) {
        return 0;
    }
    if (mmu_offset(&bus->mmu, physical) == 1) {
        return unit->queue.length;
    }
    unit->armed = true;
    bus->quiet_until = 0;
    return queue_take(&unit->queue);
}

static void command_device(Bus *bus, Device *device, uint32_t base, uint32_t command) {
    for (uint32_t i = 0; i < device->length; i++) {
        uint32_t *buffered = memory_word(&bus->memory, base + 1 + i);
        if (command % 2 == 0) {
            *buffered = device->words[i];
        } else {
            device->words[i] = *buffered;
        }
    }
}

static void command_disk(Bus *bus, uint32_t number, uint32_t base, uint32_t command) {
    if ((bus->transferring | bus->raised) & unit_bit(number)) {
        return;
    }
    Unit *unit = &bus->units[number];
    uint32_t place = memory_read(&bus->memory, base + 1), address = memory_read(&bus->memory, base + 2);
    if (disk_start(&unit->disk, &unit->device, &bus->mmu, command, place, address)) {
        bus->transferring |= unit_bit(number);
    } else {
        raise_event(bus, number, TRANSFER_REFUSED);
    }
}

void bus_store(Bus *bus, uint32_t physical, uint32_t value) {
    uint32_t module = mmu_module(&bus->mmu, physical);
    if (!is_special(bus, physical)) {
        *memory_word(&bus->memory, physical) = value;
    } else if (bus->units[module].kind == COMMAND_UNIT) {
        command_device(bus, &bus->units[module].device, physical, value);
    } else if (bus->units[module].kind == DISK_UNIT) {
        command_disk(bus, module, physical, value);
    }
}

static void wake_for(Bus *bus, const Json *event) {
    if (event != NULL && json_word(event, "step") < bus->quiet_until) {
        bus->quiet_until = json_word(event, "step");
    }
}

static void begin_queue_step(Bus *bus, uint32_t number, uint32_t step) {
    Unit *unit = &bus->units[number];
    queue_receive(&unit->queue, step);
    wake_for(bus, unit->queue.next_arrival);
    if (unit->armed && unit->queue.length > 0) {
        raise_event(bus, number, number);
    }
}

static void raise_if_due(Bus *bus, uint32_t number, uint32_t step) {
    const Json *request = bus->units[number].next_request;
    if (json_word(request, "step") > step) {
        wake_for(bus, request);
        return;
    }
    Message message = {json_word(request, "word1"), json_word(request, "word2"), json_word(request, "failing-word")};
    raise_request(bus, number, message);
    bus->units[number].next_request = first_request_of(number, request->next);
}

void bus_begin_step(Bus *bus, uint32_t step) {
    bus->quiet_until = UINT32_MAX;
    for (uint32_t number = 0; number < MAX_UNITS; number++) {
        if (bus->units[number].kind == QUEUE_UNIT) {
            begin_queue_step(bus, number, step);
        } else if (bus->units[number].next_request != NULL && !is_raised(bus, number)) {
            raise_if_due(bus, number, step);
        }
    }
}

size_t bus_move_words(Bus *bus, DmaWord moved[MAX_UNITS]) {
    size_t count = 0;
    for (uint32_t number = 0; number < MAX_UNITS; number++) {
        Unit *unit = &bus->units[number];
        if (bus->transferring & unit_bit(number)) {
            moved[count] = disk_move_word(&unit->disk, &unit->device, &bus->memory);
            moved[count++].unit = number;
            if (unit->disk.moved == unit->disk.block) {
                bus->transferring &= ~unit_bit(number);
                raise_event(bus, number, TRANSFER_DONE);
            }
        }
    }
    return count;
}

Message bus_acknowledge(Bus *bus, uint32_t unit) {
    bus->raised &= ~unit_bit(unit);
    bus->units[unit].armed = false;
    bus->quiet_until = 0;
    return bus->units[unit].message;
}
