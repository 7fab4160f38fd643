package drisc.tck.stress;

import drisc.tck.generators.SeededRandom;
import drisc.tck.generators.Snippets;
import drisc.tck.spi.Instruction;
import drisc.tck.spi.Opcode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;

/** Finds what has been constant in a fragment's runs, whatever it means. Then it changes each such value in turn, for one run. */
final class Nudges {
    private final Stage stage;
    private final LiveProgram live;
    private final SeededRandom random;
    private final Set<Integer> read = new TreeSet<>();
    private final Set<Integer> written = new HashSet<>();
    private final Set<Integer> words = new TreeSet<>();

    /** Registers in which a wild value would keep the program in a loop for good. */
    private final Set<Integer> bounds = new HashSet<>();

    /** The units that it has waited for. */
    private final Set<Integer> awaited = new HashSet<>();

    private final List<Runnable> left = new ArrayList<>();
    private Runnable undoing = () -> {};

    Nudges(Stage stage) {
        this.stage = stage;
        this.live = stage.live;
        this.random = stage.random;
    }

    /** The fragment is about to execute this. */
    void note(Instruction i) {
        if (i.op() == Opcode.CALL && i.c() == stage.operands.link) {
            return;
        }
        read.addAll(List.of(i.a(), i.b()));
        (Snippets.writes(i) ? written : read).add(i.c());
        written.add(i.d());
        if (i.op() == Opcode.WAITINT) {
            awaited.add(live.machine.register(i.a()));
        } else if (Snippets.CONDITIONALS.contains(i.op()) && i.k() < 0) {
            bounds.addAll(List.of(i.a(), i.b()));
        } else if (i.op() == Opcode.LOADI && i.a() == 0 && Assignments.holdsAConstant(i.k())) {
            words.add(i.k());
        }
    }

    void next() {
        if (left.isEmpty()) {
            read.stream()
                    .filter(register -> register > 0
                            && register <= LiveProgram.LAST_GENERAL
                            && register != stage.operands.link
                            && !written.contains(register))
                    .forEach(register -> left.add(() -> register(register)));
            words.forEach(address -> left.add(() -> word(address)));
            Collections.shuffle(left, new Random(random.bits()));
        }
        if (!left.isEmpty()) {
            left.remove(0).run();
        }
    }

    void undo() {
        undoing.run();
        undoing = () -> {};
    }

    private void register(int register) {
        int old = live.machine.register(register);
        List<Integer> requesters = live.setting.requesters;
        int value = awaited.contains(old)
                ? (requesters.contains(old) ? random.pickFrom(requesters) : old)
                : bounds.contains(register) ? old + 1 : near(old);
        stage.assignments.assign(register, value);
        undoing = () -> stage.assignments.set(register, old);
    }

    private void word(int address) {
        int old = live.machine.bus().memory().read(live.setting.hardware.main(address));
        stage.assignments.store(address, near(old));
        // The word itself is where the old value would be fetched from, so that is made from its neighbour.
        undoing = () -> {
            int register = stage.assignments.scratch();
            stage.assignments.set(register, old - 1);
            live.run(Opcode.ADDI, register, 1, register);
            live.run(Opcode.STOREI, 0, address, register);
        };
    }

    /** An address in the program does not go down, as a jump there would never come back. */
    private int near(int old) {
        if (old >= LiveProgram.START && old < Layout.PLAIN) {
            return random.oneIn(3) ? old + 1 : old + (Layout.PLAIN << random.between(0, 18));
        }
        return random.coin() ? Values.mistakable(random, old) : random.pick(old + 1, old + 1, old - 1, old - 1, 0);
    }
}
