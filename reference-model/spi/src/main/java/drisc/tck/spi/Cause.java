package drisc.tck.spi;

/** Why an exception was raised. {@link #code()} is the value that goes to R61. */
public enum Cause {
    ILLEGAL_INSTRUCTION(1),
    ZERO_DIVISOR(2),
    UNMAPPED_PAGE(3),
    NO_READ_RIGHT(4),
    NO_WRITE_RIGHT(5),
    NO_EXECUTE_RIGHT(6),
    ABSENT_UNIT(7),
    PAST_CAPACITY(8),
    BAD_UNIT_NUMBER(9),
    TRANSFER_FAILED(10);

    private final int code;

    Cause(int code) {
        this.code = code;
    }

    public int code() {
        return code;
    }
}
