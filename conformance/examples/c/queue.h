/* The words that a queue unit holds. */
#ifndef QUEUE_H
#define QUEUE_H

#include "json.h"

typedef struct {
    uint32_t *ring;
    uint32_t depth, oldest, length;
    const Json *next_arrival;
} Queue;

Queue queue_at_reset(const Json *unit);

/* Takes in the words that are due, and drops those that do not fit. */
void queue_receive(Queue *queue, uint32_t step);

/* Zero if it is empty. */
uint32_t queue_take(Queue *queue);

#endif
