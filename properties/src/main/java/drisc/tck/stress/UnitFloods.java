package drisc.tck.stress;

import static drisc.tck.stress.Flood.Count.AT_LEAST;
import static drisc.tck.stress.Flood.Count.EXACT;
import static drisc.tck.stress.Setting.Theme.COMMANDS;
import static drisc.tck.stress.Setting.Theme.DISKS;
import static drisc.tck.stress.Setting.Theme.INTERRUPTS;
import static drisc.tck.stress.Setting.Theme.QUEUES;

import drisc.tck.spi.Feature;
import drisc.tck.spi.Instruction;
import drisc.tck.spi.Opcode;
import drisc.tck.spi.Unit;
import java.util.ArrayList;
import java.util.List;

/** Floods of steps, requests, commands and transfers. */
final class UnitFloods {
    private enum Backlog {
        IN_TURN,
        NESTED,
        FAILING
    }

    private enum Series {
        READS,
        WRITES,
        OFF_THE_DISK,
        OFF_M
    }

    static final List<Flood> ALL = List.of(
            new Flood(INTERRUPTS, 4096, AT_LEAST, (stage, marks) -> holdBack(stage, Instruction.of(Opcode.NOP))),
            series(Series.READS),
            new Flood(COMMANDS, 1024, EXACT, (stage, marks) -> storeOften(stage, Unit.Command.class, 1)),
            new Flood(INTERRUPTS, 1024, AT_LEAST, (stage, marks) -> backlog(stage, Backlog.IN_TURN)),
            series(Series.WRITES),
            new Flood(INTERRUPTS, 1024, EXACT, (stage, marks) -> holdBack(stage, Instruction.of(Opcode.DI))),
            new Flood(
                    DISKS,
                    512,
                    EXACT,
                    (stage, marks) -> besideATransfer(stage, marks, () -> storeOften(stage, Unit.Disk.class, 0))),
            new Flood(INTERRUPTS, 4096, AT_LEAST, (stage, marks) -> await(stage)),
            series(Series.OFF_M),
            new Flood(QUEUES, 1024, EXACT, (stage, marks) -> holdBack(stage, Instruction.of(Opcode.NOP))),
            new Flood(INTERRUPTS, 256, AT_LEAST, (stage, marks) -> backlog(stage, Backlog.FAILING))
                    .with(Setting.Extra.EVERY_UNIT),
            new Flood(DISKS, 256, AT_LEAST, (stage, marks) -> backlog(stage, Backlog.NESTED)),
            new Flood(COMMANDS, 256, AT_LEAST, (stage, marks) -> storeOften(stage, Unit.Command.class, 0)),
            new Flood(COMMANDS, 512, AT_LEAST, (stage, marks) -> fillTheBlock(stage)).with(Setting.Extra.LONG_DEVICE),
            new Flood(
                    INTERRUPTS,
                    1024,
                    EXACT,
                    (stage, marks) -> holdBack(stage, Instruction.of(Opcode.MASKINT, stage.assignments.turns))),
            series(Series.OFF_THE_DISK),
            new Flood(DISKS, 4608, AT_LEAST, (stage, marks) -> besideATransfer(stage, marks, () -> await(stage)))
                    .with(Setting.Extra.LONG_BLOCK),
            new Flood(INTERRUPTS, 1024, AT_LEAST, (stage, marks) -> unmaskLate(stage)),
            new Flood(INTERRUPTS, 1024, AT_LEAST, (stage, marks) -> enableLate(stage)),
            new Flood(INTERRUPTS, 2048, AT_LEAST, (stage, marks) -> backlog(stage, Backlog.NESTED)));

    private UnitFloods() {}

    private static Flood series(Series series) {
        return new Flood(DISKS, 256, AT_LEAST, (stage, marks) -> transfers(stage, marks, series))
                .with(Setting.Extra.LONG_DEVICE);
    }

    /** Some requests wait meanwhile. They are masked, unless the filler itself holds them back. */
    private static void holdBack(Stage stage, Instruction filler) {
        if (filler.op() == Opcode.DI) {
            stage.live.run(filler);
        } else {
            stage.routines.mask(0);
        }
        stage.random.repeat(2, 3, () -> stage.routines.request(0));
        stage.assignments.often(filler);
        if (stage.random.coin()) {
            stage.live.run(Opcode.DI);
        }
        stage.routines.listen();
    }

    /** It ends in a step whose number is round too. */
    private static void await(Stage stage) {
        int steps = stage.size() + (-stage.live.machine.steps() - 1 & 511);
        int unit = stage.live.given(stage.routines.silentUnit(false, steps));
        stage.live.run(List.of(Instruction.of(Opcode.WAITINT, unit, 0, 0, stage.operands.variable())), steps);
    }

    /** A few requests of the lowest unit are being served when all the others fall due. Each other unit has one. */
    private static void backlog(Stage stage, Backlog kind) {
        LiveProgram live = stage.live;
        List<Integer> units = live.setting.requesters.stream().sorted().toList();
        boolean fails = kind == Backlog.FAILING && live.setting.has(Feature.TRANSFER_FAILURES);
        int count = stage.size() + 16;
        live.run(Opcode.DI);
        for (int unit : units) {
            for (int left = unit == units.get(0) ? count : 1; left > 0; left--) {
                stage.routines.ask(unit, left > count - 16 || left == 1 ? 0 : 16, fails && left > 8 ? 1 + left % 2 : 0);
            }
        }
        if (kind == Backlog.NESTED || fails) {
            live.write(stage.routines.divert(fails), List.of(Instruction.of(Opcode.INC, stage.operands.variable())));
        }
        if (stage.transfers.any()) {
            stage.transfers.startOver(Operands.DATA, stage.random.coin(), 0);
        }
        live.run(List.of(Instruction.of(Opcode.EI), Instruction.of(Opcode.NOP)), 6 * count);
        if (!stage.routines.isIdle()) {
            stage.assignments.repeat(count / 3, 24, turns -> List.of(Instruction.of(Opcode.EI)));
        }
        stage.routines.restore();
    }

    private static <U extends Unit> void storeOften(Stage stage, Class<U> kind, int offset) {
        stage.first(kind, unit -> stage.assignments.storeOften(stage.devices.address(unit, offset)));
    }

    /** As far as its first page goes. */
    private static void fillTheBlock(Stage stage) {
        stage.first(Unit.Command.class, unit -> {
            int pointer = stage.live.given(0);
            long words = Math.min(unit.device().size(), stage.live.setting.hardware.geometry.pageWords() - 1);
            Instruction store = Instruction.of(Opcode.STOREI, pointer, 0, stage.assignments.turns);
            stage.assignments.walk((int) words, store, pointer, stage.devices.address(unit, 1), 1);
            stage.assignments.store(stage.devices.address(unit, 0), stage.random.between(0, 1));
        });
    }

    /** Requests wait all through a loop whose MASKINT lets them in only in its last turns, and then often for one step. */
    private static void unmaskLate(Stage stage) {
        int mask = stage.live.given(0);
        int turns = stage.size() + 16;
        List<Instruction> body = List.of(
                stage.assignments.feed(mask, turns, left -> left < 4 ? -1 : 0),
                Instruction.of(Opcode.MASKINT, mask),
                Instruction.of(Opcode.MASKINT, 0));
        stage.live.moveToOpenGround();
        stage.routines.mask(0);
        stage.random.repeat(2, 3, () -> stage.routines.request(0));
        stage.assignments.repeat(turns, 4, counter -> body.subList(0, stage.random.between(2, 3)));
    }

    /** A request waits all through a loop, whose closing jump enables interrupts too late for any but the instruction after it. */
    private static void enableLate(Stage stage) {
        int counter = stage.live.given(stage.size() + 16);
        stage.routines.request(0);
        stage.live.run(
                List.of(
                        Instruction.of(Opcode.DEC, counter).withFlags(true, false),
                        Instruction.of(stage.random.pick(Opcode.IF_GT0, Opcode.IF_NE0), counter, -1)
                                .withFlags(false, true),
                        Instruction.of(Opcode.NOP)),
                2 * stage.size() + 32);
    }

    private static void besideATransfer(Stage stage, Landmarks marks, Runnable flood) {
        stage.live.run(Opcode.DI);
        stage.routines.mask(stage.routines.requesters());
        stage.transfers.startOver(marks.firstWord + 2 * Landmarks.SPAN, stage.random.coin(), 0);
        flood.run();
    }

    /** Of one block after another. Each that is written is written twice, with other words. */
    private static void transfers(Stage stage, Landmarks marks, Series series) {
        LiveProgram live = stage.live;
        stage.first(Unit.Disk.class, disk -> {
            int base = live.given(stage.devices.address(disk, 0));
            int place = live.given(series == Series.OFF_THE_DISK ? disk.device().size() : 0);
            int odd = live.given(1);
            // The second command comes while the disk is busy.
            List<Instruction> transfer = List.of(
                    Instruction.of(Opcode.STOREI, base, 0, series == Series.WRITES ? odd : 0),
                    Instruction.of(Opcode.STOREI, base, 0, series == Series.WRITES ? 0 : odd),
                    Instruction.of(Opcode.WAITINT, live.given(disk.id()), 0, 0, stage.operands.variable()));
            List<Instruction> body = new ArrayList<>(List.of(Instruction.of(Opcode.STOREI, base, 1, place)));
            body.addAll(transfer);
            if (series == Series.WRITES) {
                body.add(Instruction.of(Opcode.STOREI, 0, Operands.DATA, stage.assignments.turns));
                body.addAll(transfer);
            }
            body.add(Instruction.of(Opcode.ADDI, place, disk.block(), place));
            live.run(Opcode.DI);
            stage.transfers.aim(disk, Operands.DATA);
            if (series == Series.OFF_M) {
                // The block starts on M's last word, or lies wholly outside.
                long words = live.setting.hardware.geometry.mainWords();
                int last = disk.table().isPresent() ? (int) words - 1 : live.setting.hardware.main(words - 1);
                stage.assignments.store(stage.devices.address(disk, 2), disk.block() > 1 ? last : -1);
            }
            stage.assignments.repeat(stage.size(), body.size() + 2 * disk.block(), turns -> body);
            marks.place = Math.min(live.machine.register(place), disk.device().size() - disk.block());
        });
    }
}
