package drisc.tck.machine;

import drisc.tck.spi.AccessKind;
import drisc.tck.spi.AddressScenario;
import drisc.tck.spi.AddressTrace;
import drisc.tck.spi.Cause;
import drisc.tck.spi.Geometry;
import drisc.tck.spi.MachineTrace;
import drisc.tck.spi.Page;
import drisc.tck.spi.Unit;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Translates a logical address, and only then tells M from I/O (notes §1.3). */
public final class Mmu {
    private final Geometry geometry;
    private final long mainWords;
    private final Map<Long, Page> entries = new HashMap<>();
    private final int[] capacities;

    public Mmu(Geometry geometry, List<Page> pages, List<Unit> units) {
        this.geometry = geometry;
        this.mainWords = geometry.mainWords();
        pages.forEach(this::enter);
        this.capacities = new int[geometry.ioModules()];
        Arrays.fill(capacities, geometry.defaultCapacity());
        units.forEach(unit -> capacities[unit.id()] = unit.capacity());
    }

    public void enter(Page page) {
        entries.put(key(page.table(), page.page()), page);
    }

    /** One number for each page of each table. */
    public static long key(int table, int page) {
        return (long) page << 32 | Integer.toUnsignedLong(table);
    }

    static AddressTrace run(AddressScenario scenario) {
        Mmu mmu = new Mmu(scenario.choices().geometry(), scenario.pages(), scenario.units());
        return new AddressTrace(scenario.queries().stream()
                .map(query -> mmu.answer(query.table(), query.address(), query.kind()))
                .toList());
    }

    public AddressTrace.Answer answer(int table, int logical, AccessKind kind) {
        try {
            int physical = translate(table, logical, kind);
            return new AddressTrace.Route(module(physical), offset(physical), isIo(physical));
        } catch (Trap trap) {
            return new AddressTrace.Fault(trap.cause);
        }
    }

    /** The entry that replaces the default one for this address, if there is one. */
    public @Nullable Page entry(int table, int logical) {
        return entries.isEmpty() ? null : entries.get(key(table, logical >>> geometry.pageBits()));
    }

    int translate(int table, int logical, AccessKind kind) throws Trap {
        Page entry = entry(table, logical);
        if (entry == null ? Integer.toUnsignedLong(logical) >= mainWords : entry.frame() == Page.UNMAPPED) {
            throw new Trap(Cause.UNMAPPED_PAGE, logical);
        }
        if (entry == null) {
            return geometry.mainBase() + logical;
        }
        checkRight(entry, kind, logical);
        int physical = (entry.frame() << geometry.pageBits()) | lowBits(logical, geometry.pageBits());
        if (isIo(physical)) {
            int capacity = capacities[module(physical)];
            if (offset(physical) >= capacity) {
                throw new Trap(capacity == 0 ? Cause.ABSENT_UNIT : Cause.PAST_CAPACITY, logical);
            }
        }
        return physical;
    }

    private static void checkRight(Page entry, AccessKind kind, int logical) throws Trap {
        if (kind == AccessKind.READ && !entry.read()) {
            throw new Trap(Cause.NO_READ_RIGHT, logical);
        }
        if (kind == AccessKind.WRITE && !entry.write()) {
            throw new Trap(Cause.NO_WRITE_RIGHT, logical);
        }
        if (kind == AccessKind.EXECUTE && !entry.execute()) {
            throw new Trap(Cause.NO_EXECUTE_RIGHT, logical);
        }
    }

    public int module(int physical) {
        return physical >>> geometry.offsetBits();
    }

    public int offset(int physical) {
        return lowBits(physical, geometry.offsetBits());
    }

    public int physical(int module, int offset) {
        return (module << geometry.offsetBits()) | offset;
    }

    public boolean isIo(int physical) {
        return module(physical) < geometry.ioModules();
    }

    boolean isMain(int physical) {
        return Integer.toUnsignedLong(physical - geometry.mainBase()) < mainWords;
    }

    MachineTrace.Access access(AccessKind kind, int physical, int value) {
        return new MachineTrace.Access(kind, module(physical), offset(physical), value);
    }

    private static int lowBits(int word, int count) {
        return word & ((1 << count) - 1);
    }
}
