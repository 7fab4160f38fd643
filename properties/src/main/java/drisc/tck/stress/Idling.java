package drisc.tck.stress;

import drisc.tck.generators.Arithmetic;
import drisc.tck.generators.SeededRandom;
import drisc.tck.spi.Instruction;
import drisc.tck.spi.Opcode;
import drisc.tck.spi.Unit;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/** Ways to do next to nothing for a long time, which tempt a simulator to skip steps. Something changes meanwhile. */
final class Idling {
    private static final int LONGEST_BLOCK = 1024;

    private enum Way {
        SPIN,
        PACE,
        COUNT,
        POLL,
        WALK_A_RING,
        ACCESS,
        WAIT,
        ENDLESS_WAIT,
        FAULT,
        MOVING_FAULT,
        FETCH_FAULT,
        BLANK,
        UNROLLED,
        COMMAND_A_BUSY_DISK;

        boolean endsByAnInterrupt() {
            return compareTo(WAIT) < 0;
        }

        boolean endsOnlyByDma() {
            return compareTo(WAIT) > 0;
        }
    }

    private static final List<Way> PASSING = List.of(
            Way.SPIN,
            Way.SPIN,
            Way.PACE,
            Way.COUNT,
            Way.COUNT,
            Way.WAIT,
            Way.POLL,
            Way.POLL,
            Way.WALK_A_RING,
            Way.ACCESS,
            Way.WAIT,
            Way.BLANK,
            Way.ENDLESS_WAIT);
    private static final List<Way> LASTING = List.of(
            Way.ENDLESS_WAIT,
            Way.FAULT,
            Way.UNROLLED,
            Way.WAIT,
            Way.FETCH_FAULT,
            Way.ENDLESS_WAIT,
            Way.UNROLLED,
            Way.WAIT,
            Way.COMMAND_A_BUSY_DISK,
            Way.UNROLLED,
            Way.SPIN,
            Way.POLL,
            Way.MOVING_FAULT);

    private final Stage stage;
    private final SeededRandom random;
    private final LiveProgram live;
    private final Setting setting;
    private final int steps;

    private Idling(Stage stage) {
        this.stage = stage;
        this.random = stage.random;
        this.live = stage.live;
        this.setting = live.setting;
        this.steps = stage.size();
    }

    /** Successive ordinals try every loop. */
    static void run(Stage stage, int ordinal) {
        Medley.run(stage, stage.size() / 40);
        stage.live.moveToOpenGround();
        stage.live.quiet = true;
        for (int left = stage.size() > 100 ? 1 : 3; left > 0; left--) {
            // A short program idles three times, and may pause in the middle instead.
            if (left == 2 && stage.random.coin()) {
                pause(stage);
            } else {
                Way way = PASSING.get((ordinal + 4 * left) % PASSING.size());
                new Idling(stage)
                        .idle(
                                way.endsOnlyByDma() && !stage.transfers.any() ? Way.WAIT : way,
                                Integer.MAX_VALUE,
                                way.endsOnlyByDma());
                stage.routines.restore();
            }
            goOn(stage);
        }
    }

    /** One loop beside a transfer, which must end in time whatever the processor does. */
    static void besideATransfer(Stage stage, int ordinal) {
        if (stage.transfers.any()) {
            stage.live.quiet = true;
            new Idling(stage)
                    .idle(
                            LASTING.get(ordinal % LASTING.size()),
                            stage.size() > 40 ? Integer.MAX_VALUE : Setting.SHORT_BLOCK,
                            false);
        }
    }

    /** A delay loop, which leaves all else as it is: a request may be held back, or a unit half served. */
    private static void pause(Stage stage) {
        if (stage.random.coin()) {
            stage.routines.holdBack();
        }
        stage.assignments.repeat(stage.size() / 2, 0, turns -> List.of());
        if (stage.random.coin()) {
            stage.live.run(Opcode.DI);
            stage.routines.listen();
        }
    }

    /** The machine must be as awake as before. */
    private static void goOn(Stage stage) {
        stage.live.moveToOpenGround();
        stage.routines.request(1);
        stage.live.run(Opcode.EI);
        Medley.run(stage, stage.live.machine.steps() + 6 + stage.size() / 40);
    }

    /** If the loop is to be {@code overwritten}, a transfer is sure to be aimed at it. */
    private void idle(Way way, int mostWords, boolean overwritten) {
        stage.routines.drain();
        // A long block that ends at the loop, or at the word that it polls, must find pages that allow it.
        boolean roomy = stage.transfers.any() && steps > 30;
        int address = (roomy ? live.pages.stretch(2 * LONGEST_BLOCK) + LONGEST_BLOCK : live.pages.border())
                + random.pick(-1, 0, 9);
        live.pages.prepareForCode(address);
        live.pages.prepareForCode(address + 2);
        int polled = !stage.transfers.any() || random.oneIn(3) ? stage.operands.place() : blankWord();
        boolean enablesItself = way == Way.SPIN && steps < 100 && random.coin();
        List<Instruction> loop = loop(way, address, polled).stream()
                .map(i -> enablesItself ? i.withFlags(false, true) : steps < 100 ? stage.phrases.flagged(i) : i)
                .toList();
        live.write(address, loop);
        int entry = live.given(address);
        boolean asks = setting.theme != Setting.Theme.ARITHMETIC;
        boolean interrupted = asks && stage.routines.canInterrupt() && way.endsByAnInterrupt();
        if (interrupted) {
            stage.routines.divert(false);
        }
        if (stage.transfers.any() && !random.oneIn(3)) {
            stage.transfers.startTheLongOnes();
        }
        List<Integer> masked = stage.routines.maskSome();
        int transfer = !stage.transfers.any()
                ? 0
                : !overwritten && (way == Way.POLL || random.coin())
                        ? stage.transfers.startOver(polled + random.pick(0, 0, 3, 9), false, mostWords)
                        : overwrite(loop, address, mostWords);
        int length = Math.max(steps, transfer + 4);
        for (Unit.Queue queue : setting.units(Unit.Queue.class)) {
            random.repeat(0, 1, () -> live.arrive(queue.id(), 0, random.marker()));
            random.repeat(0, 2, () -> live.arrive(queue.id(), length - 4, random.marker()));
        }
        if (asks) {
            stage.routines.request(enablesItself ? 0 : length + random.between(0, 2), masked);
        }
        // A transfer that the simulator neglects shows only when it falls due.
        int patience = interrupted || transfer > 24 ? length : Math.max(length, Arithmetic.transferBound(transfer));
        live.run(List.of(Instruction.of(Opcode.GOTO_R, entry).withFlags(false, !enablesItself)), patience - 40);
        live.run(Instruction.of(Opcode.NOP).withFlags(true, false));
    }

    /** It lies just past a round address, or at the end of a page whose neighbour is anywhere. */
    private int blankWord() {
        int word = random.coin()
                ? live.pages.stretch(2 * LONGEST_BLOCK) + LONGEST_BLOCK + random.pick(0, 1)
                : live.pages.border() + random.pick(0, -1);
        if (random.coin()) {
            live.words.settle(word, 10);
        }
        return word;
    }

    /** Starts a transfer that replaces one of the loop's instructions, often with one that is nearly the same. */
    private int overwrite(List<Instruction> loop, int address, int mostWords) {
        int place = random.between(0, Math.max(0, loop.size() - 1));
        return loop.isEmpty() || (mostWords > Setting.SHORT_BLOCK ? !random.oneIn(3) : random.oneIn(3))
                ? stage.transfers.startOver(address + place, false, mostWords)
                : stage.transfers.deliver(
                        address + place, nearly(loop.get(place)).word());
    }

    private Instruction nearly(Instruction i) {
        return i.op() == Opcode.WAITINT && random.coin()
                ? Instruction.of(Opcode.WAITINT, 0, i.b(), i.c(), i.d())
                : Phrases.varied(i);
    }

    private List<Instruction> loop(Way way, int address, int polled) {
        int value = stage.operands.variable();
        return switch (way) {
            case SPIN -> List.of(random.coin() ? Instruction.of(Opcode.GOTO, 0) : Instruction.of(Opcode.IF_EQ0, 0, 0));
            case PACE -> List.of(Instruction.of(Opcode.NOP), Instruction.of(Opcode.GOTO, -1));
            case COUNT ->
                List.of(
                        random.oneIn(4)
                                ? stage.phrases.computation()
                                : Instruction.of(setting.oneOf(Opcode.INC, Opcode.INC, Opcode.DEC), value),
                        Instruction.of(Opcode.GOTO, -1));
            case POLL -> {
                int base = live.given(polled);
                int old = live.given(0);
                live.run(Opcode.LOADI, base, 0, old);
                yield List.of(
                        Instruction.of(Opcode.LOADI, base, 0, value),
                        live.machine.register(old) == 0
                                ? Instruction.of(Opcode.IF_EQ0, value, -1)
                                : Instruction.of(Opcode.IF_EQ, value, old, -1));
            }
            case WALK_A_RING -> {
                int first = live.spare(4) - 4;
                IntStream.range(0, 3)
                        .forEach(i -> live.words.fill(setting.hardware.main(first + i), () -> first + (i + 1) % 3));
                int node = live.given(first);
                live.moveToOpenGround();
                yield List.of(Instruction.of(Opcode.LOADI, node, 0, node), Instruction.of(Opcode.IF_NE0, node, -1));
            }
            case ACCESS ->
                List.of(stage.phrases.access(random.coin(), live.given(polled), 0), Instruction.of(Opcode.GOTO, -1));
            case WAIT, ENDLESS_WAIT ->
                List.of(Instruction.of(
                        Opcode.WAITINT,
                        live.given(stage.routines.silentUnit(way == Way.ENDLESS_WAIT, steps)),
                        0,
                        value,
                        stage.operands.variable()));
            case FAULT -> {
                stage.assignments.set(59, address);
                yield List.of(Instruction.of(Opcode.DIVI, value, 0, value));
            }
            case MOVING_FAULT -> {
                stage.assignments.set(59, address);
                stage.assignments.set(62, live.pages.forbiddenBorder());
                yield List.of(Instruction.of(Opcode.LOADI, 62, 1, value));
            }
            case FETCH_FAULT -> {
                stage.assignments.set(59, live.pages.forbidden(random.coin()));
                yield List.of(Instruction.of(Opcode.GOTO_R, 59));
            }
            case BLANK -> {
                live.words.settle(address);
                stage.assignments.set(59, address);
                yield List.of();
            }
            case UNROLLED ->
                Collections.nCopies(
                        Arithmetic.transferBound(5),
                        random.coin()
                                ? stage.phrases.next().get(0)
                                : stage.phrases.access(random.oneIn(3), live.given(polled), 0));
            case COMMAND_A_BUSY_DISK ->
                List.of(
                        Instruction.of(
                                Opcode.STOREI,
                                live.given(stage.devices.address(random.pickFrom(setting.units(Unit.Disk.class)), 0)),
                                0,
                                value),
                        Instruction.of(Opcode.GOTO, -1));
        };
    }
}
