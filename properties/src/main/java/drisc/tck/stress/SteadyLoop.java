package drisc.tck.stress;

import drisc.tck.generators.Arithmetic;
import drisc.tck.generators.SeededRandom;
import drisc.tck.generators.Snippets;
import drisc.tck.spi.Choices;
import drisc.tck.spi.Feature;
import drisc.tck.spi.Instruction;
import drisc.tck.spi.Opcode;
import java.util.ArrayList;
import java.util.List;
import java.util.PrimitiveIterator;
import java.util.stream.IntStream;

/** A loop whose operands stay the same until a simulator may rely on it, and then change in every turn. */
final class SteadyLoop {
    /** The last turns, in which the operands change. */
    private static final int WILD_TURNS = 24;

    private final Stage stage;
    private final SeededRandom random;
    private final LiveProgram live;
    private final Sites sites;

    /** Whether the new operands come in messages, and not from a table. */
    private final boolean byInterrupt;

    private final List<Instruction> tried;
    private final int usualY;
    private final int usualX;
    private final int usualPlace;

    /** The operands of the wild turns, by the turns that are left. */
    private final int[] ys;

    private final int[] xs;
    private final int turns;
    private final List<Instruction> body = new ArrayList<>();

    private SteadyLoop(Stage stage, int ordinal) {
        this.stage = stage;
        this.random = stage.random;
        this.live = stage.live;
        this.byInterrupt = stage.routines.canInterrupt() && random.oneIn(3);
        this.sites = byInterrupt
                        && random.coin()
                        && live.setting.declaration.choices().linkage() == Choices.Linkage.REGISTERS
                ? new Sites(stage, 61, 62, live.given(0), live.given(0))
                : new Sites(stage, live.given(0), live.given(0), live.given(0), live.given(0));
        this.tried = sites.deal(ordinal);
        this.usualY =
                Math.max(3, Math.abs(random.pick(Values.constant(random), random.between(3, 120), random.marker())));
        int apart = random.oneIn(3) ? random.between(1, 100) : random.marker();
        this.usualX = random.coin() ? usualY + apart : -apart;
        this.usualPlace =
                live.setting.hasPageFaults() && random.oneIn(4) ? live.layout.forbidden(false) : stage.operands.place();
        this.ys = IntStream.rangeClosed(0, WILD_TURNS)
                .map(this::second)
                .map(value -> value == 0 && !live.setting.has(Feature.EXCEPTIONS) ? 1 : value)
                .toArray();
        this.xs = IntStream.of(ys).map(this::first).toArray();
        // The first turns in which a comparison goes the other way are those at its very edge.
        xs[WILD_TURNS] = usualX < 0 ? 0 : usualY;
        xs[WILD_TURNS - 1] = usualX < 0 ? usualY : 0;
        this.turns = stage.size() + WILD_TURNS;
    }

    static void run(Stage stage, int ordinal) {
        new SteadyLoop(stage, ordinal).run(ordinal % 3 == 1);
    }

    /** It changes later than the first operand. */
    private int second(int left) {
        if (left > WILD_TURNS / 2 + 2) {
            return usualY;
        }
        return left > WILD_TURNS / 2 - 1
                ? Values.mistakable(random, usualY)
                : random.oneIn(4) ? 0 : Values.second(random);
    }

    private int first(int second) {
        List<Instruction> divisions =
                tried.stream().filter(i -> Arithmetic.divides(i.op())).toList();
        if (divisions.isEmpty() || !random.coin()) {
            return Values.first(random, second);
        }
        List<Integer> constants =
                divisions.stream().map(Instruction::k).filter(k -> k != 0).toList();
        return Values.nearAMultiple(
                random, constants.isEmpty() || random.oneIn(3) ? second : random.pickFrom(constants));
    }

    private void run(boolean switchesTable) {
        supplyOperands();
        body.addAll(tried);
        if (stage.routines.canInterrupt() && tried.stream().anyMatch(Instruction::di)) {
            body.add(Instruction.of(Opcode.EI));
        }
        requestInTheWildTurns();
        live.moveToOpenGround();
        addDetours();
        if (switchesTable && live.setting.has(Opcode.START_PROCESS)) {
            onlyWithTurnsLeft(WILD_TURNS);
            body.add(Instruction.of(
                    Opcode.START_PROCESS,
                    live.given(live.layout.fork(usualPlace)),
                    live.given(live.here() + body.size() + 2)));
        }
        boolean encoded = live.setting.has(Feature.ENCODING);
        Opcode test = Opcode.IF_GT0;
        if (encoded && random.coin()) {
            overwriteItself();
        } else {
            cutItselfShort();
            test = live.setting.oneOf(Opcode.IF_GT0, Opcode.IF_NE0, Opcode.IF_NE0, Opcode.IF_NE0, Opcode.IF_NE);
        }
        int first = live.here() + 1;
        stage.assignments.repeat(turns, 2 * body.size(), test, counter -> body);
        // Whatever a simulator has made of the loop, its words must read as they were written.
        IntStream.range(0, encoded ? body.size() : 0)
                .forEach(place -> stage.assignments.load(first + place, sites.target()));
    }

    /** In the last turn but two it changes its own count. */
    private void cutItselfShort() {
        int counter = stage.assignments.turns;
        onlyWithTurnsLeft(3);
        body.add(random.pick(
                Instruction.of(Opcode.MOVE, live.given(1), counter),
                Instruction.of(Opcode.SUBI, counter, 2, counter),
                Instruction.of(Opcode.LOADI, 0, stage.assignments.constant(1), counter)));
    }

    private void supplyOperands() {
        Assignments assignments = stage.assignments;
        if (byInterrupt) {
            live.give(sites.x(), usualX);
            live.give(sites.y(), usualY);
            boolean direct = sites.x() > LiveProgram.LAST_GENERAL;
            stage.routines.deliverTo(direct ? 0 : sites.x(), direct ? 0 : sites.y());
        } else {
            body.add(assignments.feed(sites.x(), turns, left -> left > WILD_TURNS ? usualX : xs[left]));
            body.add(assignments.feed(sites.y(), turns, left -> ys[Math.min(left, WILD_TURNS)]));
        }
        if (tried.stream().anyMatch(i -> Phrases.accesses(i.op()))) {
            body.add(
                    assignments.feed(sites.pointer(), turns, left -> left > WILD_TURNS - 4 ? usualPlace : wildPlace()));
        }
        if (tried.stream().anyMatch(i -> i.op() == Opcode.CALL)) {
            int usual = aReturnAt(live.spare(40));
            body.add(assignments.feed(sites.target(), turns, left -> left > WILD_TURNS ? usual : wildTarget(usual)));
        }
    }

    private int wildPlace() {
        return live.setting.hasPageFaults() && random.oneIn(live.layout.allowsReading(usualPlace) ? 6 : 1)
                ? live.layout.forbidden(true)
                : stage.operands.place();
    }

    /** The address of a return, which differs from the usual one in a single high bit. */
    private int wildTarget(int usual) {
        boolean far = live.setting.has(Feature.MMU);
        return aReturnAt(usual ^ (1 << (far ? random.between(16, 31) : random.between(13, 15))));
    }

    private int aReturnAt(int address) {
        live.layout.prepareForCode(address);
        live.write(address, List.of(Instruction.of(Opcode.GOTO_R, stage.operands.link)));
        return address;
    }

    /** Some conditional jumps go to a distant jump, which leads back. */
    private void addDetours() {
        for (int place = 0; place < body.size(); place++) {
            Instruction i = body.get(place);
            if (Snippets.CONDITIONALS.contains(i.op()) && random.oneIn(4)) {
                int distance = random.count(random.pick(8, 10));
                live.write(live.here() + 1 + place + distance, List.of(Instruction.of(Opcode.GOTO, i.k() - distance)));
                body.set(
                        place,
                        Phrases.instruction(i.op(), i.a(), i.b(), distance, 0).withFlags(i.di(), i.ei()));
            }
        }
    }

    private void requestInTheWildTurns() {
        PrimitiveIterator.OfInt delivered =
                IntStream.iterate(WILD_TURNS, place -> Math.max(1, place - 1)).iterator();
        live.beforeEachStep.add(() -> {
            int left = Math.max(0, live.machine.register(stage.assignments.turns));
            live.quiet = byInterrupt || left > WILD_TURNS + 2;
            if (left <= WILD_TURNS
                    && left > 0
                    && stage.routines.isIdle()
                    && (byInterrupt || random.oneIn(Sites.MOST))) {
                int place = delivered.nextInt();
                stage.routines.request(
                        byInterrupt ? random.between(body.size() + 4, 2 * body.size() + 8) : 0, xs[place], ys[place]);
            }
        });
    }

    /** In the last turn but one, and often its closing jump. */
    private void overwriteItself() {
        int counter = stage.assignments.turns;
        int target = live.here()
                + 1
                + random.pick(body.size() + 3, body.size() + 3, body.size() + 2, random.between(0, body.size()));
        onlyWithTurnsLeft(2);
        body.add(Instruction.of(
                Opcode.STOREI,
                live.given(target),
                0,
                live.given(Instruction.of(Opcode.SUBI, counter, 2, counter).word())));
    }

    /** All the other turns skip the body's next instruction. */
    private void onlyWithTurnsLeft(int left) {
        body.add(Instruction.of(Opcode.IF_NE, stage.assignments.turns, live.given(left), 2));
    }
}
