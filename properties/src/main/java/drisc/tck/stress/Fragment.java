package drisc.tck.stress;

import drisc.tck.generators.SeededRandom;
import drisc.tck.generators.Snippets;
import drisc.tck.spi.Feature;
import drisc.tck.spi.Instruction;
import drisc.tck.spi.Opcode;
import drisc.tck.spi.Unit;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** A few instructions that a stress program runs again and again, mostly as a loop. */
final class Fragment {
    private enum Shape {
        COUNTED,
        STRAIGHT,
        RECURSIVE
    }

    final List<Instruction> code = new ArrayList<>();

    /** Its address, and those of its aliases and copies. */
    final List<Integer> entries = new ArrayList<>();

    private final Stage stage;
    private final LiveProgram live;
    private final SeededRandom random;
    private final Operands operands;
    private final Shape shape;
    private boolean sweeps;

    private Fragment(Stage stage, Shape shape, int entry) {
        this.stage = stage;
        this.live = stage.live;
        this.random = stage.random;
        this.operands = stage.operands;
        this.shape = shape;
        entries.add(entry);
    }

    static Fragment any(Stage stage, int ordinal) {
        Shape shape = ordinal % (stage.size() > 3 ? 8 : 2) == 1
                ? Shape.STRAIGHT
                : ordinal % 12 == 6 ? Shape.RECURSIVE : Shape.COUNTED;
        int length = shape == Shape.RECURSIVE ? 1 : stage.random.between(1, 6);
        Fragment fragment = new Fragment(stage, shape, address(stage, length + 3));
        fragment.body(length);
        if (stage.live.setting.has(Feature.ENCODING) && stage.random.oneIn(5)) {
            // Data often lies next to code.
            stage.assignments.set(stage.operands.pointer(), fragment.entries.get(0) - 1);
        }
        return fragment.closed();
    }

    /** More instructions in a row than a compiled block or a cache may hold. The last faults, where anything can. */
    static Fragment straight(Stage stage) {
        Fragment fragment = new Fragment(stage, Shape.STRAIGHT, address(stage, stage.size() + 3));
        while (fragment.code.size() < stage.size()) {
            fragment.code.add(Instruction.of(
                    Opcode.ADDI, stage.operands.variable(), stage.random.between(1, 2047), stage.operands.variable()));
        }
        if (stage.live.setting.has(Feature.EXCEPTIONS)) {
            fragment.code.set(stage.size() - 1, Instruction.of(Opcode.DIVI, 0, 0, 0));
        }
        return fragment.closed();
    }

    /** A counted loop round that body, which is given its address and has about that length. */
    static Fragment loop(Stage stage, int length, IntFunction<List<Instruction>> body) {
        Fragment fragment = new Fragment(stage, Shape.COUNTED, address(stage, length + 3));
        fragment.code.addAll(body.apply(fragment.entries.get(0)));
        return fragment.closed();
    }

    private Fragment closed() {
        closeTheLoop();
        code.add(stage.phrases.flagged(Instruction.of(Opcode.GOTO_R, operands.link)));
        // A few short ones run into whatever the next page happens to be.
        IntStream.range(0, code.size() < 10 && random.oneIn(8) ? 0 : code.size())
                .forEach(i -> live.layout.prepareForCode(entries.get(0) + i));
        live.write(entries.get(0), code);
        return this;
    }

    /** Often with the end of a page, or of a local memory, somewhere inside it. */
    private static int address(Stage stage, int length) {
        LiveProgram live = stage.live;
        SeededRandom random = stage.random;
        Setting setting = live.setting;
        List<Unit.Memory> memories = setting.units(Unit.Memory.class);
        if (!memories.isEmpty() && random.coin()) {
            return live.layout.map(setting.hardware.local(
                    memories.get(0).id(), Math.max(0, memories.get(0).capacity() - random.between(2, 3 * length))));
        }
        int border = live.layout.border();
        int address = random.coin() ? border + random.between(0, 200) : border - random.between(1, length);
        live.layout.prepareForCode(address);
        return address;
    }

    private int here() {
        return entries.get(0) + code.size();
    }

    private void body(int length) {
        Setting setting = live.setting;
        while (code.size() < length) {
            if (!sweeps && random.oneIn(setting.theme == Setting.Theme.MEMORY ? 6 : 30)) {
                sweeps = true;
                code.addAll(stage.phrases.sweep(operands.pointer()));
            } else if (random.oneIn(10)) {
                jump();
            } else if (shape == Shape.COUNTED && !code.isEmpty() && code.size() > length - 3 && random.oneIn(5)) {
                code.addAll(new ControlSites(stage).late(entries.get(0), code).code());
            } else {
                code.addAll(stage.phrases.next());
            }
        }
    }

    private void jump() {
        Opcode op =
                live.setting.oneOf(Opcode.GOTO, Opcode.GOTO_R, Opcode.CALL, Opcode.START_PROCESS, Opcode.START_PROCESS);
        int next = live.given(here() + 1);
        code.add(stage.phrases.flagged(
                switch (op) {
                    case GOTO -> Instruction.of(op, 1);
                    case CALL -> Instruction.of(op, next, stage.phrases.destination());
                    case START_PROCESS ->
                        Instruction.of(
                                op,
                                random.pick(
                                        operands.counter,
                                        stage.phrases.source(),
                                        live.given(live.layout.fork(random.pick(here() + 1, operands.place())))),
                                next);
                    default -> Instruction.of(op, next);
                }));
    }

    private void closeTheLoop() {
        Phrases phrases = stage.phrases;
        int counter = operands.counter;
        switch (shape) {
            case STRAIGHT -> {}
            case RECURSIVE -> {
                int stack = live.given(live.layout.border());
                code.addAll(List.of(
                        Instruction.of(Opcode.STORE, stack, counter, operands.link),
                        Instruction.of(Opcode.DEC, counter),
                        Instruction.of(Opcode.IF_LE0, counter, 2),
                        Instruction.of(Opcode.CALL, live.given(entries.get(0)), operands.link),
                        Instruction.of(Opcode.INC, counter),
                        Instruction.of(Opcode.LOAD, stack, counter, operands.link)));
            }
            case COUNTED -> {
                code.add(phrases.flagged(
                        random.oneIn(4)
                                ? Instruction.of(Opcode.SUBI, counter, 1, counter)
                                : Instruction.of(Opcode.DEC, counter)));
                Opcode op = live.setting.oneOf(
                        Opcode.IF_GT0,
                        Opcode.IF_NE0,
                        Opcode.IF_NE0,
                        Opcode.IF_GT,
                        Opcode.IF_GT,
                        Opcode.IF_NE,
                        Opcode.GOTO);
                if (op == Opcode.GOTO) {
                    code.add(phrases.flagged(Instruction.of(Opcode.IF_LE0, counter, 2)));
                }
                code.add(phrases.flagged(
                        Phrases.instruction(op, counter, op == Opcode.IF_GT ? live.given(0) : 0, -code.size(), 0)));
            }
        }
    }

    boolean sweeps() {
        return sweeps;
    }

    int steps(int turns) {
        return turns * (code.size() - 1);
    }

    /** Makes ready to run it that often, and gives what then starts it. Where it has never been, a slightly different copy is put. */
    List<Instruction> prepare(int turns) {
        return prepare(turns, 1);
    }

    /** The first turn starts at any of that many instructions. */
    List<Instruction> prepare(int turns, int starts) {
        int entry = random.recent(entries);
        live.write(
                entry,
                IntStream.range(0, code.size())
                        .mapToObj(i -> random.coin()
                                        && Snippets.writes(code.get(i))
                                        && !operands.pointers.contains(
                                                code.get(i).c())
                                        && code.get(i).c() != operands.counter
                                ? Phrases.varied(code.get(i))
                                : code.get(i))
                        .toList());
        if (shape != Shape.STRAIGHT || turns > 3) {
            stage.assignments.assign(operands.counter, turns);
        }
        Instruction call = Instruction.of(
                Opcode.CALL, stage.assignments.holding(entry + random.between(0, starts - 1)), operands.link);
        return shape == Shape.STRAIGHT && turns > 3
                ? List.of(
                        call,
                        Instruction.of(Opcode.DEC, operands.counter),
                        Instruction.of(Opcode.IF_GT0, operands.counter, -2))
                : List.of(call);
    }
}
