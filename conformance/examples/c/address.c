/* The address port. */
#include <inttypes.h>
#include <stdio.h>

#include "mmu.h"
#include "ports.h"

static const char *const FAULT_NAMES[] = {
    [UNMAPPED_PAGE] = "unmapped-page",       [NO_READ_RIGHT] = "no-read-right", [NO_WRITE_RIGHT] = "no-write-right",
    [NO_EXECUTE_RIGHT] = "no-execute-right", [ABSENT_UNIT] = "absent-unit",     [PAST_CAPACITY] = "past-capacity",
};

static void answer_query(const Mmu *mmu, const Json *query) {
    AccessKind kind = json_is(query, "kind", "read") ? READ : json_is(query, "kind", "write") ? WRITE : EXECUTE;
    uint32_t physical;
    Cause cause = mmu_locate(mmu, json_word(query, "table"), json_word(query, "address"), kind, &physical);
    if (cause != NO_FAULT) {
        printf("{\"fault\":\"%s\"}", FAULT_NAMES[cause]);
    } else {
        printf("{\"module\":%" PRIu32 ",\"offset\":%" PRIu32 ",\"io\":%d}", mmu_module(mmu, physical),
               mmu_offset(mmu, physical), !mmu_is_main(mmu, physical));
    }
}

void answer_address(const Json *scenario) {
    Mmu mmu;
    mmu_reset(&mmu, scenario);
    printf("\"answers\":[");
    JSON_EACH(query, json_field(scenario, "queries")) {
        answer_query(&mmu, query);
        printf("%s", query->next != NULL ? "," : "");
    }
    putchar(']');
}
