package drisc.tck.stress;

import drisc.tck.generators.Genome;
import drisc.tck.generators.HardwareBuilder;
import drisc.tck.generators.SeededRandom;
import drisc.tck.machine.Machine;
import drisc.tck.machine.Mmu;
import drisc.tck.rules.Features;
import drisc.tck.spi.Feature;
import drisc.tck.spi.Page;
import drisc.tck.spi.Unit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.IntStream;

/** The page entries of a stress program, each made up when a run first needs it. */
final class Pages {
    /** Every table maps the addresses below this as the default one does. The smallest M has that many words. */
    static final int PLAIN = 8192;

    final List<Integer> tables = new ArrayList<>(List.of(0));
    private final Setting setting;
    private final SeededRandom random;
    private final HardwareBuilder hardware;
    private final Machine machine;
    private final Map<Long, Page> entries = new HashMap<>();

    /** By page, its newest entry, which the next table that needs the page takes over. */
    private final Map<Integer, Page> newest = new LinkedHashMap<>();

    private final Set<Integer> steadyPages = new HashSet<>();
    private final List<Integer> frames = new ArrayList<>();

    /** Most frames follow their pages at this distance, so that a simulator may take them all to. */
    private final long shift;

    private final int oddOneIn;
    private final int deniedOneIn;
    private int variedOneIn;
    private int overlaid;
    private boolean defaultsOnly;

    Pages(Setting setting, Machine machine) {
        this.setting = setting;
        this.random = setting.random;
        this.hardware = setting.hardware;
        this.machine = machine;
        this.shift = random.between(1, 4096) * random.pick(0L, 1L, 1L, 1024L, 1024L);
        this.oddOneIn = random.pick(1, 1, 2, 12, 24);
        this.deniedOneIn = random.pick(1000, 1000, 12, 12, 4);
        this.variedOneIn = random.pick(1, 3, 1000, 1000);
    }

    boolean isInReach(int logical) {
        return setting.has(Feature.MMU) || (logical >= 0 && logical < Features.REACH_WITHOUT_MMU);
    }

    boolean isDevice(int physical) {
        Mmu mmu = machine.bus().mmu();
        return mmu.isIo(physical) && !(setting.unit(mmu.module(physical)) instanceof Unit.Memory);
    }

    /** Tables that are made from now on have that address where this one has it. */
    void keepSteady(int logical) {
        steadyPages.add(hardware.frame(logical));
    }

    /** The first address of a page that nothing uses yet, and often one at which a narrow counter would wrap. */
    int border() {
        if (!setting.has(Feature.MMU)) {
            return 1024 * random.between(9, 63);
        }
        return hardware.inPage(
                hardware.freshPage() & random.pick(-1, -1, -1, -16, -64, -1 << random.between(4, 16)), 0);
    }

    /** A border with that many words on each side, all of which a table can lay out as it likes. */
    int ground(int words) {
        int border = border();
        long room = PLAIN + hardware.geometry.pageWords() + words;
        return Math.abs((long) border) >= room && isInReach(border + words)
                ? border
                : hardware.inPage(hardware.frame(4 * PLAIN - 1) + 1, 0);
    }

    /** The first of that many addresses, whose pages have all rights and each a frame of its own. */
    int stretch(int words) {
        int border = border();
        boolean fits = isInReach(border + words) && Integer.compareUnsigned(border + words, border) > 0;
        int first = !fits ? border - 2 * PLAIN : border >= 0 && border < PLAIN ? border + PLAIN : border;
        IntStream.rangeClosed(hardware.frame(first), hardware.frame(first + words))
                .forEach(page -> enterIfNew(Page.of(machine.table(), page, inLine(page))));
        return first;
    }

    /** Under that table, those addresses lead to frames that no other overlay has. */
    void overlay(int table, int logical, int words) {
        IntStream.rangeClosed(hardware.frame(logical), hardware.frame(logical + words))
                .forEach(page -> enterIfNew(Page.of(table, page, inLine(hardware.frame(PLAIN) + overlaid++))));
    }

    private int inLine(int page) {
        return hardware.frame(
                hardware.main((page + shift) * hardware.geometry.pageWords() % hardware.geometry.mainWords()));
    }

    /** Makes sure that code can be fetched from there, if the page is still to be laid out. */
    void prepareForCode(int logical) {
        enterIfNew(Page.of(machine.table(), hardware.frame(logical), farFrame()));
    }

    /** An address in a new page, which is unmapped or else has no right. */
    int forbidden(boolean unmapped) {
        int page = hardware.frame(border());
        enterIfNew(
                unmapped
                        ? Page.unmapped(machine.table(), page)
                        : new Page(machine.table(), page, farFrame(), false, false, false));
        return hardware.inPage(page, random.bits());
    }

    /** The first address of such a page. */
    int forbiddenBorder() {
        return hardware.inPage(hardware.frame(forbidden(random.coin())), 0);
    }

    /** If that page is still to be laid out, it lacks just the right to store, or to load. */
    void deny(int table, int logical, boolean stores) {
        if (setting.has(Feature.EXCEPTIONS)) {
            enterIfNew(new Page(table, hardware.frame(logical), farFrame(), stores, !stores, true));
        }
    }

    /** If that page is still to be laid out, it gets no entry. */
    void keepTheDefault(int logical) {
        enterIfNew(byDefault(machine.table(), hardware.frame(logical)));
    }

    /** Another logical address for the word, under this table and those to come. */
    int map(int physical) {
        int page = hardware.freshPage();
        for (int tries = 0; tries < 9 && (newest.containsKey(page) || isFixed(page)); tries++) {
            page = hardware.freshPage();
        }
        steadyPages.add(page);
        enterIfNew(new Page(machine.table(), page, hardware.frame(physical), true, true, !isDevice(physical)));
        return hardware.inPage(page, physical);
    }

    /** An address that differs from that one in one bit, above those of the plain addresses. */
    int twin(int logical) {
        return logical ^ (1 << random.between(13, setting.has(Feature.MMU) ? 31 : 15));
    }

    /** Another logical address for that many words, which may have more rights. */
    int alias(int logical, int count) {
        if (!setting.has(Feature.MMU)) {
            return logical;
        }
        int first = hardware.inPage(hardware.freshPage(), logical);
        boolean allRights = !random.oneIn(3);
        for (int i = 0; i < count; i++) {
            Page old = entry(machine.table(), hardware.frame(logical + i));
            int page = hardware.frame(first + i);
            enterIfNew(
                    allRights && old.frame() != Page.UNMAPPED && !isDevice(hardware.inPage(old.frame(), 0))
                            ? Page.of(machine.table(), page, old.frame())
                            : moved(old, machine.table(), page));
        }
        return first;
    }

    /** Another logical address for the word, through which it can only be read. */
    int readOnly(int logical) {
        int frame = entry(machine.table(), hardware.frame(logical)).frame();
        int page = hardware.freshPage();
        enterIfNew(
                frame == Page.UNMAPPED
                        ? Page.unmapped(machine.table(), page)
                        : new Page(machine.table(), page, frame, true, false, false));
        return hardware.inPage(page, logical);
    }

    /** A new table that is like the current one, but for the pages of those addresses. */
    int fork(int... logicals) {
        int table = random.coin()
                ? hardware.anyTable()
                : random.recent(tables) ^ (1 << random.pick(0, 1, random.between(0, 31)));
        return forkAs(table, logicals);
    }

    int forkAs(int table, int... logicals) {
        tables.add(table);
        for (int logical : logicals) {
            Page entry = entry(machine.table(), hardware.frame(logical));
            if (random.oneIn(5) && entry.frame() != Page.UNMAPPED && !isDevice(hardware.inPage(entry.frame(), 0))) {
                exchange(entry, table);
            } else {
                enterIfNew(variant(entry, table));
            }
        }
        if (newest.size() < 40) {
            List.copyOf(newest.keySet()).forEach(page -> entry(table, page));
        }
        return table;
    }

    /** The two tables have the same pages and the same frames, paired otherwise. */
    private void exchange(Page entry, int table) {
        Page other = Page.of(entry.table(), hardware.freshPage(), farFrame());
        enterIfNew(other);
        enterIfNew(moved(other, table, entry.page()));
        enterIfNew(moved(entry, table, other.page()));
    }

    /** A new table, in which every page of data differs. */
    int stranger() {
        variedOneIn = 1;
        return hardware.anyTable();
    }

    /** No page gets an entry from now on. */
    void keepTheDefaults() {
        defaultsOnly = true;
    }

    Page entry(int table, int page) {
        Page known = entries.get(Mmu.key(table, page));
        if (known != null || isFixed(page)) {
            return known == null ? byDefault(table, page) : known;
        }
        Page earlier = newest.get(page);
        Page made = earlier == null
                ? invented(table, page)
                : steadyPages.contains(page) || !random.oneIn(variedOneIn)
                        ? moved(earlier, table, page)
                        : variant(earlier, table);
        enterIfNew(made);
        return made;
    }

    private boolean isFixed(int page) {
        return defaultsOnly
                || !setting.has(Feature.MMU)
                || page * hardware.geometry.pageWords() < PLAIN
                || hardware.pages.size() >= Genome.MOST_ITEMS;
    }

    private void enterIfNew(Page entry) {
        if (!isFixed(entry.page()) && entries.putIfAbsent(Mmu.key(entry.table(), entry.page()), entry) == null) {
            newest.put(entry.page(), entry);
            if (!entry.equals(byDefault(entry.table(), entry.page()))) {
                hardware.pages.add(entry);
                machine.bus().mmu().enter(entry);
            }
        }
    }

    private Page byDefault(int table, int page) {
        long first = page * hardware.geometry.pageWords();
        return first < hardware.geometry.mainWords()
                ? Page.of(table, page, hardware.frame(hardware.main(first)))
                : Page.unmapped(table, page);
    }

    private Page invented(int table, int page) {
        Page usual = byDefault(table, page);
        int frame = !random.oneIn(oddOneIn)
                ? inLine(page)
                : usual.frame() != Page.UNMAPPED && random.oneIn(4)
                        ? usual.frame()
                        : frames.isEmpty() || !random.oneIn(5) ? farFrame() : random.recent(frames);
        frames.add(frame);
        Page entry = Page.of(table, page, frame);
        return setting.has(Feature.EXCEPTIONS) && random.oneIn(deniedOneIn) ? denied(entry, table) : entry;
    }

    private Page variant(Page entry, int table) {
        OptionalInt sibling = ofASibling(entry.frame());
        if (sibling.isPresent() && random.coin()) {
            return new Page(table, entry.page(), sibling.getAsInt(), true, true, false);
        }
        if (entry.frame() == Page.UNMAPPED || !(setting.has(Feature.EXCEPTIONS) && random.oneIn(3))) {
            return Page.of(table, entry.page(), farFrame());
        }
        return entry.read() && entry.write()
                ? denied(entry, table)
                : new Page(table, entry.page(), entry.frame(), true, true, entry.execute());
    }

    /** If the frame is the first of a device, the first of another device of that kind. */
    private OptionalInt ofASibling(int frame) {
        return hardware.units.stream()
                .filter(unit -> firstFrame(unit) == frame && !(unit instanceof Unit.Disk))
                .flatMap(unit -> setting.units(unit.getClass()).stream())
                .mapToInt(this::firstFrame)
                .filter(other -> other != frame && isDevice(hardware.inPage(other, 0)))
                .findFirst();
    }

    private int firstFrame(Unit unit) {
        return hardware.frame(hardware.local(unit.id(), 0));
    }

    private Page denied(Page entry, int table) {
        int lost = random.pick(0, 1, 2, 2, 4, 3, 6);
        return lost == 0
                ? Page.unmapped(table, entry.page())
                : new Page(
                        table,
                        entry.page(),
                        entry.frame(),
                        (lost & 1) == 0,
                        (lost & 2) == 0,
                        entry.execute() && (lost & 4) == 0);
    }

    private static Page moved(Page entry, int table, int page) {
        return new Page(table, page, entry.frame(), entry.read(), entry.write(), entry.execute());
    }

    private int farFrame() {
        long word = random.oneIn(3) ? hardware.farWord() : random.edgy(PLAIN - 1, hardware.geometry.mainWords() - 1);
        return hardware.frame(hardware.main(
                random.coin() ? word : Integer.toUnsignedLong(random.bits()) % hardware.geometry.mainWords()));
    }
}
