package drisc.tck.stress;

import drisc.tck.generators.HardwareBuilder;
import drisc.tck.generators.SeededRandom;
import drisc.tck.machine.QueueUnit;
import drisc.tck.spi.Instruction;
import drisc.tck.spi.Opcode;
import drisc.tck.spi.Unit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.IntSupplier;
import java.util.stream.IntStream;

/** What a stress program does with its command units and queues. */
final class Devices {
    private final LiveProgram live;
    private final Setting setting;
    private final SeededRandom random;
    private final Map<Integer, Integer> pageOfFrame = new HashMap<>();

    /** The logical addresses of the few words of each unit that the program uses. */
    private final Map<Integer, List<Integer>> words = new LinkedHashMap<>();

    private final List<Integer> allWords;

    Devices(LiveProgram live) {
        this.live = live;
        this.setting = live.setting;
        this.random = setting.random;
        for (Unit.Command unit : setting.units(Unit.Command.class)) {
            int block = unit.device().size();
            words.put(
                    unit.id(),
                    IntStream.of(
                                    0,
                                    1,
                                    block,
                                    random.between(1, block),
                                    random.pick(block + 1, block + 1, random.between(1, block)),
                                    random.coin() ? Integer.highestOneBit(block) : farFrom(unit, 0))
                            .mapToObj(offset -> address(unit, Math.min(offset, unit.capacity() - 1)))
                            .toList());
        }
        for (Unit.Queue queue : setting.units(Unit.Queue.class)) {
            words.put(
                    queue.id(),
                    IntStream.of(0, 0, 0, 1, 1, random.coin() ? 2 : farFrom(queue, random.between(0, 1)))
                            .mapToObj(offset -> address(queue, offset))
                            .toList());
            feed(queue, random.pick(2, 4, 10, 30), () -> !live.quiet, random::payload);
        }
        this.allWords = words.values().stream().flatMap(List::stream).toList();
    }

    /** From now on a word arrives in one step in that many. */
    void feed(Unit.Queue queue, int oneIn, BooleanSupplier open, IntSupplier word) {
        live.beforeEachStep.add(() -> {
            if (open.getAsBoolean() && random.oneIn(oneIn)) {
                live.arrive(queue.id(), 0, word.getAsInt());
            }
        });
    }

    int address(Unit unit, int offset) {
        HardwareBuilder hardware = setting.hardware;
        int physical = hardware.local(unit.id(), offset);
        return hardware.inPage(
                pageOfFrame.computeIfAbsent(
                        hardware.frame(physical), frame -> hardware.frame(live.pages.map(physical))),
                physical);
    }

    /** The offset of a plain word, which a narrow decoder would take for that one. */
    int farFrom(Unit unit, int offset) {
        int bits = 31 - Integer.numberOfLeadingZeros(Math.max(1, unit.capacity() - 1 - offset));
        int far = offset
                + (1
                        << Math.min(
                                bits,
                                random.pick(
                                        8, 16, bits - random.between(0, Math.min(2, bits)), random.between(2, 20))));
        return far > 2 && far < unit.capacity() ? far : unit.capacity() - 1;
    }

    /** The command unit or queue that the address leads to. */
    Optional<Unit> unitAt(int logical) {
        return pageOfFrame.entrySet().stream()
                .filter(entry -> entry.getValue() == setting.hardware.frame(logical))
                .map(entry -> setting.unit(live.machine.bus().mmu().module(setting.hardware.inPage(entry.getKey(), 0))))
                .filter(unit -> words.containsKey(unit.id()))
                .findFirst();
    }

    /** Makes the unit change its own words. */
    void stir(Unit unit, Assignments assignments, Operands operands) {
        if (!(unit instanceof Unit.Queue queue)) {
            assignments.store(address(unit, 0), random.pick(0, 0, 0, 1));
        } else if (random.coin()) {
            burst(queue);
        } else {
            int first = address(queue, 0);
            assignments.load(random.coin() ? live.pages.alias(first, 1) : first, operands.variable());
        }
    }

    List<Integer> words() {
        return allWords;
    }

    /** One or more of the things that can be done to some unit. */
    List<Runnable> actions(Assignments assignments, Operands operands) {
        List<Runnable> actions = new ArrayList<>();
        for (Unit.Command unit : setting.units(Unit.Command.class)) {
            List<Integer> block =
                    words.getOrDefault(unit.id(), List.of()).stream().skip(1).toList();
            Runnable command =
                    () -> assignments.store(address(unit, 0), random.coin() ? random.between(0, 1) : random.word());
            actions.addAll(List.of(
                    command,
                    command,
                    () -> assignments.load(random.pickFrom(block), operands.variable()),
                    () -> assignments.store(random.pickFrom(block), random.payload()),
                    () -> swap(assignments, operands, random.pickFrom(block), random.pickFrom(block))));
        }
        for (Unit.Queue queue : setting.units(Unit.Queue.class)) {
            actions.add(() -> burst(queue));
            actions.add(() -> assignments.load(address(queue, random.pick(0, 0, 1)), operands.variable()));
            actions.add(() -> take(queue, Math.min(size(queue) + 1, random.pick(2, 5, 20)), assignments, operands));
        }
        return actions;
    }

    private void swap(Assignments assignments, Operands operands, int one, int other) {
        List<Integer> both = operands.variables;
        assignments.load(one, both.get(0));
        assignments.load(other, both.get(1));
        live.run(Opcode.STOREI, assignments.holding(one), 0, both.get(1));
        live.run(Opcode.STOREI, assignments.holding(other), 0, both.get(0));
    }

    int size(Unit.Queue queue) {
        return live.machine.bus().unit(queue.id()) instanceof QueueUnit unit ? unit.size() : 0;
    }

    /** Often just as many words as there is room for, and seldom hundreds more. */
    private void burst(Unit.Queue queue) {
        int room = queue.depth() - size(queue);
        int count = random.oneIn(room < 100 ? 2 : 10)
                ? room + (random.oneIn(30) ? random.count(random.between(8, 10)) : random.between(-1, 1))
                : random.count(random.between(0, 4));
        send(queue, count);
    }

    void send(Unit.Queue queue, int count) {
        int first = random.payload();
        boolean alike = random.oneIn(4);
        random.repeat(count, count, () -> live.arrive(queue.id(), 0, alike ? first : random.marker()));
    }

    void take(Unit.Queue queue, int count, Assignments assignments, Operands operands) {
        int base = assignments.holding(address(queue, 0));
        live.run(Collections.nCopies(count, Instruction.of(Opcode.LOADI, base, 0, operands.variable())), 4 * count);
    }
}
