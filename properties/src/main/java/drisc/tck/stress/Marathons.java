package drisc.tck.stress;

import drisc.tck.spi.Instruction;
import drisc.tck.spi.Opcode;
import drisc.tck.spi.Unit;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Programs that take one count further than a narrow counter or a ring could. */
final class Marathons {
    private static final int UNROLLED = 16;

    private Marathons() {}

    /** Thousands of words, or hundreds of pages, are read and then written. Every such program uses the same ones, so what one leaves behind shows in the next. */
    static void words(Stage stage, boolean scattered) {
        int pointer = stage.operands.pointer();
        int width = scattered ? 1 : UNROLLED;
        stage.live.quiet = true;
        stage.live.firstValue = register -> 0;
        stage.live.layout.keepTheDefaults();
        for (Opcode op : List.of(Opcode.LOADI, Opcode.STOREI)) {
            stage.assignments.set(pointer, Layout.PLAIN);
            int loaded = op == Opcode.LOADI ? 1 : width;
            stage.assignments.repeat(
                    stage.size(),
                    width + 1,
                    turns -> Stream.concat(
                                    IntStream.range(0, loaded)
                                            .mapToObj(i -> Instruction.of(
                                                    op,
                                                    pointer,
                                                    i,
                                                    op == Opcode.STOREI ? turns : stage.operands.variable())),
                                    Stream.of(
                                            Instruction.of(Opcode.ADDI, pointer, scattered ? 2047 : UNROLLED, pointer)))
                            .toList());
        }
        // Then a count of the words in use goes down again.
        stage.assignments.set(pointer, Layout.PLAIN);
        stage.assignments.repeat(stage.size(), 1, turns -> List.of(Instruction.of(Opcode.STORE, pointer, turns, 0)));
    }

    /** Thousands of words pass through a queue that is kept full, or that grows fuller all the while. */
    static void queue(Stage stage, boolean full) {
        LiveProgram live = stage.live;
        stage.live.quiet = true;
        for (Unit.Queue queue :
                live.setting.units(Unit.Queue.class).stream().limit(1).toList()) {
            int base = stage.assignments.holding(stage.devices.address(queue, 0));
            live.run(Opcode.DI);
            // They come in bursts, which wrap round the end of a ring.
            live.beforeEachStep.add(() -> IntStream.range(
                            stage.devices.size(queue),
                            !stage.random.oneIn(5) && stage.devices.size(queue) > 0
                                    ? 0
                                    : Math.min(queue.depth(), full ? queue.depth() : 1 + live.machine.steps() / 2))
                    .forEach(i -> live.arrive(queue.id(), 0, stage.random.marker())));
            live.run(Opcode.LOADI, base, 1, stage.operands.variable());
            stage.assignments.repeat(
                    full ? stage.size() / UNROLLED : 40,
                    UNROLLED,
                    turns -> Collections.nCopies(
                            UNROLLED, Instruction.of(Opcode.LOADI, base, 0, stage.operands.variable())));
        }
    }

    /** Hundreds of requests fall due while interrupts are disabled, and are then served: one after another, or each inside the last. */
    static void backlog(Stage stage, boolean nested) {
        stage.live.quiet = true;
        for (int unit : stage.live.setting.requesters.stream().limit(1).toList()) {
            stage.live.run(Opcode.DI);
            stage.random.repeat(
                    stage.size(),
                    stage.size(),
                    () -> stage.live.request(unit, 0, stage.random.marker(), stage.random.marker(), 0));
            if (nested) {
                stage.live.write(
                        stage.routines.divert(false), List.of(Instruction.of(Opcode.INC, stage.operands.variable())));
            }
            stage.live.run(List.of(Instruction.of(Opcode.EI), Instruction.of(Opcode.NOP)), 4 * stage.size());
            stage.assignments.repeat(nested ? 1 : stage.size() / 2, 8, turns -> List.of());
        }
    }

    /** Hundreds of transfers by one disk. In some programs all but the last are refused. */
    static void transfers(Stage stage, boolean refused) {
        stage.live.quiet = true;
        for (Unit.Disk disk :
                stage.live.setting.units(Unit.Disk.class).stream().limit(1).toList()) {
            int base = stage.live.given(stage.devices.address(disk, 0));
            int unit = stage.live.given(disk.id());
            stage.live.run(Opcode.DI);
            for (int place : refused ? List.of(-1, 0) : List.of(0)) {
                stage.transfers.aim(disk, Operands.DATA);
                stage.assignments.store(stage.devices.address(disk, 1), place);
                stage.assignments.repeat(
                        refused && place == 0 ? 2 : stage.size(),
                        disk.block() + 3,
                        turns -> List.of(
                                Instruction.of(Opcode.STOREI, base, 0, turns),
                                Instruction.of(Opcode.WAITINT, unit, 0, 0, stage.operands.variable())));
            }
        }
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

    /** One WAITINT that lasts for thousands of steps. */
    static void longWait(Stage stage) {
        stage.live.quiet = true;
        if (stage.transfers.any()) {
            stage.transfers.startOver(Operands.DATA + 200, false, 4);
        }
        int unit = stage.live.given(stage.routines.silentUnit(false, stage.size()));
        stage.live.run(List.of(Instruction.of(Opcode.WAITINT, unit, 0, 0, stage.operands.variable())), stage.size());
        stage.live.quiet = false;
        Medley.run(stage, stage.live.machine.steps() + 40);
    }
}
