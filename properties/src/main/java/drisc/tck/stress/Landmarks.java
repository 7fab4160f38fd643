package drisc.tck.stress;

import drisc.tck.generators.SeededRandom;
import drisc.tck.spi.Feature;
import drisc.tck.spi.Instruction;
import drisc.tck.spi.Opcode;
import drisc.tck.spi.Unit;
import java.util.ArrayList;
import java.util.List;

/** A few of each thing that a simulator may keep a copy of: words, instructions, and what the program's first unit holds. */
final class Landmarks {
    /** The words lie two at each end of a stretch this long. */
    static final int SPAN = 1024;

    /** From the first word to the routine. A flood may use all that lies between, and a span before. */
    private static final int ROOM = 5 * SPAN;

    /** A word with nothing near it, which is written with zero before it is written with anything else. */
    private static final int LONELY = ROOM - SPAN / 2;

    private static final List<Integer> OFFSETS = List.of(0, 1, SPAN - 1, SPAN - 2);

    final int firstWord;

    /** A routine that loads the words through {@link #pointer}, and then computes. */
    private final int routine;

    final int pointer;

    /** The place on the disk that is read and written. */
    int place;

    private final Stage stage;
    private final LiveProgram live;
    private final SeededRandom random;
    private final Assignments assignments;
    private final int entry;
    private final int unusedBits;
    private final boolean writesFirst;

    Landmarks(Stage stage) {
        this.stage = stage;
        this.live = stage.live;
        this.random = stage.random;
        this.assignments = stage.assignments;
        this.firstWord = live.pages.stretch(ROOM + 2 * SPAN) + SPAN;
        // In a small cache it keeps clear of the program, whose address is round.
        this.routine = firstWord + ROOM + random.between(228, 236);
        this.pointer = live.given(firstWord);
        this.entry = live.given(routine);
        this.unusedBits = random.pick(0, 16, 16, 24);
        this.writesFirst = !random.oneIn(4);
        for (int offset : OFFSETS) {
            live.words.fillAt(firstWord + offset, this::value);
        }
    }

    /** It has the top bit of a byte, of half a word or of a word. */
    private int value() {
        return (random.bits() | Integer.MIN_VALUE) >>> unusedBits;
    }

    Instruction computation() {
        return Instruction.of(
                Opcode.ADDI, pointer, random.between(1, 2047), stage.operands.variables.get(random.between(0, 1)));
    }

    /** The address of the routine's first or second computation. */
    int computing(int nth) {
        return routine + OFFSETS.size() + nth;
    }

    Instruction call() {
        return Instruction.of(Opcode.CALL, entry, stage.operands.link);
    }

    void look() {
        List<Instruction> code = new ArrayList<>();
        OFFSETS.forEach(offset -> code.add(Instruction.of(Opcode.LOADI, pointer, offset, stage.operands.variable())));
        code.addAll(List.of(computation(), computation(), Instruction.of(Opcode.GOTO_R, stage.operands.link)));
        // Under a new table the routine's page may be blank.
        live.write(routine, code);
        live.run(call());
        live.words.settle(firstWord + LONELY);
        assignments.load(firstWord + LONELY, stage.operands.variable());
        switch (live.setting.theme) {
            case COMMANDS -> stage.first(Unit.Command.class, this::look);
            case QUEUES -> stage.first(Unit.Queue.class, this::look);
            case DISKS -> stage.first(Unit.Disk.class, disk -> stage.transfers.move(disk, place, firstWord, false));
            case INTERRUPTS -> {
                live.setting.requesters.forEach(unit -> stage.routines.ask(unit, 0, 0));
                live.run(Opcode.NOP);
            }
            case MEMORY -> stage.routines.usePcbAt(routine + 16);
            default -> {}
        }
    }

    /** It leaves the unit disarmed, with a word in it. */
    private void look(Unit.Queue queue) {
        live.run(Opcode.DI);
        stage.devices.send(queue, stage.devices.size(queue) > 1 ? 0 : 4);
        List.of(1, 0, 1).forEach(offset -> load(queue, offset));
        live.run(Opcode.WAITINT, assignments.holding(queue.id()), 0, 0, stage.operands.variable());
    }

    private void look(Unit.Command unit) {
        if (writesFirst) {
            assignments.store(stage.devices.address(unit, 0), 1);
            assignments.store(stage.devices.address(unit, 1), value());
        }
        assignments.store(stage.devices.address(unit, 0), 0);
        load(unit, 1);
    }

    private void load(Unit unit, int offset) {
        assignments.load(stage.devices.address(unit, offset), stage.operands.variable());
    }

    /** Changes the first or the second of each pair. */
    void change(int nth) {
        assignments.store(firstWord + LONELY, nth == 0 ? 0 : value());
        boolean clearsTheFirst = random.coin();
        assignments.store(firstWord + OFFSETS.get(nth), clearsTheFirst ? 0 : value());
        assignments.store(firstWord + OFFSETS.get(2 + nth), clearsTheFirst && nth == 1 ? value() : 0);
        if (live.setting.has(Feature.ENCODING)) {
            assignments.store(computing(nth), computation().word());
        }
        switch (live.setting.theme) {
            case COMMANDS ->
                stage.first(Unit.Command.class, unit -> assignments.store(stage.devices.address(unit, 1), value()));
            case QUEUES -> stage.first(Unit.Queue.class, queue -> stage.devices.send(queue, 2));
            case DISKS ->
                stage.first(Unit.Disk.class, disk -> stage.transfers.move(disk, place, firstWord + SPAN / 2, true));
            default -> {}
        }
    }

    /** To a new table, in which the words and the routine lie elsewhere or have other rights. */
    void switchTable() {
        if (live.setting.has(Opcode.START_PROCESS)) {
            assignments.switchTo(live.pages.fork(firstWord, routine));
        }
    }
}
