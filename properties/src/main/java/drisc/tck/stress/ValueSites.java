package drisc.tck.stress;

import drisc.tck.generators.Arithmetic;
import drisc.tck.generators.SeededRandom;
import drisc.tck.generators.Snippets;
import drisc.tck.spi.Feature;
import drisc.tck.spi.Instruction;
import drisc.tck.spi.Opcode;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;

/** Sites that compute and compare. Their operands are tame at first, and are then changed to those at which short cuts fail. */
final class ValueSites {
    /** Its length is prime, so that steps of any size visit it all. */
    private static final List<Opcode> DECK = Stream.of(
                    Snippets.ARITHMETIC,
                    Snippets.CONDITIONALS,
                    List.of(Opcode.MOVE, Opcode.INC, Opcode.DEC, Opcode.CLEAR, Opcode.ADD, Opcode.MUL),
                    List.of(Opcode.SUB, Opcode.SUB, Opcode.MUL, Opcode.MULI),
                    List.of(Opcode.DIV, Opcode.DIV, Opcode.MOD, Opcode.DIVI, Opcode.MODI))
            .flatMap(List::stream)
            .toList();

    private final Stage stage;
    private final LiveProgram live;
    private final SeededRandom random;
    private final boolean mayFault;

    /** All sites start with it, as some short cuts need one operand in a whole run of instructions. */
    private final int usual;

    private int dealt;

    /** Successive ordinals go on through the deck. */
    ValueSites(Stage stage, int ordinal) {
        this.stage = stage;
        this.live = stage.live;
        this.random = stage.random;
        this.mayFault = live.setting.has(Feature.EXCEPTIONS);
        this.usual = random.pick(
                random.between(3, 120), random.between(16, 2047), random.between(3, 2047), 1 << random.between(1, 10));
        this.dealt = 13 * ordinal + stage.size();
    }

    Site next() {
        return random.oneIn(30) && mayFault ? loaded() : computed();
    }

    /** Its operand comes from a word. */
    private Site loaded() {
        int word = live.layout.border() + random.between(0, 99);
        live.layout.prepareForCode(word);
        live.layout.fillAt(word, () -> usual);
        Instruction load = Instruction.of(Opcode.LOADI, live.given(word), 0, variable());
        Instruction use = Followers.consumer(stage, load, live.given(random.word()));
        return new Site(
                Snippets.writes(use) ? List.of(load, use) : List.of(load, use, skipped(load.a(), load.a())),
                () -> stage.assignments.store(
                        word, random.pick(0, 0, Values.mistakable(random, usual), Values.second(random))));
    }

    private Site computed() {
        Opcode op = DECK.get(5 * dealt++ % DECK.size());
        int k = Arithmetic.divides(op) ? random.pick(usual, 1 << random.between(1, 10)) : Values.constant(random);
        int x = stage.siteOperands.with(
                random.pick(usual + random.between(1, 99), random.between(1, 3000), -random.between(1, 99), usual, 0));
        int count = length();
        int y = op.registers().contains("b") || count > 1 ? stage.siteOperands.with(usual) : 0;
        int result = op.operands().equals("c")
                ? x
                : random.pick(x, 0, variable(), variable(), Arithmetic.divides(op) ? 0 : variable());
        List<Instruction> code = new ArrayList<>();
        code.add(Phrases.instruction(op, x, y, Snippets.CONDITIONALS.contains(op) ? 2 : k, result));
        while (code.size() < count) {
            Instruction last = code.get(code.size() - 1);
            int passed = Snippets.writes(last) ? last.c() : variable();
            code.add(
                    Snippets.writes(last) && random.oneIn(3)
                            ? Followers.consumer(stage, last, y)
                            : random.coin()
                                    ? Followers.kin(stage, last, x, y, passed, variable())
                                    : Followers.any(stage, x, y, passed, variable()));
        }
        if (Snippets.CONDITIONALS.contains(code.get(count - 1).op())) {
            code.add(skipped(x, y));
        }
        code.replaceAll(i -> mayFault || !Arithmetic.divides(i.op())
                ? i
                : Instruction.of(Opcode.DIVI, i.a(), i.k() == 0 ? 7 : i.k(), i.c()));
        AtomicInteger changes = new AtomicInteger();
        return new Site(code, () -> change(code, x, y, changes.incrementAndGet() < 5));
    }

    /** The more turns a loop takes, the dearer each of its instructions is. */
    private int length() {
        if (stage.size() > 100) {
            return random.oneIn(stage.size() > 200 ? 6 : 3) ? 2 : 1;
        }
        return random.pick(1, 2, 2, 2, 3);
    }

    private int variable() {
        return stage.operands.variable();
    }

    /** What a simulator might run although it is skipped. */
    private Instruction skipped(int x, int y) {
        return random.pick(
                Instruction.of(Opcode.INC, variable()),
                Instruction.of(Opcode.DIV, x, y, variable()),
                Instruction.of(Opcode.LOADI, stage.operands.pointer(), 0, variable()));
    }

    /** The first operand changes more often, since many a short cut lasts only while the second stays. */
    private void change(List<Instruction> code, int x, int y, boolean early) {
        int old = live.machine.register(y);
        if (y != 0 && random.oneIn(early ? 8 : 3)) {
            stage.siteOperands.change(y, random.pick(0, Values.mistakable(random, old), Values.second(random)));
            if (random.coin()) {
                return;
            }
        }
        Instruction i = random.coin() ? code.get(0) : random.pickFrom(code);
        int constant = Snippets.CONDITIONALS.contains(i.op()) ? 0 : i.k();
        stage.siteOperands.change(
                x, Values.first(random, i.op(), live.machine.register(i.b() == x ? y : i.b()) + constant));
    }
}
