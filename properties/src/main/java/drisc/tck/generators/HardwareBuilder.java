package drisc.tck.generators;

import drisc.tck.spi.AccessKind;
import drisc.tck.spi.Geometry;
import drisc.tck.spi.Page;
import drisc.tck.spi.Unit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** The hardware of a scenario under construction: its units, page entries and first memory. */
public final class HardwareBuilder {
    /** Programs and their plain data lie below this logical address, which keeps the default mapping. */
    static final int PROGRAM_SPACE = 4096;

    public final Geometry geometry;
    public final List<Page> pages = new ArrayList<>();
    public final List<Unit> units = new ArrayList<>();
    public final Map<Integer, Integer> memory = new HashMap<>();
    private final SeededRandom random;
    private final Map<Integer, Integer> pageOfFrame = new HashMap<>();
    private final Set<Integer> usedPages = new HashSet<>();
    private int usedUnits;

    public HardwareBuilder(SeededRandom random, Geometry geometry) {
        this.random = random;
        this.geometry = geometry;
    }

    public boolean hasFreeUnit() {
        return Integer.bitCount(usedUnits) < geometry.ioModules();
    }

    public int anyUnit() {
        return (int) random.edgy(0, geometry.ioModules() - 1);
    }

    /** A unit not yet used, while there is one. */
    public int unit() {
        int unit = anyUnit();
        while (hasFreeUnit() && (usedUnits >>> unit & 1) != 0) {
            unit = anyUnit();
        }
        usedUnits |= 1 << unit;
        return unit;
    }

    public int capacity(int least) {
        int module = (int) Math.min(geometry.moduleWords(), 1 << 30);
        return Math.max(
                least,
                Math.min(
                        module,
                        random.pick(
                                random.between(1, 40),
                                random.between(1, module),
                                1024,
                                geometry.defaultCapacity(),
                                module)));
    }

    public int local(int unit, long offset) {
        return (unit << geometry.offsetBits()) + (int) offset;
    }

    /** The physical address of M's word n, which is also logical address n under the default table. */
    public int main(long word) {
        return geometry.mainBase() + (int) word;
    }

    /** A word of M that no program uses, often at the edge of a module or of M. */
    public long farWord() {
        long least = Math.max(PROGRAM_SPACE, geometry.pageWords());
        long word = random.edgy(least, geometry.mainWords() - 1);
        if (random.coin()) {
            long edge = word / geometry.moduleWords() * geometry.moduleWords() - random.between(0, 1);
            return Math.max(least, edge);
        }
        return word;
    }

    /** The first logical page past the programs and their plain data. */
    int firstSparePage() {
        return (int) Math.max(1, PROGRAM_SPACE / geometry.pageWords());
    }

    /** A logical page that nothing uses yet, anywhere in the 32-bit space, while most are free. */
    public int freshPage() {
        long first = firstSparePage();
        long last = (1L << (32 - geometry.pageBits())) - 1;
        while (true) {
            int page = (int)
                    (random.coin()
                            ? random.edgy(first, Math.min(last, first + 40 + 2L * usedPages.size()))
                            : random.edgy(first, last));
            if (usedPages.add(page) || usedPages.size() > (last - first) / 2) {
                return page;
            }
        }
    }

    public int frame(int physical) {
        return physical >>> geometry.pageBits();
    }

    /** The logical address in a page that has the same place in it as {@code address}. */
    public int inPage(int page, int address) {
        return (page << geometry.pageBits()) | (address & (int) (geometry.pageWords() - 1));
    }

    /** Maps a fresh page, and gives the logical address of the physical one. */
    int map(int table, int physical, boolean read, boolean write, boolean execute) {
        int page = freshPage();
        pages.add(new Page(table, page, frame(physical), read, write, execute));
        return inPage(page, physical);
    }

    /** Maps with the right that the access needs or lacks, and the other two at random. */
    int map(int table, int physical, AccessKind kind, boolean granted) {
        return map(
                table,
                physical,
                kind == AccessKind.READ ? granted : random.coin(),
                kind == AccessKind.WRITE ? granted : random.coin(),
                kind == AccessKind.EXECUTE ? granted : random.coin());
    }

    /** The logical address of a physical word under table 0, with all rights. */
    int reach(int physical) {
        Integer page = pageOfFrame.get(frame(physical));
        if (page == null) {
            page = freshPage();
            pageOfFrame.put(frame(physical), page);
            pages.add(Page.of(0, page, frame(physical)));
        }
        return inPage(page, physical);
    }

    /** Adds an entry for another frame, whose page or table differs from this one's in one bit, if that place is free. */
    Optional<Page> twinOf(Page entry) {
        boolean otherTable = random.oneIn(3);
        int table = entry.table() ^ (otherTable ? 1 << random.between(0, 31) : 0);
        int page = entry.page() ^ (otherTable ? 0 : 1 << random.between(0, 31 - geometry.pageBits()));
        if (page < firstSparePage()
                || pages.stream().anyMatch(other -> other.table() == table && other.page() == page)) {
            return Optional.empty();
        }
        usedPages.add(page);
        pages.add(Page.of(table, page, frame(main(farWord()))));
        return Optional.of(pages.get(pages.size() - 1));
    }

    public int anyTable() {
        return random.coin() ? random.between(1, 9) : random.word(table -> table != 0);
    }

    int unmappedAddress(int table) {
        if (random.coin()) {
            int beyond = (int) random.edgy(geometry.mainWords(), 0xFFFFFFFFL);
            if (usedPages.add(frame(beyond))) {
                return beyond;
            }
        }
        int page = freshPage();
        pages.add(Page.unmapped(table, page));
        return inPage(page, (int) random.edgy(0, geometry.pageWords() - 1));
    }

    int absentWord() {
        int unit = unit();
        units.add(new Unit.Absent(unit));
        return local(unit, random.edgy(0, geometry.moduleWords() - 1));
    }

    /** Sets a unit up that does not fill its module. */
    Unit.Memory smallUnit() {
        int capacity = (int) Math.min(capacity(1), geometry.moduleWords() - 1);
        Unit.Memory unit = new Unit.Memory(unit(), capacity);
        if (capacity != geometry.defaultCapacity()) {
            units.add(unit);
        }
        return unit;
    }

    int pastCapacity(Unit unit) {
        return local(
                unit.id(), random.coin() ? unit.capacity() : random.edgy(unit.capacity(), geometry.moduleWords() - 1));
    }
}
