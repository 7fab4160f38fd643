package drisc.example;

/** Each unit's request line, and the message that waits behind it. */
final class RequestLines {
    private final Message[] messages = new Message[32];
    private int raised;

    /** Bit 2^i is unit i's line. */
    int all() {
        return raised;
    }

    boolean isRaised(int unit) {
        return (raised & (1 << unit)) != 0;
    }

    void raise(int unit, Message message) {
        messages[unit] = message;
        raised |= 1 << unit;
    }

    Message lower(int unit) {
        raised &= ~(1 << unit);
        return messages[unit];
    }
}
