package drisc.example;

import drisc.tck.spi.AccessKind;
import drisc.tck.spi.Cause;
import drisc.tck.spi.Geometry;
import drisc.tck.spi.Page;
import drisc.tck.spi.Unit;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Translates logical addresses, and checks that a word is there. */
final class Mmu {
    private record Key(int table, int page) {}

    private final Layout layout;
    private final Geometry geometry;
    private final Map<Key, Page> entries = new HashMap<>();
    private final Map<Integer, Unit> units = new HashMap<>();

    Mmu(Layout layout, List<Page> pages, List<Unit> listedUnits) {
        this.layout = layout;
        this.geometry = layout.geometry();
        for (Page entry : pages) {
            entries.put(new Key(entry.table(), entry.page()), entry);
        }
        for (Unit unit : listedUnits) {
            units.put(unit.id(), unit);
        }
    }

    int translate(int table, int address, AccessKind kind) throws Trap {
        int page = address >>> geometry.pageBits();
        Page entry = entries.getOrDefault(new Key(table, page), defaultEntry(table, page));
        if (entry.frame() == Page.UNMAPPED) {
            throw new Trap(Cause.UNMAPPED_PAGE, address);
        }
        checkRight(entry, kind, address);
        int placeInPage = address & ((1 << geometry.pageBits()) - 1);
        int physical = (entry.frame() << geometry.pageBits()) | placeInPage;
        if (layout.isIo(physical)) {
            checkUnit(physical, address);
        }
        return physical;
    }

    private Page defaultEntry(int table, int page) {
        long mainPages = geometry.mainWords() >> geometry.pageBits();
        int firstFrame = geometry.mainBase() >>> geometry.pageBits();
        return page < mainPages ? Page.of(table, page, firstFrame + page) : Page.unmapped(table, page);
    }

    private static void checkRight(Page entry, AccessKind kind, int address) throws Trap {
        if (kind == AccessKind.READ && !entry.read()) {
            throw new Trap(Cause.NO_READ_RIGHT, address);
        }
        if (kind == AccessKind.WRITE && !entry.write()) {
            throw new Trap(Cause.NO_WRITE_RIGHT, address);
        }
        if (kind == AccessKind.EXECUTE && !entry.execute()) {
            throw new Trap(Cause.NO_EXECUTE_RIGHT, address);
        }
    }

    private void checkUnit(int physical, int address) throws Trap {
        int id = layout.module(physical);
        Unit unit = units.getOrDefault(id, new Unit.Memory(id, geometry.defaultCapacity()));
        if (unit instanceof Unit.Absent) {
            throw new Trap(Cause.ABSENT_UNIT, address);
        }
        if (layout.offset(physical) >= unit.capacity()) {
            throw new Trap(Cause.PAST_CAPACITY, address);
        }
    }
}
