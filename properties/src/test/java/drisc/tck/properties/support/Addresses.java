package drisc.tck.properties.support;

import drisc.tck.spi.AccessKind;
import drisc.tck.spi.AddressTrace.Route;
import drisc.tck.spi.Geometry;
import drisc.tck.spi.MachineTrace.Access;
import drisc.tck.spi.Page;

/** Address arithmetic by division of unsigned numbers, so that it shares no shift or mask with the model. */
public record Addresses(Geometry geometry) {
    public long words() {
        return power(geometry.addressBits());
    }

    public long moduleWords() {
        return words() / power(geometry.moduleBits());
    }

    public long pageWords() {
        return power(geometry.pageBits());
    }

    public long mainBase() {
        return geometry.ioModules() * moduleWords();
    }

    public long mainWords() {
        return words() - mainBase();
    }

    public int defaultCapacity() {
        return (int) Math.min(2 * 1024 * 1024, moduleWords());
    }

    /** The physical address of M's word of this number, which is where the default table sends that logical address. */
    public int inMain(long word) {
        return (int) (mainBase() + word);
    }

    public int inUnit(int unit, long offset) {
        return (int) (unit * moduleWords() + offset);
    }

    /** The page of a logical address, or the frame of a physical one. */
    public int page(int address) {
        return (int) (Integer.toUnsignedLong(address) / pageWords());
    }

    /** The logical address in the page of {@code near} that has the physical one's place in its frame. */
    public int alias(int near, int physical) {
        return (int) (page(near) * pageWords() + Integer.toUnsignedLong(physical) % pageWords());
    }

    public Route route(int physical) {
        long address = Integer.toUnsignedLong(physical);
        return new Route((int) (address / moduleWords()), (int) (address % moduleWords()), address < mainBase());
    }

    public Access access(AccessKind kind, int physical, int value) {
        Route route = route(physical);
        return new Access(kind, route.module(), route.offset(), value);
    }

    /** An entry that sends the page of a logical address to the frame of a physical one. */
    public Page entry(int table, int logical, int physical, Rights rights) {
        return new Page(table, page(logical), page(physical), rights.read(), rights.write(), rights.execute());
    }

    /** Folds any word into the numbers from 0 to {@code size} - 1; -1 gives the last. */
    public static long below(long size, int word) {
        return Math.floorMod((long) word, size);
    }

    private static long power(int bits) {
        return (long) Math.pow(2, bits);
    }
}
