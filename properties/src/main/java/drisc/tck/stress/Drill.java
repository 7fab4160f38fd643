package drisc.tck.stress;

import drisc.tck.generators.SeededRandom;
import drisc.tck.spi.Feature;
import drisc.tck.spi.Instruction;
import drisc.tck.spi.Opcode;
import drisc.tck.spi.Unit;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A loop of independent {@link Site}s. It runs unchanged until a simulator may rely on that, and then each round changes every site.
 * So the many turns, which are the cost, are shared by many trials.
 */
final class Drill {
    private enum Round {
        BETWEEN_RUNS,
        IN_ROUTINES,
        OF_THE_WHOLE,
        OF_THE_CODE
    }

    /** A simulator mostly forgets all about code that is overwritten, so that comes last. */
    private static final List<Round> EARLY = List.of(
            Round.BETWEEN_RUNS,
            Round.BETWEEN_RUNS,
            Round.BETWEEN_RUNS,
            Round.BETWEEN_RUNS,
            Round.IN_ROUTINES,
            Round.OF_THE_WHOLE,
            Round.OF_THE_WHOLE);

    /** Those that a site may need, and a few for the rounds. */
    private static final int LEAST_REGISTERS = 8;

    private final Stage stage;
    private final LiveProgram live;
    private final SeededRandom random;
    private final Fragment fragment;

    /** For each of the loop's instructions, the site that it belongs to. */
    private final List<Site> owners = new ArrayList<>();

    private final Reuse reuse;

    private Drill(Stage stage, int ordinal, int length) {
        this.stage = stage;
        this.live = stage.live;
        this.random = stage.random;
        live.quiet = true;
        if (random.oneIn(3)) {
            live.layout.fillSpareBits();
        }
        this.fragment = Fragment.loop(stage, length, entry -> body(entry, ordinal, length));
        this.reuse = new Reuse(stage, fragment);
    }

    /** A site or two, for a simulator that watches only short loops, or only unbroken runs of one thing. The first changes tell most. */
    static void narrow(Stage stage, int ordinal) {
        run(stage, ordinal, stage.random.pick(1, 1, 3), 4);
    }

    static void wide(Stage stage, int ordinal) {
        run(
                stage,
                ordinal,
                Math.min(stage.random.between(16, 26), 7000 / stage.size()),
                5 + Math.min(20, stage.size() / 7));
    }

    /** The loop has about that many instructions, and turns as often as the program's size says. */
    private static void run(Stage stage, int ordinal, int length, int rounds) {
        Drill drill = new Drill(stage, ordinal, length);
        for (Unit.Queue queue : stage.live.setting.units(Unit.Queue.class)) {
            stage.live.run(stage.random.pick(Opcode.DI, Opcode.NOP));
            stage.devices.send(queue, stage.random.pick(0, 1, 2, stage.size() + 9));
        }
        drill.reuse.warm(stage.size());
        for (int left = rounds; left > 0; left--) {
            drill.round(stage.random.pickFrom(EARLY));
        }
        if (stage.live.setting.has(Feature.ENCODING)) {
            drill.readTheCode();
            drill.round(Round.OF_THE_CODE);
            drill.round(Round.OF_THE_CODE);
        }
    }

    /** Whatever a simulator has made of the loop, its words must read as they were written. */
    private void readTheCode() {
        int base = stage.assignments.holding(fragment.entries.get(0));
        IntStream.range(0, fragment.code.size())
                .forEach(place -> live.run(Opcode.LOADI, base, place, stage.operands.variable()));
    }

    private List<Instruction> body(int entry, int ordinal, int length) {
        ValueSites values = new ValueSites(stage, ordinal);
        WordSites words = new WordSites(stage);
        ControlSites control = new ControlSites(stage);
        List<Instruction> code = new ArrayList<>();
        int lateAt = stage.size() > 3 && random.oneIn(length > 8 ? 4 : 2) ? random.between(1, length) : -1;
        do {
            int roll = random.between(0, 11);
            add(
                    code,
                    roll == 0
                            ? control.jump()
                            : switch (live.setting.theme) {
                                case ARITHMETIC -> values.next();
                                case INTERRUPTS -> roll < 6 ? control.gate() : roll < 10 ? values.next() : words.next();
                                default -> roll < 2 ? values.next() : words.next();
                            });
            if (lateAt >= 0 && code.size() >= lateAt) {
                lateAt = -1;
                add(code, control.late(entry, code));
            }
        } while (code.size() < length && live.freeRegisters() > LEAST_REGISTERS);
        addDetours(entry, code);
        return code;
    }

    private void add(List<Instruction> code, Site site) {
        for (Instruction i : site.code()) {
            code.add(i.di() || i.ei() ? i : stage.phrases.flagged(i));
            owners.add(site);
        }
    }

    /** Some jumps go to a distant jump, which leads back. */
    private void addDetours(int entry, List<Instruction> code) {
        for (int place = 0; place < code.size(); place++) {
            Instruction i = code.get(place);
            if (i.op().operands().endsWith("@") && random.oneIn(3)) {
                int distance = random.count(
                        live.setting.has(Feature.MMU)
                                ? random.pick(8, i.op().constantBits() - 2, i.op().constantBits() - 2)
                                : 8);
                live.layout.prepareForCode(entry + place + distance);
                live.write(entry + place + distance, List.of(Instruction.of(Opcode.GOTO, i.k() - distance)));
                code.set(
                        place,
                        Phrases.instruction(i.op(), i.a(), i.b(), distance, 0).withFlags(i.di(), i.ei()));
            }
        }
    }

    private void round(Round round) {
        stage.beginAction();
        if (round == Round.OF_THE_WHOLE) {
            reuse.disturb(2);
            return;
        }
        reuse.finishTheTurn();
        live.quiet = true;
        boolean ofExceptions = reuse.faulted() && (random.coin() || !stage.routines.canInterrupt());
        if (round == Round.IN_ROUTINES && (ofExceptions || stage.routines.canInterrupt())) {
            Storm.run(stage, fragment, ofExceptions, this::changeTheSiteAt);
            return;
        }
        if (round == Round.OF_THE_CODE) {
            random.repeat(
                    1, (owners.size() + 1) / 2, () -> reuse.overwrite(random.between(0, fragment.code.size() - 2)));
        } else {
            owners.stream()
                    .distinct()
                    .filter(site -> !random.oneIn(5))
                    .forEach(site -> site.change().run());
        }
        runAmongRequests();
    }

    /** What the instruction before has just worked out may change too, as the loop's count may. */
    private void changeTheSiteAt(int place) {
        int input = fragment.code.get(place).a();
        if (input == stage.operands.counter) {
            stage.assignments.assign(input, live.machine.register(input) > 0 ? 0 : random.between(0, 1));
        } else if (place > 0
                && input != 0
                && input == fragment.code.get(place - 1).c()
                && random.coin()) {
            stage.assignments.assign(input, random.pick(0, live.machine.register(input) + 1));
        } else if (place < owners.size() && !random.oneIn(4)) {
            owners.get(place).change().run();
        }
    }

    /** The enable bit and the mask show only while a request is raised. Some runs start in the middle of the loop. */
    private void runAmongRequests() {
        Routines routines = stage.routines;
        if (random.oneIn(4)) {
            routines.holdBack();
        } else {
            routines.listen();
        }
        int oneIn = live.setting.theme == Setting.Theme.INTERRUPTS ? random.pick(1, 1, 4) : random.pick(6, 1000, 1000);
        List<Instruction> start = fragment.prepare(random.pick(1, 1, 1, 2), random.oneIn(6) ? owners.size() : 1);
        Runnable asking = () -> {
            if (routines.isIdle() && random.oneIn(oneIn) && !routines.isAtItsStart()) {
                routines.request(0);
            }
        };
        live.beforeEachStep.add(asking);
        reuse.run(start, 6 * fragment.steps(3));
        live.beforeEachStep.remove(asking);
        live.moveToOpenGround();
    }
}
