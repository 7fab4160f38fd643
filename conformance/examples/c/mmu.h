/* From logical addresses to physical ones, and from those to modules. */
#ifndef MMU_H
#define MMU_H

#include "cause.h"
#include "json.h"

enum { MAX_UNITS = 32 };

typedef enum { READ, WRITE, EXECUTE, ACCESS_KINDS } AccessKind;

extern const char *const ACCESS_NAMES[ACCESS_KINDS];

typedef struct {
    uint32_t table, page, frame;
    bool allows[ACCESS_KINDS];
} PageEntry;

typedef struct {
    uint32_t offset_bits, page_bits, unit_count;
    uint64_t main_base, main_end;
    PageEntry *entries; /* sorted by table and page */
    size_t entry_count;
    bool absent[MAX_UNITS];
    uint32_t capacity[MAX_UNITS];
} Mmu;

void mmu_reset(Mmu *mmu, const Json *scenario);

Cause mmu_locate(const Mmu *mmu, uint32_t table, uint32_t logical, AccessKind kind, uint32_t *physical);

static inline bool mmu_is_main(const Mmu *mmu, uint64_t physical) {
    return physical >= mmu->main_base && physical < mmu->main_end;
}

static inline uint32_t mmu_module(const Mmu *mmu, uint32_t physical) {
    return physical >> mmu->offset_bits;
}

static inline uint32_t mmu_offset(const Mmu *mmu, uint32_t physical) {
    return physical & ((UINT32_C(1) << mmu->offset_bits) - 1);
}

#endif
