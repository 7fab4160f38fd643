package drisc.tck.spi;

/**
 * An entry of a relocation table that replaces the default one.
 *
 * @param frame the physical page, or {@link #UNMAPPED}
 */
public record Page(int table, int page, int frame, boolean read, boolean write, boolean execute) {
    public static final int UNMAPPED = -1;

    /** An entry with all three rights. */
    public static Page of(int table, int page, int frame) {
        return new Page(table, page, frame, true, true, true);
    }

    public static Page unmapped(int table, int page) {
        return new Page(table, page, UNMAPPED, false, false, false);
    }
}
