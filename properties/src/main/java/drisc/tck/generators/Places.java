package drisc.tck.generators;

import drisc.tck.spi.Geometry;
import drisc.tck.spi.Instruction;
import drisc.tck.spi.Page;
import drisc.tck.spi.Unit;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/** The addresses that a genome's scenario uses, each new one akin to an earlier one, and what lies behind them. */
final class Places {
    static final int PLAIN_DATA = 2100;

    final HardwareBuilder hardware;
    final NavigableMap<Integer, Instruction> code = new TreeMap<>();
    final NavigableMap<Integer, Integer> memory = new TreeMap<>();
    final Map<Integer, Unit> units = new TreeMap<>();
    final List<Integer> known = new ArrayList<>();
    final List<Integer> tables = new ArrayList<>(List.of(0));

    private final SeededRandom random;
    private final Geometry geometry;
    private final boolean mmu;
    private final boolean faults;

    /** Table 0's entry for each page in use; the default one where it lists none. */
    private final Map<Integer, Page> entries = new LinkedHashMap<>();

    private final List<Page> listed = new ArrayList<>();
    private final Set<Integer> codePages = new HashSet<>();

    /** While it is not empty, most addresses are drawn from it. */
    List<Integer> focus = List.of();

    Places(SeededRandom random, Geometry geometry, boolean mmu, boolean faults) {
        this.random = random;
        this.geometry = geometry;
        this.hardware = new HardwareBuilder(random, geometry);
        this.mmu = mmu;
        this.faults = faults;
    }

    int any() {
        if (!focus.isEmpty() && !random.oneIn(5)) {
            int logical = random.pickFrom(focus);
            return random.oneIn(4) ? alias(physical(logical)) : logical;
        }
        return known.isEmpty() || random.oneIn(3) ? fresh() : random.recent(known);
    }

    int fresh() {
        int earlier = known.isEmpty() ? PLAIN_DATA : random.recent(known);
        return use(
                switch (random.between(0, mmu ? 11 : 4)) {
                    case 0, 1 -> PLAIN_DATA + random.between(0, 70);
                    case 2 -> earlier + random.pick(1, -1, 2, mmu ? (int) geometry.pageWords() : 3);
                    case 3, 4, 5 -> twin(earlier, 2);
                    case 6 -> (int) hardware.farWord();
                    case 7 -> random.coin() ? random.word() : border() - random.between(0, 1);
                    case 8, 9 -> alias(physical(earlier));
                    case 10 -> alias(physical(earlier) ^ (1 << random.between(0, geometry.addressBits() - 1)));
                    default -> alias(localWord());
                });
    }

    /** Makes the address known, and mostly gives its word a first value. */
    int use(int logical) {
        known.add(logical);
        if (!random.oneIn(5)) {
            memory.putIfAbsent(physical(logical), random.payload());
        }
        return logical;
    }

    /** An address that differs in one bit, which a short tag or a small cache would confuse with it. */
    int twin(int logical, int lowestBit) {
        int near = (int) Math.min(65536, Long.highestOneBit(geometry.mainWords()));
        int twin = logical ^ (1 << random.between(lowestBit, mmu ? random.pick(15, 31) : 15));
        return mmu ? twin : twin & (near - 1);
    }

    /** The first address of some page, often one at which a narrow counter would wrap. */
    int border() {
        if (!mmu || random.oneIn(5)) {
            return 1 << random.between(12, mmu ? 31 : 12);
        }
        return random.oneIn(6) ? 0 : hardware.inPage(hardware.freshPage(), 0);
    }

    /** The first address of a page that gives no right to fetch. */
    int refusedPage() {
        int page = hardware.freshPage();
        entries.computeIfAbsent(
                page,
                absent -> list(
                        random.coin() ? Page.unmapped(0, page) : new Page(0, page, anyFrame(), true, true, false)));
        return hardware.inPage(page, 0);
    }

    int localWord() {
        Unit unit = !units.isEmpty() && random.coin()
                ? random.pickFrom(List.copyOf(units.values()))
                : switch (random.between(faults ? 0 : 1, 3)) {
                    case 0 -> add(new Unit.Absent(hardware.unit()));
                    case 1 -> new Unit.Memory(hardware.anyUnit(), geometry.defaultCapacity());
                    default -> add(new Unit.Memory(hardware.unit(), hardware.capacity(1)));
                };
        long most = faults && random.oneIn(3)
                ? Math.min(unit.capacity(), geometry.moduleWords() - 1)
                : unit.capacity() - 1L;
        long offset = random.edgy(0, most < 0 ? geometry.moduleWords() - 1 : most);
        return hardware.local(unit.id(), random.oneIn(3) ? Long.highestOneBit(offset) : offset);
    }

    /** In a machine with few units the number may be taken, and the unit that has it stays. */
    Unit add(Unit unit) {
        return units.computeIfAbsent(unit.id(), id -> unit);
    }

    /** A new logical address for the word. */
    int alias(int physical) {
        return alias(physical, faults && random.oneIn(6));
    }

    int alias(int physical, boolean faulty) {
        if (!mmu || entries.size() > 1000) {
            return physical - geometry.mainBase();
        }
        int page = hardware.freshPage();
        entries.computeIfAbsent(page, absent -> list(entry(0, page, hardware.frame(physical), faulty)));
        return hardware.inPage(page, physical);
    }

    /** Where the address leads under table 0. A page is laid out when it is first used. */
    int physical(int logical) {
        return physical(logical, true);
    }

    int physicalOfCode(int logical) {
        codePages.add(hardware.frame(logical));
        return physical(logical, false);
    }

    int physical(int logical, boolean mayFault) {
        Page entry = entries.computeIfAbsent(hardware.frame(logical), page -> {
            boolean inMain = Integer.toUnsignedLong(logical) < geometry.mainWords();
            boolean faulty = faults && mayFault && random.oneIn(8);
            if (!mmu
                    || page < hardware.firstSparePage()
                    || listed.size() > 1000
                    || ((inMain || faulty) && random.coin())) {
                return Page.of(0, page, hardware.frame(hardware.main(inMain ? logical : PLAIN_DATA)));
            }
            // A page next to another entry's often has the next frame too.
            Page before = entries.get(page - 1);
            int frame = before != null && before.frame() != Page.UNMAPPED && random.oneIn(3)
                    ? before.frame() + 1
                    : random.oneIn(16) ? page : anyFrame();
            boolean exists = frame >= 0 && frame < 1L << (geometry.addressBits() - geometry.pageBits());
            return list(entry(
                    0,
                    page,
                    exists && (mayFault || frame >= hardware.frame(hardware.main(0))) ? frame : anyFrame(),
                    faulty || (faults && mayFault && before != null && random.oneIn(3))));
        });
        return hardware.inPage(entry.frame() == Page.UNMAPPED ? anyFrame() : entry.frame(), logical);
    }

    int table() {
        if (tables.size() > 1 && !random.oneIn(3)) {
            return random.pickFrom(tables);
        }
        int table = random.coin() ? hardware.anyTable() : random.recent(tables) ^ (1 << random.between(0, 31));
        if (!tables.contains(table) && tables.size() < 40) {
            tables.add(table);
        }
        return table;
    }

    private int anyFrame() {
        long word = random.oneIn(4)
                ? hardware.farWord()
                : Long.remainderUnsigned(Integer.toUnsignedLong(random.bits()), geometry.mainWords());
        return hardware.frame(hardware.main(word));
    }

    private Page entry(int table, int page, int frame, boolean faulty) {
        return faulty && random.oneIn(5)
                ? Page.unmapped(table, page)
                : new Page(
                        table,
                        page,
                        frame,
                        !faulty || random.coin(),
                        !faulty || random.coin(),
                        !faulty || random.coin());
    }

    private Page list(Page page) {
        listed.add(page);
        return page;
    }

    /** Lays the other tables out, and takes away whatever a well-formed scenario may not hold. */
    List<Page> finish() {
        List<Page> pages = new ArrayList<>(listed);
        Set<Page> ownEntries = tables.size() > 1 ? new HashSet<>(listed) : Set.of();
        for (int table : tables.subList(1, tables.size())) {
            int sameOneIn = random.pick(1, 1, 3);
            for (Page entry : entries.values()) {
                boolean differs = random.between(1, sameOneIn + 1) == 1;
                if (pages.size() < Genome.MOST_ITEMS
                        && (differs || ownEntries.contains(entry))
                        && !(differs && mayFail(entry) && random.oneIn(6))) {
                    pages.add(
                            differs
                                    ? variant(table, entry)
                                    : new Page(
                                            table,
                                            entry.page(),
                                            entry.frame(),
                                            entry.read(),
                                            entry.write(),
                                            entry.execute()));
                }
            }
        }
        pages.replaceAll(page -> page.execute() && specialWords(hardware.inPage(page.frame(), 0)) > 0
                ? new Page(page.table(), page.page(), page.frame(), page.read(), page.write(), false)
                : page);
        code.keySet().removeIf(address -> !exists(address) || specialWords(address) > 0);
        memory.keySet().removeIf(address -> !exists(address) || code.containsKey(address));
        Stream.of(code, memory).forEach(words -> {
            while (words.size() > Genome.MOST_ITEMS) {
                words.pollLastEntry();
            }
        });
        return pages;
    }

    /** The same frame with other rights, or another frame that holds nearly the same. */
    private Page variant(int table, Page entry) {
        if (entry.frame() == Page.UNMAPPED || (faults && mayFail(entry) && random.oneIn(3))) {
            return entry(table, entry.page(), entry.frame() == Page.UNMAPPED ? anyFrame() : entry.frame(), true);
        }
        int frame = anyFrame();
        int first = hardware.inPage(entry.frame(), 0);
        int last = hardware.inPage(entry.frame(), -1);
        if (code.size() + memory.size() < Genome.MOST_ITEMS) {
            new TreeMap<>(code.subMap(first, true, last, true))
                    .forEach((address, i) -> code.putIfAbsent(hardware.inPage(frame, address), varied(i)));
            new TreeMap<>(memory.subMap(first, true, last, true))
                    .forEach((address, word) -> memory.putIfAbsent(
                            hardware.inPage(frame, address),
                            (word > 0 && word < 4096 && random.coin()) || codePages.contains(entry.page())
                                    ? word
                                    : random.marker()));
        }
        return Page.of(table, entry.page(), frame);
    }

    /** A program that loses its code has nothing more to show, so that is rare. */
    private boolean mayFail(Page entry) {
        return !codePages.contains(entry.page()) || random.oneIn(8);
    }

    private Instruction varied(Instruction i) {
        boolean computes = Snippets.ARITHMETIC.contains(i.op()) && !Arithmetic.divides(i.op());
        return computes && random.coin()
                ? new Instruction(
                        i.op(), i.c(), i.b(), i.c(), 0, i.k() ^ (i.op().constantBits() > 0 ? 2 : 0), i.di(), i.ei())
                : i;
    }

    private int specialWords(int physical) {
        return Units.specialWords(units.get(physical >>> geometry.offsetBits()));
    }

    private boolean exists(int physical) {
        int module = physical >>> geometry.offsetBits();
        long offset = physical & (geometry.moduleWords() - 1);
        Unit unit = units.get(module);
        return module >= geometry.ioModules()
                ? Integer.toUnsignedLong(physical) >>> geometry.addressBits() == 0
                : (offset >= specialWords(physical)
                        && offset < (unit == null ? geometry.defaultCapacity() : unit.capacity()));
    }
}
