#include "mmu.h"

#include <stdlib.h>

#include "arena.h"

#define UNMAPPED_FRAME UINT32_MAX

enum { DEFAULT_CAPACITY = 1 << 21 };

const char *const ACCESS_NAMES[ACCESS_KINDS] = {"read", "write", "execute"};

static const Cause MISSING_RIGHT[ACCESS_KINDS] = {NO_READ_RIGHT, NO_WRITE_RIGHT, NO_EXECUTE_RIGHT};

static int by_table_and_page(const void *left, const void *right) {
    const PageEntry *a = left, *b = right;
    if (a->table != b->table) {
        return a->table < b->table ? -1 : 1;
    }
    return (a->page > b->page) - (a->page < b->page);
}

static void read_entries(Mmu *mmu, const Json *pages) {
    mmu->entries = arena_allocate(pages->length, sizeof(PageEntry));
    JSON_EACH(given, pages) {
        PageEntry *entry = &mmu->entries[mmu->entry_count++];
        entry->table = json_word(given, "table");
        entry->page = json_word(given, "page");
        entry->frame = json_word(given, "frame");
        for (int kind = 0; kind < ACCESS_KINDS; kind++) {
            entry->allows[kind] = json_word(given, ACCESS_NAMES[kind]);
        }
    }
    qsort(mmu->entries, mmu->entry_count, sizeof(PageEntry), by_table_and_page);
}

void mmu_reset(Mmu *mmu, const Json *scenario) {
    const Json *choices = json_field(scenario, "choices");
    *mmu = (Mmu){
        .offset_bits = json_word(choices, "address-bits") - json_word(choices, "module-bits"),
        .page_bits = json_word(choices, "page-bits"),
        .unit_count = json_word(choices, "io-modules"),
        .main_end = UINT64_C(1) << json_word(choices, "address-bits"),
    };
    mmu->main_base = (uint64_t)mmu->unit_count << mmu->offset_bits;
    read_entries(mmu, json_field(scenario, "pages"));
    for (int unit = 0; unit < MAX_UNITS; unit++) {
        mmu->capacity[unit] = DEFAULT_CAPACITY;
    }
    JSON_EACH(given, json_field(scenario, "units")) {
        uint32_t unit = json_word(given, "id");
        mmu->absent[unit] = json_is(given, "kind", "absent");
        mmu->capacity[unit] = json_word(given, "capacity");
    }
}

static Cause translate(const Mmu *mmu, uint32_t table, uint32_t logical, AccessKind kind, uint32_t *physical) {
    PageEntry wanted = {.table = table, .page = logical >> mmu->page_bits};
    const PageEntry *entry = bsearch(&wanted, mmu->entries, mmu->entry_count, sizeof(PageEntry), by_table_and_page);
    if (entry == NULL) {
        *physical = (uint32_t)(mmu->main_base + logical);
        return mmu_is_main(mmu, mmu->main_base + logical) ? NO_FAULT : UNMAPPED_PAGE;
    }
    if (entry->frame == UNMAPPED_FRAME) {
        return UNMAPPED_PAGE;
    }
    *physical = entry->frame << mmu->page_bits | (logical & ((UINT32_C(1) << mmu->page_bits) - 1));
    return entry->allows[kind] ? NO_FAULT : MISSING_RIGHT[kind];
}

Cause mmu_locate(const Mmu *mmu, uint32_t table, uint32_t logical, AccessKind kind, uint32_t *physical) {
    Cause cause = translate(mmu, table, logical, kind, physical);
    if (cause != NO_FAULT || mmu_is_main(mmu, *physical)) {
        return cause;
    }
    uint32_t unit = mmu_module(mmu, *physical);
    if (mmu->absent[unit]) {
        return ABSENT_UNIT;
    }
    return mmu_offset(mmu, *physical) < mmu->capacity[unit] ? NO_FAULT : PAST_CAPACITY;
}
