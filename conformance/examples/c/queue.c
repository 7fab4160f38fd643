#include "queue.h"

#include "arena.h"

Queue queue_at_reset(const Json *unit) {
    uint32_t depth = json_word(unit, "depth");
    return (Queue){
        .ring = arena_allocate(depth, sizeof(uint32_t)),
        .depth = depth,
        .next_arrival = json_field(unit, "arrivals")->first,
    };
}

void queue_receive(Queue *queue, uint32_t step) {
    while (queue->next_arrival != NULL && json_word(queue->next_arrival, "step") <= step) {
        if (queue->length < queue->depth) {
            queue->ring[(queue->oldest + queue->length++) % queue->depth] = json_word(queue->next_arrival, "word");
        }
        queue->next_arrival = queue->next_arrival->next;
    }
}

uint32_t queue_take(Queue *queue) {
    if (queue->length == 0) {
        return 0;
    }
    uint32_t word = queue->ring[queue->oldest];
    queue->oldest = (queue->oldest + 1) % queue->depth;
    queue->length--;
    return word;
}
