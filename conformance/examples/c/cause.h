/* The causes of exceptions, by their codes. */
#ifndef CAUSE_H
#define CAUSE_H

typedef enum {
    NO_FAULT,
    ILLEGAL_INSTRUCTION,
    ZERO_DIVISOR,
    UNMAPPED_PAGE,
    NO_READ_RIGHT,
    NO_WRITE_RIGHT,
    NO_EXECUTE_RIGHT,
    ABSENT_UNIT,
    PAST_CAPACITY,
    BAD_UNIT_NUMBER,
    TRANSFER_FAILED,
} Cause;

#endif
