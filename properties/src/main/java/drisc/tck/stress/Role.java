package drisc.tck.stress;

/** What an operand of a {@link Motif} stands for. In a constant's place it stands for its first value. Each gets that value in this order. */
enum Role {
    /** A result, which the next instruction mostly uses. */
    T,

    /** A last result, which may go to R0. */
    U,

    /** The loop's counter. */
    COUNT,

    /** A second operand. All those of a loop start alike, as some short cuts need one divisor in a whole run of instructions. */
    Y,

    /** Another second operand. */
    Z,

    /** A second operand that starts as a power of two. */
    POWER,

    /** A second operand that starts at some edge. */
    EDGE,

    /** A first operand. */
    X,

    /** Zero or one. */
    FLAG,

    /** What is added to a pointer. */
    INDEX,

    /** A pointer that stays on one word. */
    POINTER,

    /** A pointer that may come to meet the other. */
    OTHER,

    /** A pointer through which an access faults. */
    BAD,

    /** A pointer to a pointer. */
    LINKED,

    STRIDE,

    /** A pointer that moves on in each turn, until it runs into something else. */
    STREAM,

    /** A mask that may hold requests back. */
    MASK,

    /** The mask that the loop was entered with. */
    OPEN,

    /** The number of a unit that makes requests. */
    UNIT,

    LINK,

    /** The address of a routine that only returns through the link. */
    CALLEE,

    /** The address of a jump to the callee. */
    RELAY,

    /** The address of the next instruction. */
    NEXT,

    /** A table in which the pointer's word lies elsewhere. */
    TABLE;

    boolean isAnAddress() {
        return this == POINTER || this == OTHER || this == BAD || this == LINKED || this == STREAM;
    }
}
