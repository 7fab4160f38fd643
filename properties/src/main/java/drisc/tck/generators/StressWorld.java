package drisc.tck.generators;

import drisc.tck.spi.Feature;
import drisc.tck.spi.Instruction;
import drisc.tck.spi.Opcode;
import drisc.tck.spi.Page;
import drisc.tck.spi.Request;
import drisc.tck.spi.Unit;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The few registers, words, pages and units that one stress program uses over and over. */
final class StressWorld {
    enum Part {
        REQUESTS,
        PAGES,
        COMMANDS,
        QUEUES,
        DISKS
    }

    /** Words that hold one another's addresses, so that a pointer loaded from them is again one of theirs. */
    static final int RING = 2100;

    static final int RING_WORDS = 8;
    static final int DATA = 2200;
    static final int CODE = 2400;
    private static final int CONSTANTS = 1100;
    private static final int MOST_CONSTANTS = 900;
    private static final int MOST_BASES = 12;
    private static final int MOST_EVENTS = 2000;

    /** A logical address, as a register and a displacement. */
    record Operand(int base, int k) {}

    final Set<Part> parts = EnumSet.noneOf(Part.class);
    final List<Integer> variables;
    final List<Integer> pointers;

    /** A register that the program reads often, and that changes only behind its back. */
    final int input;

    final List<Integer> tables = new ArrayList<>(List.of(0));
    final List<Integer> requesters = new ArrayList<>();
    final List<Unit.Disk> disks = new ArrayList<>();

    /** The logical addresses that loads and stores use. */
    final List<Integer> places = new ArrayList<>();

    /** About how many steps lie between two requests. */
    final int gap;

    /** The routine has one of its own, as it may run between any two instructions. */
    int scratch;

    private final ProgramBuilder s;
    private final SeededRandom random;
    private final HardwareBuilder hardware;
    private final Map<Integer, Integer> constants = new HashMap<>();
    private final Map<Integer, Integer> bases = new HashMap<>();
    /** How many times in six the next place is the last one again. */
    private final int sameInSix;

    private int lastPlace;

    StressWorld(ProgramBuilder s, int steps) {
        this.s = s;
        this.random = s.random;
        this.hardware = s.hardware;
        this.variables = Stream.generate(() -> s.given(random.word()))
                .limit(random.between(2, 5))
                .toList();
        this.pointers = Stream.generate(() -> s.given(pointer())).limit(2).toList();
        this.scratch = s.given(0);
        this.input = s.given(random.word());
        this.sameInSix = random.pick(1, 2, 2, 5);
        this.gap = random.pick(5, 9, 20, 70, 250);
        IntStream.range(0, RING_WORDS + 3).forEach(i -> hardware.memory.put(hardware.main(RING + i), pointer()));
        IntStream.range(0, 24).forEach(i -> hardware.memory.put(hardware.main(DATA + i), random.payload()));
        choose();
        random.repeat(1, parts.size() > 1 ? 2 : 4, () -> places.add(DATA + random.between(0, 7)));
        if (parts.contains(Part.REQUESTS)) {
            requests(steps);
        }
        if (parts.contains(Part.PAGES)) {
            pages(steps);
        }
        units(Part.COMMANDS, 2, this::commandUnit);
        units(Part.QUEUES, s.suitsAnyRun() ? random.pick(1, 2) : 1, () -> queue(steps));
        units(Part.DISKS, random.pick(1, 1, 2, 3, 9), this::disk);
    }

    /** Where a stray run might need what is not declared, at most one unit asks, so that there is only one legal run. */
    private void choose() {
        Part main = random.pick(
                Part.REQUESTS,
                Part.REQUESTS,
                Part.REQUESTS,
                Part.PAGES,
                Part.PAGES,
                Part.COMMANDS,
                Part.QUEUES,
                Part.DISKS,
                Part.DISKS);
        for (Part part : Part.values()) {
            boolean possible =
                    switch (part) {
                        case REQUESTS -> s.has(Feature.INTERRUPTS);
                        case PAGES -> s.has(Feature.MMU);
                        case COMMANDS -> s.has(Feature.COMMAND_UNIT);
                        case QUEUES -> s.has(Feature.QUEUE_UNIT) && (s.suitsAnyRun() || !parts.contains(Part.REQUESTS));
                        case DISKS ->
                            s.suitsAnyRun()
                                    && s.has(Opcode.WAITINT)
                                    && (s.has(Feature.DISK) || s.has(Feature.DISK_MMU));
                    };
            if (possible && (part == main ? !random.oneIn(5) : random.oneIn(part == Part.REQUESTS ? 4 : 10))) {
                parts.add(part);
            }
        }
    }

    private int pointer() {
        return RING + random.between(0, RING_WORDS - 1);
    }

    private void units(Part part, int most, Runnable add) {
        for (int left = parts.contains(part) ? random.between((most + 1) / 2, most) : 0;
                left > 0 && hardware.hasFreeUnit();
                left--) {
            add.run();
        }
    }

    private void requests(int steps) {
        units(Part.REQUESTS, s.suitsAnyRun() ? random.pick(1, 3, 4) : 1, () -> requesters.add(hardware.unit()));
        int failOneIn = s.has(Feature.TRANSFER_FAILURES) ? random.pick(0, 0, 4) : 0;
        int burst = random.pick(1, 1, 2, 3);
        for (int step = random.between(1, gap), count = 0; step < steps && count < MOST_EVENTS; count++) {
            s.request(new Request(
                    step,
                    random.pickFrom(requesters),
                    random.payload(),
                    random.payload(),
                    failOneIn > 0 && random.oneIn(failOneIn) ? random.between(1, 2) : 0));
            step += random.oneIn(burst) ? random.between(1, 2 * gap * burst) : random.between(0, 1);
        }
    }

    /** More pages or tables than a cache has room for, over a few frames of which some are still blank. */
    private void pages(int steps) {
        int most = Math.max(3, Math.min(steps / 5, parts.size() > 2 || parts.contains(Part.DISKS) ? 40 : 300));
        int pageCount = Math.min(most, random.count(random.pick(0, 1, 1, 2, 4, 5, 6, 7)));
        int tableCount = !s.has(Opcode.START_PROCESS) || random.oneIn(3)
                ? 0
                : Math.min(
                        Math.min(most, 900 / pageCount),
                        random.count(pageCount < 6 ? random.pick(1, 4, 5, 8) : random.pick(0, 1)));
        int firstTable = hardware.anyTable();
        IntStream.range(0, tableCount)
                .map(i -> firstTable + i)
                .filter(table -> table != 0)
                .forEach(tables::add);
        List<Integer> words = Stream.generate(() -> hardware.main(hardware.farWord()))
                .limit(random.pick(2, 4, pageCount + 1))
                .toList();
        int place = random.pick(0, -1, random.bits());
        words.stream()
                .filter(word -> !random.oneIn(3))
                .forEach(word -> hardware.memory.put(hardware.inPage(hardware.frame(word), place), random.marker()));
        int denyOneIn = s.has(Feature.EXCEPTIONS) ? random.pick(3, 6, 1000) : 0;
        for (int i = 0; i < pageCount; i++) {
            int page = hardware.freshPage();
            places.add(hardware.inPage(page, place));
            for (int table : tables) {
                if (hardware.pages.stream().noneMatch(entry -> entry.page() == page && entry.table() == table)) {
                    int denied = denyOneIn > 0 && random.oneIn(denyOneIn) ? random.between(1, 3) : 0;
                    hardware.pages.add(new Page(
                            table, page, hardware.frame(random.pickFrom(words)), denied != 1, denied < 2, false));
                }
            }
        }
    }

    /** The address of the unit's word 0. Under another table it may lead to an earlier unit of the same kind. */
    private int attach(Unit unit) {
        hardware.units.add(unit);
        List<Unit> alike = hardware.units.stream()
                .filter(each -> each.getClass() == unit.getClass())
                .toList();
        int page = hardware.freshPage();
        for (int table : tables) {
            int id = table == 0 || unit instanceof Unit.Disk
                    ? unit.id()
                    : random.pickFrom(alike).id();
            hardware.pages.removeIf(entry -> entry.page() == page && entry.table() == table);
            hardware.pages.add(new Page(table, page, hardware.frame(hardware.local(id, 0)), true, true, false));
        }
        return hardware.inPage(page, 0);
    }

    private void commandUnit() {
        int block = random.between(1, 4);
        int first = attach(new Unit.Command(hardware.unit(), hardware.capacity(16), random.payloads(block)));
        IntStream.rangeClosed(-1, block).forEach(offset -> places.add(first + Math.max(0, offset)));
    }

    /** Words come in spells: a flood, a steady stream, or none. */
    private void queue(int steps) {
        List<Unit.Arrival> arrivals = new ArrayList<>();
        int depth = random.pick(random.between(1, 9), random.between(10, 1024), 1 << random.between(1, 10), 1000);
        for (int step = 1; step < steps && arrivals.size() < MOST_EVENTS; step += random.pick(1, 5, 50, 150)) {
            int pause = random.pick(0, 0, 1, 3, 6, 90);
            for (int left = random.count(random.oneIn(6) ? 10 : random.between(0, 5));
                    left > 0 && step < steps && arrivals.size() < MOST_EVENTS;
                    left--) {
                arrivals.add(new Unit.Arrival(step, random.marker()));
                step += random.between(0, pause);
            }
        }
        int first = attach(new Unit.Queue(hardware.unit(), hardware.capacity(16), random.payload(), depth, arrivals));
        places.addAll(List.of(first, first, first, first + 1, first + 1));
    }

    private void disk() {
        int block = random.pick(1, 1, 1, 2, 2, 3, 5, 14);
        boolean ownMmu = !s.has(Feature.DISK) || (s.has(Feature.DISK_MMU) && random.coin());
        Unit.Disk disk = new Unit.Disk(
                hardware.unit(),
                hardware.capacity(3),
                random.payload(),
                block,
                ownMmu ? OptionalInt.of(random.pickFrom(tables)) : OptionalInt.empty(),
                random.payloads(random.oneIn(10) ? 2000 : block * random.between(3, 5)));
        disks.add(disk);
        bases.put(~disk.id(), s.given(attach(disk)));
        hardware.memory.put(hardware.local(disk.id(), 2), ownMmu ? DATA : hardware.main(DATA));
    }

    /** Moves the pages of those addresses to new frames, under the last table that is not 0. */
    void copyPages(int first, int last, BiFunction<Integer, Instruction, Instruction> change) {
        int table = tables.stream().filter(each -> each != 0).reduce(0, (earlier, later) -> later);
        Set<Integer> taken = hardware.pages.stream().map(Page::frame).collect(Collectors.toSet());
        for (int page = hardware.frame(first); page <= hardware.frame(last); page++) {
            int frame = hardware.frame(hardware.main(hardware.farWord()));
            if (taken.add(frame) && hardware.pages.size() < MOST_EVENTS) {
                hardware.memory.keySet().removeIf(address -> hardware.frame(address) == frame);
                hardware.pages.add(Page.of(table, page, frame));
                int from = hardware.frame(hardware.main(hardware.inPage(page, 0)));
                Map.copyOf(hardware.memory).forEach((address, word) -> {
                    if (hardware.frame(address) == from) {
                        hardware.memory.put(hardware.inPage(frame, address), word);
                    }
                });
                s.code().forEach((address, i) -> {
                    if (hardware.frame(address) == from) {
                        int logical = address - hardware.main(0);
                        s.aside(logical, hardware.inPage(frame, address), () -> s.op(change.apply(logical, i)));
                    }
                });
            }
        }
    }

    /** The register that points at the disk's word 0. */
    int baseOf(Unit.Disk disk) {
        return bases.getOrDefault(~disk.id(), 0);
    }

    int variable() {
        return random.pickFrom(variables);
    }

    /** The last one again, the next in turn, or any. */
    int place() {
        int way = random.between(0, 5);
        lastPlace = way < sameInSix
                ? lastPlace
                : random.oneIn(4) ? random.between(0, places.size() - 1) : (lastPlace + 1) % places.size();
        return places.get(lastPlace);
    }

    /** It may first write an instruction that sets the scratch register. */
    Operand operand(int logical) {
        int base = logical & ~15;
        if (base >= 0 && (bases.containsKey(base) || (bases.size() < MOST_BASES && s.hasRoom()))) {
            return new Operand(bases.computeIfAbsent(base, s::given), logical - base);
        }
        set(scratch, base);
        return new Operand(scratch, logical - base);
    }

    /** Writes one instruction. */
    void set(int register, int value) {
        if (value == 0 && random.coin() && s.has(Opcode.CLEAR)) {
            s.op(Opcode.CLEAR, register);
        } else if (value >= -2048 && value < 2048) {
            s.op(s.oneOf(Opcode.ADDI, Opcode.ORI), 0, value, register);
        } else {
            int address = constants.computeIfAbsent(value, absent -> CONSTANTS + constants.size() % MOST_CONSTANTS);
            hardware.memory.putIfAbsent(hardware.main(address), value);
            s.op(Opcode.LOADI, 0, address, register);
        }
    }
}
