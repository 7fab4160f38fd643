#include "memory.h"

#include <inttypes.h>
#include <stdio.h>

#include "arena.h"

struct Block {
    uint32_t number;
    Block *next_in_bucket, *older;
    uint32_t words[BLOCK_WORDS], first_values[BLOCK_WORDS];
};

/* Fibonacci hashing, so that the same offset in different modules does not collide. */
static uint32_t bucket_of(uint32_t address) {
    return (uint32_t)((address >> BLOCK_BITS) * UINT32_C(2654435769)) >> (32 - BUCKET_BITS);
}

static Block *find_block(const Memory *memory, uint32_t address) {
    Block *block = memory->buckets[bucket_of(address)];
    while (block != NULL && block->number != address >> BLOCK_BITS) {
        block = block->next_in_bucket;
    }
    return block;
}

static Block *find_or_add_block(Memory *memory, uint32_t address) {
    Block *block = find_block(memory, address);
    if (block == NULL) {
        Block **bucket = &memory->buckets[bucket_of(address)];
        block = arena_allocate(1, sizeof(Block));
        block->number = address >> BLOCK_BITS;
        block->next_in_bucket = *bucket;
        block->older = memory->newest;
        *bucket = memory->newest = block;
    }
    return block;
}

void memory_preset(Memory *memory, const Json *words) {
    JSON_EACH(given, words) {
        uint32_t address = json_key_word(given);
        Block *block = find_or_add_block(memory, address);
        block->words[address % BLOCK_WORDS] = block->first_values[address % BLOCK_WORDS] = given->word;
    }
}

uint32_t *memory_word(Memory *memory, uint32_t address) {
    return &find_or_add_block(memory, address)->words[address % BLOCK_WORDS];
}

uint32_t *memory_existing_word(const Memory *memory, uint32_t address) {
    Block *block = find_block(memory, address);
    return block != NULL ? &block->words[address % BLOCK_WORDS] : NULL;
}

uint32_t memory_read(const Memory *memory, uint32_t address) {
    const uint32_t *word = memory_existing_word(memory, address);
    return word != NULL ? *word : 0;
}

void memory_print_changes(const Memory *memory) {
    const char *separator = "";
    putchar('{');
    for (const Block *block = memory->newest; block != NULL; block = block->older) {
        for (uint32_t place = 0; place < BLOCK_WORDS; place++) {
            if (block->words[place] != block->first_values[place]) {
                uint32_t address = block->number << BLOCK_BITS | place;
                printf("%s\"%" PRIu32 "\":%" PRIu32, separator, address, block->words[place]);
                separator = ",";
            }
        }
    }
    putchar('}');
}
