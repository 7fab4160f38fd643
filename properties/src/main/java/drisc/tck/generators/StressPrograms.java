package drisc.tck.generators;

import drisc.tck.spi.Declaration;
import drisc.tck.spi.Feature;
import drisc.tck.spi.Instruction;
import drisc.tck.spi.MachineScenario;
import drisc.tck.spi.Opcode;
import drisc.tck.spi.Unit;
import java.util.List;
import java.util.SplittableRandom;

/**
 * Long programs that do a few kinds of thing, in random order, to a few registers, words and units. The search sends only what
 * meets a situation that somebody has named; these are so crowded that coincidences without a name happen too.
 */
public final class StressPrograms {
    private static final int MOST_INSTRUCTIONS = 1400;

    /** A program of more steps is a few thin loops, so that its counts get high. */
    private static final int LONG = 1000;

    private final ProgramBuilder s;
    private final SeededRandom random;
    private final int steps;
    private final StressWorld world;
    private final StressActions actions;
    private final StressTransfers transfers;

    /** The few actions that this program mostly draws from. */
    private final List<Runnable> usual;

    private final int counter;
    /** The register that holds the value of the counter in a loop's odd turn out. */
    private final int turn;

    private final int link;

    private StressPrograms(SeededRandom random, Declaration declaration) {
        this.random = random;
        this.s = new ProgramBuilder(random, declaration);
        this.steps = random.pick(100, 100, 200, 200, 200, 400, 400, 400, 800, 800, random.pick(1600, 1600, 4500));
        this.counter = s.given(0);
        this.turn = s.given(0);
        this.link = s.given(0);
        this.world = new StressWorld(s, steps);
        this.actions = new StressActions(s, world);
        this.transfers = new StressTransfers(s, world);
        this.usual = actions.ofTheParts();
        random.repeat(
                usual.isEmpty() && world.disks.isEmpty() ? 2 : 1,
                4,
                () -> usual.add(random.oneIn(4) ? actions.disturbance() : random.pickFrom(actions.plain())));
    }

    /** Its run may need what is not declared. */
    public static MachineScenario scenario(long seed, int index, Declaration declaration) {
        SeededRandom random = new SeededRandom(new SplittableRandom(~seed).nextLong() + index);
        if (random.oneIn(4)) {
            random.favourFewWords();
        }
        return new StressPrograms(random, declaration).write();
    }

    private MachineScenario write() {
        routines();
        s.startAt(StressWorld.CODE);
        if (!world.disks.isEmpty()) {
            actions.mask(-1);
        }
        boolean getsStuck = world.disks.isEmpty() ? random.oneIn(6) : !random.oneIn(3);
        int spared = getsStuck && world.disks.isEmpty() && steps < LONG ? steps - 30 : 0;
        int loopOneIn = steps > LONG ? 1 : random.pick(1, 2, 8, 1000, 1000);
        while (stepsLeft() > spared && s.here() < StressWorld.CODE + MOST_INSTRUCTIONS) {
            if (random.oneIn(30)) {
                actions.disturbance().run();
            } else if (spared > 0 || !random.oneIn(loopOneIn)) {
                next();
            } else if (random.oneIn(4)) {
                asASubroutine(this::hotLoop);
            } else {
                hotLoop();
            }
        }
        int aftermath = getsStuck ? Math.max(spared, getStuck()) : 8;
        s.stopAfter(Math.min(Genome.MOST_STEPS, s.nextStep() + interruptions(s.nextStep()) + aftermath));
        actions.copyTheProgram();
        return s.finish();
    }

    private void asASubroutine(Runnable body) {
        world.set(world.scratch, s.here() + 3);
        s.op(Opcode.CALL, world.scratch, link);
        actions.skip(distance -> Instruction.of(Opcode.GOTO, distance), () -> {
            body.run();
            s.op(Opcode.GOTO_R, link);
        });
    }

    private int stepsLeft() {
        return steps - s.nextStep() - interruptions(s.nextStep());
    }

    private int interruptions(int during) {
        return world.requesters.isEmpty() ? 0 : 5 * during / world.gap;
    }

    /** The interrupt routine meddles with the program's own registers and words, and may keep its return address in memory. */
    private void routines() {
        boolean interrupts = s.has(Feature.INTERRUPTS);
        int usualScratch = world.scratch;
        world.scratch = s.given(0);
        if (interrupts) {
            Snippets.routine(s, () -> {
                int calls = s.given(0);
                s.op(Opcode.INC, calls).flags(true, false).op(Opcode.INC, calls).flags(true, false);
                int back = Snippets.linked(s, 3);
                boolean saves = random.oneIn(3);
                int slot = saves ? s.given(StressWorld.DATA + 100) : 0;
                if (saves) {
                    s.op(Opcode.STOREI, slot, 0, back).op(Opcode.CLEAR, back);
                }
                random.repeat(
                        0,
                        2,
                        () -> random.pick(actions::changeTheInput, actions::access, random.pickFrom(actions.plain()))
                                .run());
                if (saves) {
                    s.op(s.oneOf(Opcode.LOAD, Opcode.LOADI), slot, 0, back);
                }
                s.op(Opcode.GOTO_R, back).flags(false, true);
            });
        }
        world.scratch = usualScratch;
        if (s.has(Feature.EXCEPTIONS)) {
            Snippets.exceptionRoutine(s, () -> {
                int back = s.given(0);
                random.repeat(2, 2, () -> s.op(Opcode.ADDI, 63, 1, back).flags(interrupts, false));
                s.op(Opcode.GOTO_R, back).flags(false, interrupts);
            });
        }
    }

    private void next() {
        if (!world.disks.isEmpty() && !random.oneIn(3)) {
            transfers.startAndAwait(() -> random.repeat(0, random.pick(0, 0, 2), this::withoutDisks));
        } else {
            withoutDisks();
        }
    }

    private void withoutDisks() {
        random.pickFrom(usual).run();
    }

    /** The same few actions many times. In one late turn something is added, or left out. */
    private void hotLoop() {
        int wanted = steps > LONG ? 1100 : random.count(random.between(3, 7));
        int setUp = s.here();
        s.op(Opcode.NOP).op(Opcode.NOP);
        int top = s.here();
        int before = s.nextStep();
        random.repeat(1, steps > LONG ? 1 : random.pick(1, 2, 5), this::next);
        switch (random.between(steps > LONG ? 4 : 0, 6)) {
            case 0, 1 ->
                actions.skip(
                        distance -> Instruction.of(Opcode.IF_NE, counter, turn, distance),
                        () -> random.repeat(1, 2, actions.disturbance()));
            case 2 -> actions.skip(distance -> Instruction.of(Opcode.IF_EQ, counter, turn, distance), this::next);
            case 3 -> actions.walk(counter);
            default -> {}
        }
        s.op(Opcode.DEC, counter);
        if (random.oneIn(4)) {
            s.op(Opcode.IF_EQ0, counter, 2).op(Opcode.GOTO, top - s.here());
        } else {
            s.op(s.oneOf(Opcode.IF_GT0, Opcode.IF_NE0), counter, top - s.here());
        }
        int length = s.nextStep() - before;
        int turns = Math.max(2, Math.min(stepsLeft() / length, wanted));
        s.spend((turns - 1) * length);
        s.aside(setUp, () -> s.op(Opcode.ADDI, 0, turns, counter).op(Opcode.ADDI, 0, random.between(1, 3), turn));
    }

    /** The program never ends, while requests and transfers must go on. Returns the steps that the transfers may take. */
    private int getStuck() {
        List<Unit.Disk> started = world.disks.isEmpty() ? List.of() : transfers.start();
        int top = s.here();
        switch (random.between(started.isEmpty() ? 3 : 0, 6)) {
            case 0 -> transfers.pester(started.get(0));
            case 1 -> {
                world.set(59, s.here() + 1);
                s.op(Opcode.DIVI, 0, 0, link);
            }
            case 2 -> waitInVain();
            case 3 -> s.op(s.oneOf(Opcode.INC, Opcode.DEC), world.variable());
            case 4 -> random.repeat(1, 2, actions::compute);
            default -> actions.access();
        }
        s.op(Opcode.GOTO, top - s.here());
        return 30
                + started.stream()
                        .mapToInt(disk -> Arithmetic.transferBound(disk.block()))
                        .max()
                        .orElse(0);
    }

    private void waitInVain() {
        if (s.hardware.hasFreeUnit()) {
            int unit = s.hardware.unit();
            if (random.coin()) {
                s.hardware.units.add(new Unit.Absent(unit));
            }
            world.set(link, unit);
            s.op(Opcode.WAITINT, link, 0, 0, 0);
        }
    }
}
