package drisc.tck.stress;

import drisc.tck.spi.Instruction;
import drisc.tck.spi.Opcode;
import java.util.Collections;

/**
 * A few logical addresses that have run so often that a simulator may optimise whatever it finds there. Each new table makes them
 * blank again, so code that runs only once is hot all the same.
 */
final class WornGround {
    private static final int WORDS = 14;

    /** An action starts no further in than this, so that most of it lies on worn words. */
    private static final int LAST_START = 7;

    private final LiveProgram live;
    private final int first;
    private final int entry;
    private final int table;

    private WornGround(Stage stage) {
        this.live = stage.live;
        this.first = live.layout.ground(4 * WORDS) + 1;
        this.entry = live.given(first);
        this.table = live.given(stage.random.bits());
        live.layout.overlay(live.machine.table(), first, 4 * WORDS);
        live.jumpTo(first - 1);
        boolean wasQuiet = live.quiet;
        live.quiet = true;
        Instruction filler = Instruction.of(Opcode.INC, stage.operands.variable());
        stage.assignments.repeat(stage.size(), WORDS, turns -> Collections.nCopies(WORDS - 2, filler));
        live.quiet = wasQuiet;
    }

    /** Wears the ground in as many turns as the program's size, and then repeats the action there for that many steps. */
    static void run(Stage stage, Runnable action, int steps) {
        if (!stage.live.setting.has(Opcode.START_PROCESS)) {
            stage.until(steps, action);
            return;
        }
        WornGround ground = new WornGround(stage);
        stage.until(stage.live.machine.steps() + steps, () -> {
            ground.stayOn();
            action.run();
        });
    }

    private void stayOn() {
        if (Integer.compareUnsigned(live.here() - first, LAST_START) > 0) {
            live.run(Opcode.INC, table);
            live.layout.overlay(live.machine.register(table), first, 4 * WORDS);
            live.run(Opcode.START_PROCESS, table, entry);
        }
    }
}
