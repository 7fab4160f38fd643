package drisc.tck.assembler;

/** A mistake at a column of the line being read. */
final class Mistake extends RuntimeException {
    private static final long serialVersionUID = 1;

    final int column;

    Mistake(int column, String cause) {
        super(cause, null, false, false);
        this.column = column;
    }
}
