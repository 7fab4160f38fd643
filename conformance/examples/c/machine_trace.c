#include "machine_trace.h"

#include <inttypes.h>
#include <stdio.h>

#include "protocol.h"

static void print_changed_registers(const Processor *cpu, uint32_t shown_registers[REGISTER_COUNT]) {
    const char *separator = "";
    printf(",\"registers\":{");
    for (int number = 0; number < REGISTER_COUNT; number++) {
        if (cpu->registers[number] != shown_registers[number]) {
            shown_registers[number] = cpu->registers[number];
            printf("%s\"%d\":%" PRIu32, separator, number, cpu->registers[number]);
            separator = ",";
        }
    }
    putchar('}');
}

static void print_access(const StepRecord *record, const Mmu *mmu) {
    printf(",\"accesses\":[{\"kind\":\"%s\",\"module\":%" PRIu32 ",\"offset\":%" PRIu32 ",\"value\":%" PRIu32 "}]",
           ACCESS_NAMES[record->access_kind], mmu_module(mmu, record->access_physical),
           mmu_offset(mmu, record->access_physical), record->access_value);
}

static void print_dma(const StepRecord *record) {
    printf(",\"dma\":[");
    for (size_t i = 0; i < record->dma_count; i++) {
        printf("%s{\"unit\":%" PRIu32 ",\"address\":%" PRIu32 ",\"value\":%" PRIu32 ",\"after\":true}",
               i > 0 ? "," : "", record->dma[i].unit, record->dma[i].address, record->dma[i].value);
    }
    putchar(']');
}

void print_step(const Processor *cpu, uint32_t shown_registers[REGISTER_COUNT]) {
    const StepRecord *record = &cpu->record;
    printf("{\"ic\":%" PRIu32, cpu->ic);
    print_changed_registers(cpu, shown_registers);
    if (record->accessed) {
        print_access(record, &cpu->bus.mmu);
    }
    if (record->ack_count > 0) {
        printf(",\"acks\":");
        print_words(record->acks, record->ack_count);
    }
    if (record->dma_count > 0) {
        print_dma(record);
    }
    putchar('}');
}

static void print_devices(const Bus *bus) {
    const char *separator = "";
    putchar('{');
    for (int number = 0; number < MAX_UNITS; number++) {
        const Device *device = &bus->units[number].device;
        if (device->words != NULL) {
            printf("%s\"%d\":", separator, number);
            print_words(device->words, device->length);
            separator = ",";
        }
    }
    putchar('}');
}

void print_last_state(const Processor *cpu, bool ended) {
    printf("\"status\":\"%s\",\"ic\":%" PRIu32 ",\"registers\":", ended ? "end" : "limit", cpu->ic);
    print_words(cpu->registers, REGISTER_COUNT);
    printf(",\"memory\":");
    memory_print_changes(&cpu->bus.memory);
    printf(",\"devices\":");
    print_devices(&cpu->bus);
}
