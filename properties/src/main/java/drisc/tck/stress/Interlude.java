package drisc.tck.stress;

import drisc.tck.generators.SeededRandom;
import drisc.tck.spi.Feature;
import drisc.tck.spi.Instruction;
import drisc.tck.spi.Opcode;
import java.util.List;
import java.util.Optional;

/** An instruction that a loop skips in all turns but one. It changes the loop from inside, or jumps out to where the program takes over. */
final class Interlude {
    private static final int NEVER = -2000;

    private final Stage stage;
    private final LiveProgram live;
    private final SeededRandom random;
    private final Loop loop;
    private final int trigger;
    private final int first;
    private final int second;
    private final Instruction once;
    private final int next;

    /** The first load or store of the loop. */
    private final Optional<Instruction> access;

    /** It is added to the loop's code, of which it may change any register that an instruction reads. */
    Interlude(Stage stage, Loop loop) {
        this.stage = stage;
        this.live = stage.live;
        this.random = stage.random;
        this.loop = loop;
        this.trigger = live.given(NEVER);
        this.first = live.given(0);
        this.second = live.given(0);
        this.next = loop.end() + 2;
        this.access = loop.code.stream().filter(i -> Phrases.accesses(i.op())).findFirst();
        int input = random.pick(
                loop.closing.bound,
                stage.operands.counter,
                loop.code.isEmpty()
                        ? loop.closing.bound
                        : random.pickFrom(loop.code).a());
        this.once = random.pick(
                Instruction.of(Opcode.GOTO_R, first),
                Instruction.of(Opcode.CALL, first, second),
                Instruction.of(Opcode.STOREI, first, 0, second),
                Instruction.of(Opcode.STOREI, first, 0, second),
                random.pick(
                        Instruction.of(Opcode.MOVE, second, input),
                        Instruction.of(Opcode.LOADI, first, 0, input),
                        Instruction.of(Opcode.START_PROCESS, first, second)));
        loop.code.addAll(List.of(Instruction.of(Opcode.IF_NE, stage.operands.counter, trigger, 2), once));
    }

    /** Runs the loop, with the interlude in the turn after that many. */
    void runAfter(int turns, Runner runner) {
        Assignments assignments = stage.assignments;
        loop.closing.setTurns(turns + Runner.SPARE_TURNS);
        assignments.set(trigger, loop.closing.counterAt(Runner.SPARE_TURNS));

        switch (once.op()) {
            case STOREI -> aimTheStore();
            case MOVE -> assignments.set(second, newInput());
            case LOADI -> assignments.set(first, assignments.constant(newInput()));
            case START_PROCESS -> {
                assignments.set(first, live.pages.fork(random.coin() ? next : usedWord()));
                assignments.set(second, next);
            }
            default -> assignments.move(first, live.spare(16));
        }
        runner.finish();
        assignments.set(trigger, NEVER);
    }

    /** The loop must still end. */
    private int newInput() {
        int onward = loop.closing.counterAt(random.between(1, 2));
        return once.c() == stage.operands.counter || once.c() == loop.closing.bound
                ? onward
                : live.machine.register(once.c()) + random.pick(1, -1);
    }

    /** At a word that the loop uses, or at one of its instructions. Often that is the jump that closes it. */
    private void aimTheStore() {
        int place = random.oneIn(3) ? loop.code.size() - 2 : random.between(0, loop.code.size() - 2);
        boolean patches = live.setting.has(Feature.ENCODING) && (access.isEmpty() || random.coin());
        int target = patches ? loop.entry + place : usedWord();
        stage.assignments.set(first, random.oneIn(3) ? live.pages.alias(target, 1) : target);
        stage.assignments.set(
                second,
                patches ? Disturbances.patchFor(stage, loop.code.get(place)).word() : random.marker());
    }

    private int usedWord() {
        return access.map(live::addressOf).orElse(Operands.DATA);
    }
}
