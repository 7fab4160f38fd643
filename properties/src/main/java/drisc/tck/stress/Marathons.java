package drisc.tck.stress;

import drisc.tck.spi.Instruction;
import drisc.tck.spi.Opcode;
import java.util.List;
import java.util.stream.IntStream;

/** Programs that use as much of M as a run can. */
final class Marathons {
    private Marathons() {}

    /** Words, or pages, are read and then written. Every such program uses the same ones, so what one leaves behind shows in the next. */
    static void leftovers(Stage stage, boolean scattered) {
        stage.live.quiet = true;
        stage.live.firstValue = register -> 0;
        stage.live.layout.keepTheDefaults();
        int stride = scattered ? 2047 : 16;
        int pointer = stage.operands.pointer();
        for (Opcode op : List.of(Opcode.LOADI, Opcode.STOREI)) {
            if (op == Opcode.STOREI && !scattered) {
                stage.assignments.sweep(stage.size() * stride, op, Layout.PLAIN, 1, stage.assignments.turns);
            } else {
                int register = op == Opcode.STOREI ? stage.assignments.turns : stage.operands.variable();
                stage.assignments.walk(
                        stage.size() + 8, Instruction.of(op, pointer, 0, register), pointer, Layout.PLAIN, stride);
            }
        }
        // Then a count of the words in use goes down again.
        stage.assignments.sweep(stage.size(), Opcode.STOREI, Layout.PLAIN, 1, 0);
    }

    /** The longest blocks, with code inside them, and with stores to the words that have yet to move. */
    static void longTransfers(Stage stage) {
        LiveProgram live = stage.live;
        live.quiet = true;
        if (stage.transfers.any()) {
            int first = live.layout.border() + stage.random.between(1, 9);
            int middle = first + stage.size() / 2;
            IntStream.range(0, stage.size()).forEach(i -> live.layout.prepareForCode(first + i));
            live.write(
                    middle,
                    List.of(
                            Instruction.of(Opcode.INC, stage.operands.variable()),
                            Instruction.of(Opcode.GOTO_R, stage.operands.link)));
            live.run(Opcode.CALL, live.given(middle), stage.operands.link);
            stage.transfers.startOver(first + stage.size() - 1, stage.random.coin(), Integer.MAX_VALUE);
            stage.assignments.store(first + stage.size() - stage.random.between(1, 9), stage.random.marker());
            stage.transfers.awaitAll();
            live.run(Opcode.CALL, live.given(middle), stage.operands.link);
        }
    }
}
