package drisc.tck.stress;

import static drisc.tck.stress.Flood.Count.AT_LEAST;
import static drisc.tck.stress.Flood.Count.EXACT;
import static drisc.tck.stress.Setting.Theme.ARITHMETIC;
import static drisc.tck.stress.Setting.Theme.MEMORY;

import drisc.tck.spi.Feature;
import drisc.tck.spi.Instruction;
import drisc.tck.spi.Opcode;
import java.util.List;

/** Floods of stores, words, instructions, pages, tables and exceptions. */
final class ProcessorFloods {
    static final List<Flood> ALL = List.of(
            new Flood(MEMORY, 4096, EXACT, (stage, marks) -> stage.assignments.storeOften(marks.firstWord)),
            new Flood(MEMORY, 4096, AT_LEAST, (stage, marks) -> sweep(stage, Opcode.STOREI, marks.firstWord + 2, 1)),
            new Flood(MEMORY, 1024, EXACT, (stage, marks) -> switchTables(stage, marks, Opcode.INC))
                    .needing(Opcode.START_PROCESS),
            new Flood(ARITHMETIC, 1024, EXACT, (stage, marks) -> stage.assignments.often(patch(stage, marks)))
                    .needing(Feature.ENCODING),
            scatter(512, 14),
            scatter(1024, 8),
            scatter(2048, 10),
            new Flood(
                    MEMORY,
                    1024,
                    AT_LEAST,
                    (stage, marks) -> stage.assignments.often(
                            Instruction.of(Opcode.LOADI, marks.pointer, 0, stage.operands.variable()))),
            new Flood(ARITHMETIC, 256, EXACT, (stage, marks) -> stage.assignments.often(patch(stage, marks)))
                    .needing(Feature.ENCODING),
            new Flood(MEMORY, 256, EXACT, (stage, marks) -> stage.assignments.storeOften(marks.firstWord)),
            new Flood(MEMORY, 1024, AT_LEAST, (stage, marks) -> sweep(stage, Opcode.LOADI, marks.firstWord + 2, 1)),
            new Flood(ARITHMETIC, 1024, AT_LEAST, ProcessorFloods::rewriteLongCode).needing(Feature.ENCODING),
            new Flood(MEMORY, 256, EXACT, (stage, marks) -> switchTables(stage, marks, Opcode.CLEAR))
                    .needing(Opcode.START_PROCESS),
            new Flood(ARITHMETIC, 256, AT_LEAST, ProcessorFloods::patchAndCall).needing(Feature.ENCODING),
            new Flood(
                    MEMORY,
                    2048,
                    AT_LEAST,
                    (stage, marks) -> sweep(stage, Opcode.STOREI, marks.firstWord + Landmarks.SPAN - 3, -1)),
            new Flood(ARITHMETIC, 1024, AT_LEAST, (stage, marks) -> fault(stage)).needing(Feature.EXCEPTIONS),
            new Flood(
                    ARITHMETIC,
                    1024,
                    EXACT,
                    (stage, marks) -> stage.assignments.often(Instruction.of(Opcode.INC, marks.pointer))));

    private ProcessorFloods() {}

    private static Flood scatter(int words, int agreeing) {
        return new Flood(MEMORY, words, AT_LEAST, (stage, marks) -> Cycles.scatter(stage, agreeing))
                .needing(Feature.MMU);
    }

    private static void sweep(Stage stage, Opcode op, int from, int stride) {
        stage.live.firstValue = register -> 0;
        int register = op == Opcode.STOREI ? stage.assignments.turns : stage.operands.variable();
        stage.assignments.sweep(stage.size(), op, from, stride, register);
    }

    /** Down from the last logical page, which few geometries map; and then as many that are. */
    private static void fault(Stage stage) {
        if (stage.live.setting.hasPageFaults()) {
            stage.live.pages.keepTheDefaults();
            accessPages(stage, -1, stage.size(), -1);
            accessPages(stage, Pages.PLAIN, stage.size() / 8, 67);
        } else {
            stage.assignments.often(Instruction.of(Opcode.DIVI, 0, 0, 0));
        }
    }

    private static void accessPages(Stage stage, int from, int count, int pagesApart) {
        int stride = pagesApart * (int) stage.live.setting.hardware.geometry.pageWords();
        int pointer = stage.live.given(0);
        stage.assignments.walk(count, stage.phrases.access(stage.random.oneIn(3), pointer, 0), pointer, from, stride);
    }

    /** That instruction gives the next table's number. The last switch changes the landmarks. */
    private static void switchTables(Stage stage, Landmarks marks, Opcode onward) {
        int table = stage.live.given(stage.random.bits());
        int next = stage.live.given(stage.live.here() + 3);
        List<Instruction> body =
                List.of(Instruction.of(onward, table), Instruction.of(Opcode.START_PROCESS, table, next));
        stage.assignments.repeat(stage.size() - 1, 2, turns -> body);
        marks.switchTable();
    }

    private static Instruction patch(Stage stage, Landmarks marks) {
        return Instruction.of(
                Opcode.STOREI,
                stage.live.given(marks.computing(0)),
                0,
                stage.live.given(marks.computation().word()));
    }

    private static void patchAndCall(Stage stage, Landmarks marks) {
        List<Instruction> body = List.of(patch(stage, marks), marks.call(), patch(stage, marks), marks.call());
        stage.assignments.repeat(stage.size() / 2, 20, turns -> body);
    }

    /** The program writes that many instructions and a few more, and runs them. Then it does so again, with others. */
    private static void rewriteLongCode(Stage stage, Landmarks marks) {
        LiveProgram live = stage.live;
        int length = stage.size() + stage.size() / 8;
        int first = marks.firstWord + Landmarks.SPAN;
        live.write(first + length, List.of(Instruction.of(Opcode.GOTO_R, stage.operands.link)));
        for (Opcode op : List.of(Opcode.INC, Opcode.DEC)) {
            int word = live.given(Instruction.of(op, stage.operands.variable()).word());
            stage.assignments.sweep(length, Opcode.STOREI, first, 1, word);
            live.run(List.of(Instruction.of(Opcode.CALL, live.given(first), stage.operands.link)), length);
        }
    }
}
