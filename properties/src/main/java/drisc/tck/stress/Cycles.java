package drisc.tck.stress;

import drisc.tck.generators.HardwareBuilder;
import drisc.tck.generators.SeededRandom;
import drisc.tck.spi.Instruction;
import drisc.tck.spi.Opcode;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** More pages, tables or masks than a cache has room for, and then the same ones again. */
final class Cycles {
    private enum Use {
        STORE,
        LOAD,
        STORE_THEN_LOAD,
        LOAD_THEN_STORE,
        TABLE,
        MASK
    }

    private static final List<Use> IN_TURN = List.of(
            Use.STORE,
            Use.LOAD_THEN_STORE,
            Use.TABLE,
            Use.LOAD,
            Use.LOAD_THEN_STORE,
            Use.MASK,
            Use.STORE_THEN_LOAD,
            Use.LOAD_THEN_STORE);

    private Cycles() {}

    static void run(Stage stage, int ordinal) {
        LiveProgram live = stage.live;
        SeededRandom random = stage.random;
        int count = stage.size();
        int value = live.given(0);
        Use use = live.setting.has(Opcode.START_PROCESS) ? IN_TURN.get(ordinal % IN_TURN.size()) : Use.MASK;
        int[] values = values(stage, use);
        int next = live.given(0);
        List<Instruction> code = code(stage, use, value, next);
        live.quiet = use != Use.MASK;
        Instruction inOrder = stage.assignments.feed(value, count, left -> values[count - left]);
        // Half come from anywhere, and half from the newest few.
        Instruction again = stage.assignments.feed(
                value,
                count,
                left -> values[
                        random.coin() ? random.between(0, count - 1) : Math.max(0, count - random.between(1, 40))]);
        pass(stage, count, inOrder, code, next);
        pass(stage, Math.min(count, 70), again, code, next);
        if (use != Use.MASK) {
            live.moveToOpenGround();
            int stranger = live.layout.stranger();
            stage.assignments.switchTo(stranger);
            if (use == Use.TABLE) {
                pass(stage, 1, Instruction.of(Opcode.MOVE, live.given(stranger), value), code, next);
            } else {
                pass(stage, Math.min(count, 20), again, code, next);
            }
        }
    }

    /** In each turn {@code source} gives the value for the code. A process that it starts goes on at the address in {@code next}. */
    private static void pass(Stage stage, int turns, Instruction source, List<Instruction> code, int next) {
        stage.live.moveToOpenGround();
        stage.assignments.set(next, stage.live.here() + 4);
        List<Instruction> body = Stream.concat(Stream.of(source), code.stream()).toList();
        stage.assignments.repeat(turns, 12, turn -> body);
    }

    private static int[] values(Stage stage, Use use) {
        SeededRandom random = stage.random;
        HardwareBuilder hardware = stage.live.setting.hardware;
        int first = use == Use.TABLE ? hardware.anyTable() : stage.live.layout.border() + random.pick(0, 1, 5);
        int stride = use == Use.TABLE ? 1 : (int) hardware.geometry.pageWords() * random.pick(1, 1, 1, 1, 3, 16);
        return IntStream.range(0, stage.size())
                .map(i -> use == Use.MASK ? random.bits() : first + i * stride)
                .toArray();
    }

    private static List<Instruction> code(Stage stage, Use use, int value, int next) {
        Phrases phrases = stage.phrases;
        return switch (use) {
            case STORE, LOAD -> List.of(phrases.access(use == Use.STORE, value, 0));
            case STORE_THEN_LOAD -> List.of(phrases.access(true, value, 0), phrases.access(false, value, 0));
            case LOAD_THEN_STORE -> List.of(phrases.access(false, value, 0), phrases.access(true, value, 0));
            case TABLE ->
                List.of(
                        Instruction.of(Opcode.START_PROCESS, value, next),
                        phrases.access(stage.random.coin(), stage.live.given(stage.live.layout.border()), 0));
            case MASK -> List.of(Instruction.of(Opcode.MASKINT, value));
        };
    }
}
