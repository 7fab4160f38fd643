package drisc.tck.stress;

import drisc.tck.generators.SeededRandom;
import drisc.tck.generators.Snippets;
import drisc.tck.spi.Feature;
import drisc.tck.spi.Instruction;
import drisc.tck.spi.Opcode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;

/** Each changes one thing that a loop's run depends on, by one of the ways in which that thing can change. */
final class Disturbances {
    private final Stage stage;
    private final LiveProgram live;
    private final Setting setting;
    private final SeededRandom random;
    private final Loop loop;
    private final List<Integer> addresses;

    /** They are dealt in turn, so that one loop meets them all. */
    private final List<Runnable> deck = new ArrayList<>();

    Disturbances(Stage stage, Loop loop, Runner runner) {
        this.stage = stage;
        this.live = stage.live;
        this.setting = live.setting;
        this.random = stage.random;
        this.loop = loop;
        this.addresses = runner.addresses;
        deck.addAll(List.of(this::word, this::word, this::entry, this::readBack, stage.routines::relink));
        deck.addAll(List.of(() -> table(usedWord()), () -> table(usedWord()), () -> table(usedInstruction())));
        random.repeat(0, setting.theme == Setting.Theme.INTERRUPTS ? 6 : 1, () -> deck.add(stage.routines::holdBack));
        if (!stage.onUnits.isEmpty()) {
            random.repeat(
                    3,
                    5,
                    () -> deck.add(
                            stage.transfers.any()
                                    ? random.pick(this::word, this::instruction, this::readBack)
                                    : random.pickFrom(stage.onUnits)));
        }
        Collections.shuffle(deck, new Random(random.bits()));
        // A simulator mostly forgets all about code that is overwritten, so that seldom comes early.
        random.repeat(
                2,
                3,
                () -> deck.add(
                        random.oneIn(4) ? random.between(0, 2) : random.between(6, deck.size()), this::instruction));
    }

    void next() {
        deck.get(0).run();
        Collections.rotate(deck, -1);
    }

    private int usedWord() {
        if (addresses.isEmpty()) {
            return usedInstruction();
        }
        return addresses.get(
                random.oneIn(4)
                        ? (int) random.edgy(0, addresses.size() - 1)
                        : Math.max(0, addresses.size() - random.between(1, 3)));
    }

    private int usedInstruction() {
        return random.recent(loop.entries) + random.between(0, loop.code.size() - 1);
    }

    private void word() {
        if (addresses.isEmpty()) {
            instruction();
        } else {
            stage.writes.overwrite(usedWord(), random.oneIn(4) ? 0 : stage.operands.value(), Integer.MAX_VALUE);
        }
    }

    /** Overwrites one of the loop's instructions, if the simulator lets a program do that. */
    void instruction() {
        int place = random.between(0, loop.code.size() - 2);
        Instruction patch = patchFor(stage, loop.code.get(place));
        if (setting.has(Feature.ENCODING) && setting.has(patch.op())) {
            stage.writes.overwrite(
                    random.recent(loop.entries) + place,
                    patch.word(),
                    random.oneIn(4) ? Integer.MAX_VALUE : Setting.SHORT_BLOCK);
        }
    }

    /** Often nearly the same instruction. The loop still ends. */
    static Instruction patchFor(Stage stage, Instruction old) {
        SeededRandom random = stage.random;
        boolean flags = stage.live.setting.has(Feature.INTERRUPTS);
        if ((Snippets.writes(old) && old.c() == stage.operands.counter) || random.oneIn(4)) {
            return old.withFlags(flags && random.coin(), flags && random.coin());
        }
        return Phrases.accesses(old.op()) && random.coin()
                ? Phrases.reversed(old)
                : random.coin() ? Phrases.varied(old) : stage.phrases.computation();
    }

    /** What the loop has written, or the loop itself, must be the same to every reader. */
    private void readBack() {
        int logical = setting.has(Feature.ENCODING) && random.coin()
                ? usedInstruction()
                : addresses.isEmpty() ? stage.operands.place() : usedWord();
        if (stage.transfers.any()) {
            stage.transfers.startOver(logical, true, Integer.MAX_VALUE);
        } else {
            stage.assignments.load(random.coin() ? live.pages.alias(logical, 1) : logical, stage.operands.variable());
        }
    }

    private void table(int changed) {
        if (setting.has(Opcode.START_PROCESS)) {
            stage.assignments.switchTo(random.oneIn(5) ? random.recent(live.pages.tables) : live.pages.fork(changed));
        }
    }

    /** The same words at another address, or other words at an address that differs in one bit. */
    private void entry() {
        int entry = random.recent(loop.entries);
        if (setting.has(Feature.MMU) && random.coin()) {
            loop.entries.add(live.pages.alias(entry, loop.code.size()));
        } else {
            int lowest = entry >= 0 && entry < Pages.PLAIN ? Integer.numberOfTrailingZeros(Pages.PLAIN) : 5;
            int twin = entry ^ (1 << random.between(lowest, setting.has(Feature.MMU) ? 31 : Math.max(12, lowest)));
            live.pages.prepareForCode(twin);
            live.pages.prepareForCode(twin + loop.code.size());
            loop.entries.add(twin);
        }
    }
}
