package drisc.tck.generators;

import drisc.tck.rules.Features;
import drisc.tck.spi.Feature;
import drisc.tck.spi.Instruction;
import drisc.tck.spi.Opcode;
import drisc.tck.spi.Request;
import drisc.tck.spi.Unit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Stream;

/** The genes of a program that concern command units, queues and disks. Each writes nothing if its feature is not declared. */
final class UnitGenes {
    private final CodeWriter w;
    private final InterruptGenes interrupts;
    private final SeededRandom random;
    private final Places places;
    private final HardwareBuilder hardware;
    private final boolean onlyDisks;
    private final boolean anyDisks;
    private final Map<Integer, Integer> firstWords = new HashMap<>();
    private final Set<Integer> dmaWords = new HashSet<>();
    private int lastPlace;
    private boolean unawaited;
    private int slowestTransfers;

    UnitGenes(CodeWriter w, InterruptGenes interrupts) {
        this.w = w;
        this.interrupts = interrupts;
        this.random = w.random;
        this.places = w.places;
        this.hardware = places.hardware;
        this.onlyDisks = interrupts.onlyDisks;
        this.anyDisks =
                onlyDisks || ((w.has(Feature.DISK) || w.has(Feature.DISK_MMU)) && Features.suitAnyRun(w.declaration));
    }

    /** The unit that is to end an idle loop. */
    int speaker() {
        return random.oneIn(4) && w.has(Feature.QUEUE_UNIT) ? queue(1) : interrupts.requester();
    }

    boolean mustEnd() {
        return onlyDisks;
    }

    int slowestTransfers() {
        return slowestTransfers;
    }

    /** Some programs run beside a long transfer, and some beside a request that is masked. */
    void background() {
        if (anyDisks && !onlyDisks && random.oneIn(8)) {
            unawaited = true;
            transfer(random.between(20, 60), List.of());
            unawaited = false;
        }
        if (interrupts.speaks() && random.oneIn(6)) {
            int unit = hardware.unit();
            w.op(Opcode.MASKINT, w.constant(Snippets.mask(w.declaration.choices(), ~(1 << unit))));
            w.timeline.add(0, unit, false);
        }
    }

    /** Mostly a unit of that kind that is already there. */
    private int unit(Class<? extends Unit> kind, int newOneIn, IntFunction<Unit> make) {
        List<Unit> present =
                places.units.values().stream().filter(kind::isInstance).toList();
        return present.isEmpty() || (present.size() < 4 && random.oneIn(newOneIn))
                ? places.add(make.apply(hardware.unit())).id()
                : random.pickFrom(present).id();
    }

    private int word(int unit, int offset) {
        long pageWords = hardware.geometry.pageWords();
        return offset >= pageWords
                ? places.alias(hardware.local(unit, offset))
                : offset + firstWords.computeIfAbsent(unit, id -> places.alias(hardware.local(id, 0)));
    }

    void command(int size) {
        if (w.has(Feature.COMMAND_UNIT) && !onlyDisks) {
            int block = Math.min(size, Math.min(1024, hardware.geometry.defaultCapacity() - 2));
            int id = unit(
                    Unit.Command.class,
                    8,
                    free -> new Unit.Command(free, hardware.capacity(block + 2), random.payloads(block)));
            if (places.units.get(id) instanceof Unit.Command unit) {
                int inBlock = places.use(word(id, (int) random.edgy(
                        1, Math.min(unit.capacity() - 1, unit.device().size() + 1))));
                if (random.oneIn(4)) {
                    w.load(inBlock);
                }
                if (random.oneIn(6)) {
                    w.burst(Opcode.STOREI, word(id, 1), Math.min(unit.device().size(), 12));
                } else if (random.coin()) {
                    w.store(inBlock, w.source());
                }
                places.known.add(word(id, 0));
                w.store(word(id, 0), random.oneIn(4) ? w.source() : w.constant(random.word()));
                if (random.coin()) {
                    w.load(random.oneIn(6) ? word(id, 0) : inBlock);
                }
                if (random.oneIn(8)) {
                    interrupts.requesters.add(id);
                    places.use(word(id, Integer.highestOneBit(unit.capacity() - 1)));
                }
            }
        }
    }

    /** A new queue is about as deep as the burst that comes first. */
    private int queue(int burst) {
        int depth = Math.min(
                1024,
                random.pick(Integer.highestOneBit(burst), burst + random.between(-1, 4), random.between(1, 9), 1024));
        return unit(
                Unit.Queue.class,
                10,
                id -> new Unit.Queue(id, hardware.capacity(3), random.payload(), Math.max(1, depth), List.of()));
    }

    boolean arrive(int count) {
        boolean possible = w.has(Feature.QUEUE_UNIT) && interrupts.speaks();
        int unit = possible ? queue(count) : 0;
        int gap = random.pick(0, 0, 0, 1, 3);
        int delay = random.oneIn(12) ? 1 << random.between(4, 30) : 0;
        boolean recurs = !random.oneIn(4);
        for (int i = 0; i < count && possible; i++) {
            w.timeline.add(delay + i * gap, count < 4 && random.oneIn(3) ? queue(count) : unit, recurs);
        }
        w.timeline.pass(possible && count == 1 ? interrupts.routineSteps : 0);
        return possible;
    }

    void take(int count) {
        if (count > 1 && w.has(Feature.QUEUE_UNIT) && interrupts.speaks()) {
            int unit = queue(count);
            random.repeat(0, 2 * count, () -> w.timeline.add(0, unit, true));
            w.op(Opcode.DI);
            w.burst(Opcode.LOADI, word(unit, random.pick(0, 0, 1, 3)), count);
        } else if (w.has(Feature.QUEUE_UNIT) && interrupts.speaks()) {
            int unit = queue(1);
            // Words mostly come about as fast as they are taken.
            random.repeat(0, random.pick(0, 1, 2), () -> w.timeline.add(random.between(0, 1), unit, !random.oneIn(3)));
            if (random.oneIn(8)) {
                w.store(word(unit, random.between(0, 2)), w.source());
            } else {
                w.load(places.use(word(unit, random.pick(0, 0, 0, 0, 1, 1, 2))));
            }
        }
    }

    /** The block lies over some of that code, if any is given. */
    void transfer(int size, List<Integer> code) {
        if (anyDisks
                && places.units.get(unit(
                                Unit.Disk.class,
                                onlyDisks ? 1000 : 4,
                                id -> disk(id, Math.min(size + random.between(0, 2), 1024))))
                        instanceof Unit.Disk disk) {
            boolean first = !firstWords.containsKey(disk.id());
            int place = random.oneIn(12)
                    ? random.word()
                    : random.oneIn(4)
                            ? lastPlace + random.pick(1, disk.block(), -disk.block())
                            : (int) random.edgy(0, disk.device().size() - disk.block() + (random.oneIn(8) ? 1 : 0));
            lastPlace = Math.floorMod(place, disk.device().size());
            int target = w.has(Feature.ENCODING) && !code.isEmpty() && (places.focus.isEmpty() || random.coin())
                    ? random.pickFrom(code)
                    : random.oneIn(4) ? places.border() : places.any();
            int base = target - (int) random.edgy(0, disk.block() - 1);
            int physical = disk.table().isEmpty() && random.oneIn(8)
                    ? hardware.main(Math.max(4096, Long.highestOneBit(hardware.farWord()) >> random.between(0, 16)))
                    : places.physical(target);
            for (int i = 0; i < disk.block(); i++) {
                int word = disk.table().isPresent() ? places.physical(base + i) : physical - target + base + i;
                places.memory.putIfAbsent(word, random.marker());
                if (interrupts.pcb) {
                    dmaWords.add(word);
                }
            }
            places.known.addAll(List.of(base + disk.block() - 1, target));
            parameter(disk, 1, place, first);
            parameter(
                    disk,
                    2,
                    random.oneIn(16) ? random.word() : disk.table().isPresent() ? base : physical - target + base,
                    first);
            start(disk);
            if (!onlyDisks && !unawaited && w.written < 200 && random.oneIn(3)) {
                transfer(size, code);
            }
        }
    }

    private Unit disk(int id, int wanted) {
        long threePages = 2 * hardware.geometry.pageWords() + 2;
        int block = threePages < 300 && random.oneIn(5)
                ? (int) threePages * random.pick(1, 1, threePages < 100 ? 5 : 2)
                : wanted;
        int length = Math.min(
                Genome.MOST_ITEMS / 2,
                block * random.pick(1, 1, 4) + random.count(random.oneIn(10) ? random.between(0, 10) : 1));
        boolean ownMmu = !w.has(Feature.DISK) || (w.has(Feature.DISK_MMU) && random.coin());
        List<Integer> device = w.has(Feature.ENCODING) && length < 20 && random.coin()
                ? Stream.generate(() -> w.computation().word()).limit(length).toList()
                : random.payloads(length);
        return new Unit.Disk(
                id,
                hardware.capacity(3),
                random.payload(),
                block,
                ownMmu ? OptionalInt.of(random.oneIn(3) ? 0 : places.table()) : OptionalInt.empty(),
                device);
    }

    private void parameter(Unit.Disk disk, int offset, int value, boolean first) {
        if (first && !random.oneIn(4)) {
            places.memory.put(hardware.local(disk.id(), offset), value);
        } else if (first || random.oneIn(offset + 1)) {
            w.store(word(disk.id(), offset), w.constant(value));
        }
    }

    /** The program goes on beside the transfer, or waits for it in one of two ways. */
    private void start(Unit.Disk disk) {
        slowestTransfers += Arithmetic.transferBound(disk.block());
        int way = onlyDisks ? 0 : w.isAside() || unawaited ? 2 : random.pick(0, 0, 0, 1, 1, 2, 2, 4);
        int code = w.constant(random.word());
        if (way == 0 && w.has(Opcode.WAITINT)) {
            w.put(Instruction.of(Opcode.STOREI, w.constant(word(disk.id(), 0)), 0, code)
                    .withFlags(true, false));
            w.put(Instruction.of(Opcode.WAITINT, w.constant(disk.id()), 0, w.destination(), w.destination())
                    .withFlags(false, random.coin()));
            w.timeline.pass(disk.block());
        } else if (way <= 1) {
            w.op(Opcode.CLEAR, interrupts.interrupted);
            w.store(word(disk.id(), 0), code);
            interrupts.spin(disk.block() + 1);
        } else {
            w.store(word(disk.id(), 0), code);
            w.timeline.pass(interrupts.routineSteps + 1);
            if (way == 2 && random.coin()) {
                w.load(word(disk.id(), random.between(0, 2)));
            }
            if (way == 4 && disk.block() < random.pick(4, 4, 24)) {
                // Something else keeps the processor for as long as the transfer may take.
                if (random.oneIn(4)) {
                    interrupts.waitint(Arithmetic.transferBound(disk.block()) + 2);
                } else {
                    transfer(random.pick(disk.block(), disk.block(), 1), List.of());
                }
            }
        }
    }

    /** Hands each queue its arrivals, and gives the other events as requests. */
    List<Request> requests() {
        // The specification keeps the PCB away from devices and from DMA, in whatever order things happen.
        places.units.replaceAll((id, unit) -> !(unit instanceof Unit.Absent)
                        && interrupts.pcbWords.stream()
                                .anyMatch(word -> word >>> hardware.geometry.offsetBits() == id
                                        || (unit instanceof Unit.Disk && dmaWords.contains(word)))
                ? new Unit.Memory(id, unit.capacity())
                : unit);
        List<Request> requests = new ArrayList<>();
        Map<Integer, List<Unit.Arrival>> arrivals = new HashMap<>();

        for (Timeline.Event event : w.timeline.inOrder()) {
            Unit unit = places.units.get(event.unit());
            if (unit instanceof Unit.Queue) {
                arrivals.computeIfAbsent(unit.id(), id -> new ArrayList<>())
                        .add(new Unit.Arrival(event.step(), random.payload()));
            } else if (!(unit instanceof Unit.Disk || unit instanceof Unit.Absent)) {
                requests.add(new Request(
                        event.step(),
                        event.unit(),
                        interrupts.messages.getOrDefault(event.unit(), random.payload()),
                        interrupts.messages.getOrDefault(event.unit(), random.payload()),
                        interrupts.failOneIn > 0 && random.oneIn(interrupts.failOneIn) ? random.between(1, 2) : 0));
            }
        }
        places.units.replaceAll((id, unit) -> unit instanceof Unit.Queue queue
                ? Units.withArrivals(queue, arrivals.getOrDefault(id, List.of()))
                : unit);
        return requests;
    }
}
