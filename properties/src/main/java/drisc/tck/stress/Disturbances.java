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

/** Each changes one thing that a fragment's run depends on, by one of the ways in which that thing can change. */
final class Disturbances {
    private final Stage stage;
    private final LiveProgram live;
    private final Setting setting;
    private final SeededRandom random;
    private final Fragment fragment;

    /** They are dealt in turn, so that one fragment meets them all. */
    private final List<Runnable> deck = new ArrayList<>();

    /** The addresses that the fragment has loaded from and stored to. */
    private final List<Integer> words = new ArrayList<>();

    /** The steps for which a transfer that was just started goes on. */
    private int underWay;

    Disturbances(Stage stage, Fragment fragment) {
        this.stage = stage;
        this.live = stage.live;
        this.setting = live.setting;
        this.random = stage.random;
        this.fragment = fragment;
        deck.addAll(List.of(
                this::register,
                this::register,
                this::register,
                this::word,
                this::word,
                this::entry,
                this::readBack,
                stage.routines::relink));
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
                        random.oneIn(4) ? random.between(0, 2) : random.between(8, deck.size()), this::instruction));
    }

    /** Runs the fragment, and notes the words that it uses. */
    void watch(Runnable run) {
        int accesses = live.addresses.size();
        run.run();
        words.addAll(live.addresses.subList(accesses, live.addresses.size()));
    }

    /** Gives the steps for which the fragment should then run, to meet a transfer's last word. */
    int next() {
        underWay = 0;
        deck.get(0).run();
        Collections.rotate(deck, -1);
        return underWay;
    }

    private int usedWord() {
        if (words.isEmpty()) {
            return usedInstruction();
        }
        return words.get(
                random.oneIn(4)
                        ? (int) random.edgy(0, words.size() - 1)
                        : Math.max(0, words.size() - random.between(1, 3)));
    }

    private int usedInstruction() {
        return random.recent(fragment.entries) + random.between(0, fragment.code.size() - 1);
    }

    /** A register that the fragment reads. */
    private int input() {
        Instruction i = random.pickFrom(fragment.code);
        int register = random.pick(i.a(), i.a(), i.b(), Snippets.writes(i) ? i.a() : i.c());
        Operands operands = stage.operands;
        return operands.variables.contains(register) || operands.pointers.contains(register)
                ? register
                : operands.variable();
    }

    private void register() {
        int register = input();
        int old = live.machine.register(register);
        if (stage.operands.pointers.contains(register)) {
            stage.assignments.assign(
                    register,
                    random.pick(
                            usedWord(),
                            usedWord(),
                            stage.operands.place(),
                            stage.operands.place(),
                            old + 1,
                            old - 1,
                            setting.hardware.inPage(setting.hardware.frame(old), 0)));
        } else {
            stage.assignments.assign(
                    register,
                    random.coin()
                            ? stage.operands.value()
                            : random.pick(
                                    0,
                                    0,
                                    -1,
                                    old + 1,
                                    old - 1,
                                    Values.mistakable(random, old),
                                    Values.mistakable(random, old)));
        }
    }

    private void word() {
        if (words.isEmpty()) {
            instruction();
        } else {
            overwrite(usedWord(), random.oneIn(4) ? 0 : stage.operands.value(), Integer.MAX_VALUE);
        }
    }

    private void instruction() {
        change(random.between(0, Math.max(0, fragment.code.size() - 2)));
    }

    /** Overwrites the fragment's instruction at that place. */
    void change(int place) {
        if (!setting.has(Feature.ENCODING)) {
            register();
            return;
        }
        Instruction old = fragment.code.get(place);
        boolean counts = Snippets.writes(old) && old.c() == stage.operands.counter;
        Instruction patch = counts || random.oneIn(4)
                ? old.withFlags(
                        setting.has(Feature.INTERRUPTS) && random.coin(),
                        setting.has(Feature.INTERRUPTS) && random.coin())
                : Phrases.accesses(old.op()) && random.coin()
                        ? Phrases.reversed(old)
                        : random.coin() ? Phrases.varied(old) : stage.phrases.computation();
        if (setting.has(patch.op())) {
            overwrite(
                    random.recent(fragment.entries) + place,
                    patch.word(),
                    random.oneIn(4) ? Integer.MAX_VALUE : Setting.SHORT_BLOCK);
        }
    }

    private void overwrite(int logical, int value, int mostWords) {
        if (stage.transfers.any() && !random.oneIn(4)) {
            underWay = mostWords <= Setting.SHORT_BLOCK && random.oneIn(3)
                    ? stage.transfers.deliver(logical, value)
                    : stage.transfers.startOver(logical, false, mostWords);
            if (random.coin()) {
                stage.transfers.awaitAll();
                underWay = 0;
            }
        } else if (stage.routines.canOverwrite() && random.oneIn(3)) {
            stage.routines.overwrite(logical, value);
        } else {
            stage.assignments.store(random.oneIn(3) ? live.layout.alias(logical, 1) : logical, value);
        }
    }

    /** What the fragment has written, or the fragment itself, must be the same to every reader. */
    private void readBack() {
        int logical = setting.has(Feature.ENCODING) && random.coin()
                ? usedInstruction()
                : words.isEmpty() ? stage.operands.place() : usedWord();
        if (stage.transfers.any()) {
            underWay = stage.transfers.startOver(logical, true, Integer.MAX_VALUE);
        } else {
            stage.assignments.load(random.coin() ? live.layout.alias(logical, 1) : logical, stage.operands.variable());
        }
    }

    private void table(int changed) {
        if (setting.has(Opcode.START_PROCESS)) {
            stage.assignments.switchTo(random.oneIn(5) ? random.recent(live.layout.tables) : live.layout.fork(changed));
        }
    }

    /** The same words at another address, or other words at an address that differs in one bit. */
    private void entry() {
        int entry = random.recent(fragment.entries);
        if (setting.has(Feature.MMU) && random.coin()) {
            fragment.entries.add(live.layout.alias(entry, fragment.code.size()));
        } else {
            int lowest = entry >= 0 && entry < Layout.PLAIN ? Integer.numberOfTrailingZeros(Layout.PLAIN) : 5;
            int twin = entry ^ (1 << random.between(lowest, setting.has(Feature.MMU) ? 31 : Math.max(12, lowest)));
            live.layout.prepareForCode(twin);
            live.layout.prepareForCode(twin + fragment.code.size());
            fragment.entries.add(twin);
        }
    }
}
