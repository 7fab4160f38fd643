package drisc.tck.protocol;

/** A line that is not what the protocol asks for. */
public final class ProtocolException extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final boolean onlyAValue;

    public ProtocolException(String cause) {
        this(cause, false);
    }

    ProtocolException(String cause, boolean onlyAValue) {
        super(cause, null, false, false);
        this.onlyAValue = onlyAValue;
    }

    /** Whether the line has the right shape and only a number is too wide, as when a result does not wrap. */
    public boolean onlyAValue() {
        return onlyAValue;
    }
}
