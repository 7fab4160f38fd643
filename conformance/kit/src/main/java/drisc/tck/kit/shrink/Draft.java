package drisc.tck.kit.shrink;

import drisc.tck.assembler.ScenarioDraft;
import drisc.tck.generators.Units;
import drisc.tck.spi.Instruction;
import drisc.tck.spi.MachineScenario;
import drisc.tck.spi.MachineTrace;
import drisc.tck.spi.Registers;
import drisc.tck.spi.Request;
import drisc.tck.spi.Unit;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** The changes that edits make to a machine scenario. */
final class Draft extends ScenarioDraft {
    /** The physical address of M's first word. */
    final int base;

    Draft(MachineScenario scenario) {
        super(scenario);
        base = choices.geometry().mainBase();
    }

    @Override
    public MachineScenario scenario() {
        registers.values().removeIf(value -> value == 0);
        requests.sort(Comparator.comparingInt(Request::step));
        steps = Math.max(1, steps);
        return super.scenario();
    }

    void resumeAfter(MachineTrace.Step step) {
        start = step.ic();
        IntStream.range(1, Registers.COUNT)
                .forEach(number -> registers.put(number, step.registers().get(number)));
    }

    /** A register that holds this value from the start, and that the program does not name. */
    int given(int value) {
        int free = IntStream.range(1, 58)
                .filter(number -> !registers.containsKey(number)
                        && code.values().stream()
                                .noneMatch(
                                        i -> List.of(i.a(), i.b(), i.c(), i.d()).contains(number)))
                .findFirst()
                .orElse(57);
        registers.put(free, value);
        return free;
    }

    /** Runs these first, and all else that much later. */
    void prepend(List<Instruction> first) {
        int count = first.size();
        int entry = base + start;
        if (start >= count && !code.containsKey(entry - 1) && !code.containsKey(entry - count)) {
            start -= count;
        } else {
            int end = endOfRun(entry);
            relocate(address -> address >= entry && address <= end ? address + count : address);
            start = entry - base;
        }
        IntStream.range(0, count).forEach(i -> code.put(base + start + i, first.get(i)));
        dropSteps(0, -count);
    }

    static <V> void moveKeys(Map<Integer, V> map, IntUnaryOperator move) {
        Map<Integer, V> before = new TreeMap<>(map);
        map.clear();
        before.forEach((key, value) -> map.put(move.applyAsInt(key), value));
    }

    /** Takes out the steps after {@code step} and up to {@code step + count}: later events come that much sooner. */
    void dropSteps(int step, int count) {
        IntUnaryOperator sooner = at -> at > step ? Math.max(Math.max(1, step), at - count) : at;
        steps = sooner.applyAsInt(steps);
        requests.replaceAll(
                r -> new Request(sooner.applyAsInt(r.step()), r.unit(), r.word1(), r.word2(), r.failingWord()));
        units.replaceAll(unit -> unit instanceof Unit.Queue queue
                ? Units.withArrivals(
                        queue,
                        queue.arrivals().stream()
                                .map(each -> new Unit.Arrival(sooner.applyAsInt(each.step()), each.word()))
                                .toList())
                : unit);
    }

    /** Removes some instructions, and closes the gap with those that follow them without a break. */
    void closeUp(int first, int count) {
        IntStream.range(first, first + count).forEach(code::remove);
        int end = endOfRun(first + count);
        relocate(address -> address > first && address <= end ? Math.max(first, address - count) : address);
    }

    /** The first address from this one on that holds no instruction. */
    int endOfRun(int address) {
        int end = address;
        while (code.containsKey(end)) {
            end++;
        }
        return end;
    }

    /** Moves code, and mends the jumps, the first IC and the words that look like its logical addresses. */
    void relocate(IntUnaryOperator move) {
        IntUnaryOperator pointer = logical -> move.applyAsInt(base + logical) - base;
        Map<Integer, Instruction> moved = new TreeMap<>();
        code.forEach((address, i) -> {
            int distance = move.applyAsInt(address + i.k()) - move.applyAsInt(address);
            boolean mend = i.op().operands().endsWith("@") && i.op().holds(distance);
            moved.put(
                    move.applyAsInt(address),
                    mend ? new Instruction(i.op(), i.a(), i.b(), i.c(), i.d(), distance, i.di(), i.ei()) : i);
        });
        Set<Integer> pointers = new HashSet<>(List.of(59, 60));
        code.values().forEach(i -> {
            switch (i.op()) {
                case GOTO_R, CALL -> pointers.add(i.a());
                case START_PROCESS -> pointers.add(i.b());
                default -> {}
            }
        });
        code.clear();
        code.putAll(moved);
        start = pointer.applyAsInt(start);
        registers.replaceAll((number, value) -> pointers.contains(number) ? pointer.applyAsInt(value) : value);
    }

    void renameRegister(int from, int to) {
        IntUnaryOperator rename = number -> number == from ? to : number;
        code.replaceAll((address, i) -> new Instruction(
                i.op(),
                rename.applyAsInt(i.a()),
                rename.applyAsInt(i.b()),
                rename.applyAsInt(i.c()),
                rename.applyAsInt(i.d()),
                i.k(),
                i.di(),
                i.ei()));
        Integer value = registers.remove(from);
        if (value != null && to != 0) {
            registers.put(to, value);
        }
    }
}
