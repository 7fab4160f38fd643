package drisc.tck.stress;

import drisc.tck.generators.HardwareBuilder;
import drisc.tck.generators.SeededRandom;
import drisc.tck.spi.Feature;
import drisc.tck.spi.Instruction;
import drisc.tck.spi.Opcode;
import drisc.tck.spi.Unit;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** More pages, tables or masks than a cache has room for, and then the same ones again. */
final class Cycles {
    private enum Use {
        STORE,
        LOAD,
        STORE_THEN_LOAD,
        LOAD_THEN_STORE,
        CALL,
        TABLE,
        MASK,
        TRANSFER;

        boolean isOfData() {
            return compareTo(LOAD_THEN_STORE) <= 0;
        }
    }

    private static final List<Use> IN_TURN = List.of(
            Use.STORE,
            Use.LOAD_THEN_STORE,
            Use.TABLE,
            Use.LOAD,
            Use.LOAD_THEN_STORE,
            Use.MASK,
            Use.STORE_THEN_LOAD,
            Use.CALL,
            Use.LOAD_THEN_STORE);

    /** A scatter of this size has both steps and data words to spare, so more words are there from the start. */
    private static final int CROWDED = 1024;

    private final Stage stage;
    private final int[] values;
    private final int value;

    /** A process that the code starts goes on at the address in this register. */
    private final int next;

    private final List<Instruction> code;

    private Cycles(Stage stage, Use use, int[] values) {
        this.stage = stage;
        this.values = values;
        this.value = stage.live.given(0);
        this.next = stage.live.given(0);
        this.code = code(use);
    }

    static void run(Stage stage, int ordinal) {
        Use use = stage.live.setting.has(Opcode.START_PROCESS) ? IN_TURN.get(ordinal % IN_TURN.size()) : Use.MASK;
        stage.live.quiet = use != Use.MASK;
        Cycles cycles = new Cycles(stage, use, evenlySpaced(stage, use));
        if (use == Use.CALL) {
            cycles.callRoutines();
        } else {
            cycles.passInOrder(stage.size());
        }
        cycles.passAgain(40);
        if (use != Use.MASK) {
            stage.live.moveToOpenGround();
            int stranger = stage.live.pages.stranger();
            stage.assignments.switchTo(stranger);
            if (use == Use.TABLE) {
                cycles.pass(1, nth -> stranger);
            } else {
                cycles.pass(Math.min(stage.size(), 70), nth -> cycles.values[stage.size() - 1 - nth]);
            }
        }
    }

    /** A disk writes each page's block and reads it back, which its rights may not allow. */
    static void ofTransfers(Stage stage) {
        if (stage.transfers.any()) {
            stage.live.quiet = true;
            stage.live.run(Opcode.DI);
            Cycles cycles = new Cycles(stage, Use.TRANSFER, evenlySpaced(stage, Use.TRANSFER));
            stage.first(
                    Unit.Disk.class,
                    disk -> IntStream.of(cycles.values).forEach(logical -> {
                        if (stage.random.oneIn(3)) {
                            stage.live.pages.deny(disk.table().orElse(0), logical, !stage.random.oneIn(3));
                        }
                        stage.transfers.fillBlock(disk, logical);
                    }));
            cycles.passInOrder(stage.size());
            cycles.passAgain(10);
        }
    }

    /** Some are then overwritten, where that is allowed. */
    private void callRoutines() {
        for (int address : values) {
            stage.live.pages.prepareForCode(address);
            stage.live.write(address, List.of(Instruction.of(Opcode.CALL, stage.operands.link, 0)));
        }
        passInOrder(stage.size());
        if (stage.live.setting.has(Feature.ENCODING)) {
            patchSome();
        }
    }

    private void patchSome() {
        int word = Instruction.of(Opcode.CALL, stage.operands.link, stage.operands.variable())
                .word();
        for (int back : List.of(1, 2, 3, stage.random.between(1, values.length), values.length)) {
            stage.assignments.store(values[values.length - back], word);
        }
    }

    /** Words all over M, as a hash table of blocks meets them. They agree in that many low bits. */
    static void scatter(Stage stage, int agreeing) {
        LiveProgram live = stage.live;
        long room = Math.min(1L << 30, live.setting.hardware.geometry.mainWords() - Pages.PLAIN) >>> agreeing;
        int first = Pages.PLAIN + stage.random.between(0, 2047);
        int stored = stage.size() + 20;
        int[] words = IntStream.range(0, stage.size() == CROWDED ? stored + 1400 : stored)
                .map(i -> first + (stage.random.between(0, (int) Math.max(0, room - 1)) << agreeing))
                .toArray();
        IntStream.of(words).forEach(live.pages::keepTheDefault);
        IntStream.of(words).skip(stored).forEach(word -> live.words.fillAt(word, stage.random::marker));
        int revisits = stage.size() > CROWDED ? 240 : stage.size();
        new Cycles(stage, Use.STORE_THEN_LOAD, words).passInOrder(stored);
        new Cycles(stage, Use.STORE, words).passAtRandom(revisits / 2);
        new Cycles(stage, Use.LOAD, words).passAtRandom(revisits);
    }

    private void passInOrder(int count) {
        pass(count, nth -> values[nth]);
    }

    private void passAtRandom(int count) {
        pass(count, nth -> values[stage.random.between(0, values.length - 1)]);
    }

    /** Half come from anywhere, and half from the newest few. */
    private void passAgain(int most) {
        SeededRandom random = stage.random;
        int count = values.length;
        pass(
                Math.min(count, most),
                nth -> values[
                        random.coin() ? random.between(0, count - 1) : Math.max(0, count - random.between(1, 40))]);
    }

    /** Runs the code on that many values. A long pass takes four in each turn. */
    private void pass(int count, IntUnaryOperator nthValue) {
        int each = count % 4 == 0 && count > 300 ? 4 : 1;
        int turns = count / each;
        List<Instruction> body = IntStream.range(0, each)
                .mapToObj(place -> stage.assignments.feed(
                        value, turns, left -> nthValue.applyAsInt((turns - left) * each + place)))
                .flatMap(source -> Stream.concat(Stream.of(source), code.stream()))
                .toList();
        stage.live.moveToOpenGround();
        stage.assignments.set(next, stage.live.here() + 4);
        stage.assignments.repeat(turns, 16 * each, turn -> body);
    }

    /** Or, for a few, all aliases of one word. */
    private static int[] evenlySpaced(Stage stage, Use use) {
        SeededRandom random = stage.random;
        HardwareBuilder hardware = stage.live.setting.hardware;
        int first = use == Use.TABLE ? hardware.anyTable() : stage.live.pages.border() + random.pick(0, 1, 5);
        int stride = use == Use.TABLE
                ? 1
                : stage.size() > 30 && use.isOfData() && !random.oneIn(3)
                        ? random.pick(64, 256, 256, 256)
                        : (int) hardware.geometry.pageWords() * random.pick(1, 1, 1, 1, 3, 16)
                                + (use == Use.CALL ? 1 : 0);
        boolean aliases = use != Use.TABLE && stage.size() < 30 && random.oneIn(3);
        if (aliases) {
            stage.live.pages.prepareForCode(first);
        }
        return IntStream.range(0, stage.size())
                .map(i -> use == Use.MASK
                        ? random.bits()
                        : aliases ? stage.live.pages.alias(first, 1) : first + i * stride)
                .toArray();
    }

    private List<Instruction> code(Use use) {
        Phrases phrases = stage.phrases;
        Instruction load = Instruction.of(Opcode.LOADI, value, 0, stage.operands.variable());
        Instruction store = Instruction.of(Opcode.STOREI, value, 0, stage.assignments.turns);
        return switch (use) {
            case LOAD -> List.of(load);
            case STORE -> List.of(store);
            case STORE_THEN_LOAD -> List.of(store, load);
            case LOAD_THEN_STORE -> List.of(load, store);
            case TABLE ->
                List.of(
                        Instruction.of(Opcode.START_PROCESS, value, next),
                        phrases.access(stage.random.coin(), stage.live.given(stage.live.pages.border()), 0));
            case CALL -> List.of(Instruction.of(Opcode.CALL, value, stage.operands.link));
            case TRANSFER -> {
                Unit.Disk disk = stage.live.setting.units(Unit.Disk.class).get(0);
                int base = stage.live.given(stage.devices.address(disk, 0));
                Instruction await =
                        Instruction.of(Opcode.WAITINT, stage.live.given(disk.id()), 0, 0, stage.operands.variable());
                yield List.of(
                        Instruction.of(Opcode.STOREI, base, 2, value),
                        Instruction.of(Opcode.STOREI, base, 0, stage.live.given(1)),
                        await,
                        Instruction.of(Opcode.STOREI, base, 0, 0),
                        await);
            }
            case MASK -> List.of(Instruction.of(Opcode.MASKINT, value));
        };
    }
}
