package drisc.tck.stress;

import drisc.tck.spi.Instruction;
import drisc.tck.spi.Opcode;
import drisc.tck.spi.Unit;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Programs that use as much of M, and of DMA, as a run can. */
final class Marathons {
    private Marathons() {}

    /** Words are read and then written. Every such program uses the same ones, so what one leaves behind shows in the next. */
    static void leftovers(Stage stage) {
        stage.live.quiet = true;
        stage.live.firstValue = register -> 0;
        stage.live.pages.keepTheDefaults();
        int stride = 16;
        int pointer = stage.operands.pointer();
        stage.assignments.walk(
                stage.size() + 8,
                Instruction.of(Opcode.LOADI, pointer, 0, stage.operands.variable()),
                pointer,
                Pages.PLAIN,
                stride);
        stage.assignments.sweep(stage.size() * stride, Opcode.STOREI, Pages.PLAIN, 1, stage.assignments.turns);
        // Then a count of the words in use goes down again.
        stage.assignments.sweep(stage.size(), Opcode.STOREI, Pages.PLAIN, 1, 0);
    }

    /** Every queue is filled at once. */
    static void manyQueues(Stage stage) {
        stage.live.quiet = true;
        stage.live.run(Opcode.DI);
        List<Unit.Queue> queues = stage.live.setting.units(Unit.Queue.class);
        queues.forEach(queue -> stage.devices.send(queue, queue.depth()));
        queues.forEach(queue -> stage.assignments.load(stage.devices.address(queue, 1), stage.operands.variable()));
    }

    /** Every disk at once. Each starts a step after the last and has a word less to move, but the short one, which starts last. */
    static void manyTransfers(Stage stage) {
        LiveProgram live = stage.live;
        live.quiet = true;
        List<Unit.Disk> disks = live.setting.units(Unit.Disk.class);
        List<Instruction> commands = new ArrayList<>();
        disks.forEach(disk ->
                commands.add(0, Instruction.of(Opcode.STOREI, live.given(stage.devices.address(disk, 0)), 0, 0)));
        disks.forEach(disk -> stage.transfers.aim(disk, live.pages.stretch(disk.block())));
        stage.first(
                Unit.Disk.class,
                disk -> stage.assignments.store(
                        stage.devices.address(disk, 1), disk.device().size() - 1));
        live.run(Opcode.DI);
        live.run(commands, 0);
        stage.first(
                Unit.Disk.class,
                disk -> stage.random.repeat(4, 4, () -> stage.transfers.move(disk, 0, Operands.DATA, false)));
        stage.transfers.awaitAll();
    }

    /** The longest blocks, with code inside them, and with loads and stores of words that have yet to move. */
    static void longTransfers(Stage stage) {
        LiveProgram live = stage.live;
        live.quiet = true;
        if (stage.transfers.any()) {
            int first = live.pages.border() + stage.random.between(1, 9);
            int middle = first + stage.size() / 2 + stage.random.between(-9, 9);
            IntStream.range(0, stage.size()).forEach(i -> live.pages.prepareForCode(first + i));
            live.write(
                    middle,
                    List.of(
                            Instruction.of(Opcode.INC, stage.operands.variable()),
                            Instruction.of(Opcode.GOTO_R, stage.operands.link)));
            live.run(Opcode.CALL, live.given(middle), stage.operands.link);
            if (stage.random.coin()) {
                live.words.settle(first, stage.size());
            }
            stage.transfers.startOver(first + stage.size() - 1, stage.random.oneIn(3), Integer.MAX_VALUE);
            List<Instruction> polls = IntStream.of(3, 5, 7)
                    .mapToObj(eighths -> Instruction.of(
                            Opcode.LOADI, live.given(first + stage.size() * eighths / 8), 0, stage.operands.variable()))
                    .toList();
            stage.assignments.repeat(stage.size() * stage.random.between(0, 1) / 6 + 1, polls.size(), turns -> polls);
            stage.assignments.store(first + stage.size() - stage.random.between(1, 9), stage.random.marker());
            stage.transfers.awaitAll();
            live.run(Opcode.CALL, live.given(middle), stage.operands.link);
        }
    }
}
