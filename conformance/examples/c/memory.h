/* 2^32 words that start at zero, kept in blocks that exist only once they are written. */
#ifndef MEMORY_H
#define MEMORY_H

#include "json.h"

enum { BLOCK_BITS = 8, BLOCK_WORDS = 1 << BLOCK_BITS, BUCKET_BITS = 12 };

typedef struct Block Block;

/* All zero when empty. */
typedef struct {
    Block *buckets[1 << BUCKET_BITS];
    Block *newest;
} Memory;

/* Takes first values from a map. */
void memory_preset(Memory *memory, const Json *words);

/* Where a word is kept. The words of one block are adjacent, and never move. */
uint32_t *memory_word(Memory *memory, uint32_t address);

/* The same, but NULL if its block does not exist yet. */
uint32_t *memory_existing_word(const Memory *memory, uint32_t address);

uint32_t memory_read(const Memory *memory, uint32_t address);

/* Prints the words that differ from their first values, as a map. */
void memory_print_changes(const Memory *memory);

#endif
