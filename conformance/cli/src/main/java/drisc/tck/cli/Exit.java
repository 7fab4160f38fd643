package drisc.tck.cli;

/** The exit statuses. */
final class Exit {
    static final int OK = 0;
    static final int DOES_NOT_CONFORM = 1;
    static final int COULD_NOT = 2;

    private Exit() {}
}
