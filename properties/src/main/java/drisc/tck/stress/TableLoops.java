package drisc.tck.stress;

import drisc.tck.generators.Arithmetic;
import drisc.tck.generators.SeededRandom;
import drisc.tck.generators.Snippets;
import drisc.tck.spi.Feature;
import drisc.tck.spi.Instruction;
import drisc.tck.spi.Opcode;
import java.util.ArrayList;
import java.util.List;
import java.util.PrimitiveIterator;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Loops that load their operands from tables, so that each turn tries the same instructions on other values. */
final class TableLoops {
    /** The last turns of a steady loop, in which its operands change. */
    private static final int WILD_TURNS = 24;

    private static final int SITES = 8;

    /** Its length is prime, so that steps of any size visit it all. */
    private static final List<Opcode> DECK = Stream.of(
                    Snippets.ARITHMETIC,
                    Snippets.CONDITIONALS,
                    List.of(
                            Opcode.LOAD,
                            Opcode.STOREI,
                            Opcode.MASKINT,
                            Opcode.LOADI,
                            Opcode.STORE,
                            Opcode.MOVE,
                            Opcode.INC,
                            Opcode.DIVI,
                            Opcode.MODI,
                            Opcode.DIV,
                            Opcode.LOADI))
            .flatMap(List::stream)
            .toList();

    private final Stage stage;
    private final SeededRandom random;
    private final LiveProgram live;

    private TableLoops(Stage stage) {
        this.stage = stage;
        this.random = stage.random;
        this.live = stage.live;
    }

    /** Operands that stay the same until a simulator may rely on it, and then change. Successive ordinals try every opcode. */
    static void steady(Stage stage, int ordinal) {
        new TableLoops(stage).steady(stage.size(), ordinal);
    }

    /** More pages, tables or masks than a cache has room for, and then the same ones again. */
    static void cyclic(Stage stage, int ordinal) {
        new TableLoops(stage).cyclic(stage.size(), ordinal);
    }

    /** A load from a table of its own, whose entries are given by the turns that are left. */
    private Instruction feed(int register, int turns, int counter, IntUnaryOperator entry) {
        int table = live.spare(turns + 1) - turns - 1;
        IntStream.iterate(turns, left -> left > 0, left -> left - 1)
                .forEach(left ->
                        live.layout.fill(live.setting.hardware.main(table + left), () -> entry.applyAsInt(left)));
        return Instruction.of(Opcode.LOAD, live.given(table), counter, register);
    }

    private void steady(int turns, int ordinal) {
        int x = live.given(0);
        int y = live.given(0);
        int pointer = live.given(0);
        List<Instruction> sites = sites(ordinal, turns < 100 && ordinal % 2 == 1 ? SITES / 2 : SITES, x, y, pointer);
        List<Integer> constants = sites.stream()
                .filter(i -> Arithmetic.divides(i.op()) && i.k() != 0)
                .map(Instruction::k)
                .toList();
        boolean divides = sites.stream().anyMatch(i -> Arithmetic.divides(i.op()));
        int usualY =
                Math.max(3, Math.abs(random.pick(Values.constant(random), random.between(3, 120), random.marker())));
        int usualX = random.coin() ? usualY + random.marker() : -random.marker();
        int usualPlace = stage.operands.place();
        boolean mayFault = live.setting.has(Feature.EXCEPTIONS);
        // The second operand changes later than the first.
        int[] ys = IntStream.rangeClosed(0, WILD_TURNS)
                .map(left -> left > WILD_TURNS / 2 + 2
                        ? usualY
                        : left > WILD_TURNS / 2 - 1
                                ? Values.mistakable(random, usualY)
                                : random.oneIn(4) ? 0 : Values.second(random))
                .map(value -> value == 0 && !mayFault ? 1 : value)
                .toArray();
        int[] xs = IntStream.rangeClosed(0, WILD_TURNS)
                .map(left -> divides && random.coin()
                        ? Values.nearAMultiple(
                                random, constants.isEmpty() || random.oneIn(3) ? ys[left] : random.pickFrom(constants))
                        : Values.first(random, ys[left]))
                .toArray();
        // The first turns in which a comparison goes the other way are those at its very edge.
        xs[WILD_TURNS] = usualX < 0 ? 0 : usualY;
        xs[WILD_TURNS - 1] = usualX < 0 ? usualY : 0;
        int all = turns + WILD_TURNS;
        int counter = stage.assignments.turns;
        List<Instruction> body = new ArrayList<>();
        boolean byInterrupt = stage.routines.canInterrupt() && random.oneIn(3);
        if (byInterrupt) {
            live.give(x, usualX);
            live.give(y, usualY);
            stage.routines.deliverTo(x, y);
        } else {
            body.add(feed(x, all, counter, left -> left > WILD_TURNS ? usualX : xs[left]));
            body.add(feed(y, all, counter, left -> ys[Math.min(left, WILD_TURNS)]));
        }
        if (sites.stream().anyMatch(i -> Phrases.accesses(i.op()))) {
            body.add(feed(
                    pointer,
                    all,
                    counter,
                    left -> left > WILD_TURNS - 4
                            ? usualPlace
                            : mayFault && live.setting.has(Feature.MMU) && random.oneIn(6)
                                    ? -1
                                    : stage.operands.place()));
        }
        body.addAll(sites);
        if (stage.routines.canInterrupt() && sites.stream().anyMatch(Instruction::di)) {
            body.add(Instruction.of(Opcode.EI));
        }
        PrimitiveIterator.OfInt delivered =
                IntStream.iterate(WILD_TURNS, place -> Math.max(1, place - 1)).iterator();
        live.beforeEachStep.add(() -> {
            int left = Math.max(0, live.machine.register(counter));
            live.quiet = byInterrupt || left > WILD_TURNS + 2;
            if (left <= WILD_TURNS && left > 0 && stage.routines.isIdle() && (byInterrupt || random.oneIn(SITES))) {
                int place = delivered.nextInt();
                stage.routines.request(
                        byInterrupt ? random.between(body.size() + 4, 2 * body.size() + 8) : 0, xs[place], ys[place]);
            }
        });
        live.moveToOpenGround();
        if (live.setting.has(Opcode.START_PROCESS) && ordinal % 3 == 1) {
            body.add(Instruction.of(Opcode.IF_NE, counter, live.given(WILD_TURNS), 2));
            body.add(Instruction.of(
                    Opcode.START_PROCESS,
                    live.given(live.layout.fork(usualPlace)),
                    live.given(live.here() + body.size() + 2)));
        }
        if (live.setting.has(Feature.ENCODING)) {
            // In the last turn but one the loop overwrites one of its own instructions, often its closing jump.
            int target = live.here()
                    + 1
                    + random.pick(body.size() + 3, body.size() + 3, body.size() + 2, random.between(0, body.size()));
            body.add(Instruction.of(Opcode.IF_NE, counter, live.given(2), 2));
            body.add(Instruction.of(
                    Opcode.STOREI,
                    live.given(target),
                    0,
                    live.given(Instruction.of(Opcode.SUBI, counter, 2, counter).word())));
        }

        stage.assignments.repeat(all, 2 * body.size(), turn -> body);
    }

    private List<Instruction> sites(int ordinal, int count, int x, int y, int pointer) {
        List<Instruction> sites = new ArrayList<>();
        int result = stage.operands.variable();
        for (int place = ordinal * count; place < (ordinal + 1) * count; place++) {
            Opcode op = DECK.get(5 * place % DECK.size());
            int k = random.coin() ? random.between(3, 200) : Values.constant(random);
            boolean divides = Arithmetic.divides(op);
            int a = !divides && random.oneIn(6) ? result : x;
            result = random.oneIn(op == Opcode.DIV || op == Opcode.MOD || Phrases.accesses(op) ? 3 : 8)
                    ? 0
                    : result != 0 && random.coin() ? result : stage.operands.variable();
            if (Phrases.accesses(op)) {
                if (random.oneIn(3)) {
                    sites.add(Instruction.of(Opcode.MOVE, x, result));
                }
                boolean stores = op == Opcode.STORE || op == Opcode.STOREI;
                sites.add(stage.phrases.flagged(Phrases.instruction(op, pointer, 0, 0, stores ? x : result)));
                if (!stores && random.oneIn(3)) {
                    sites.addAll(List.of(
                            Instruction.of(Opcode.INC, result), Instruction.of(Opcode.STOREI, pointer, 0, result)));
                }
            } else if (Snippets.CONDITIONALS.contains(op)) {
                for (List<Integer> from :
                        op.registers().length() == 2 ? List.of(List.of(x, y), List.of(y, x)) : List.of(List.of(x, y))) {
                    sites.add(stage.phrases.flagged(Phrases.instruction(op, from.get(0), from.get(1), 2, 0)));
                    sites.add(
                            random.oneIn(4)
                                    ? Instruction.of(Opcode.LOADI, pointer, 0, result)
                                    : Instruction.of(Opcode.INC, stage.operands.variable()));
                }
            } else {
                sites.add(stage.phrases.flagged(
                        Phrases.instruction(op, op == Opcode.MASKINT ? y : a, y, divides && k == 0 ? 7 : k, result)));
                if (stage.size() < 300 && random.oneIn(count < SITES ? 2 : 4)) {
                    sites.addAll(following(x, y, result));
                }
            }
        }
        return sites;
    }

    private List<Instruction> following(int x, int y, int result) {
        Instruction next = stage.phrases.flagged(Chains.follower(stage, x, y, result, stage.operands.variable()));
        return Arithmetic.divides(next.op()) && !live.setting.has(Feature.EXCEPTIONS)
                ? List.of()
                : Snippets.CONDITIONALS.contains(next.op())
                        ? List.of(next, Instruction.of(Opcode.INC, stage.operands.variable()))
                        : List.of(next);
    }

    private void cyclic(int count, int ordinal) {
        int value = live.given(0);
        Phrases phrases = stage.phrases;
        int way = live.setting.has(Opcode.START_PROCESS) ? ordinal * 3 % 8 : 7;
        int first = way == 6 ? live.setting.hardware.anyTable() : live.layout.border() + random.pick(0, 1, 5);
        int stride = way == 6 ? 1 : (int) live.setting.hardware.geometry.pageWords() * random.pick(1, 1, 1, 1, 3, 16);
        int[] values = IntStream.range(0, count)
                .map(i -> way == 7 ? random.bits() : first + i * stride)
                .toArray();
        int next = live.given(0);
        List<Instruction> use =
                switch (way) {
                    case 6 ->
                        List.of(
                                Instruction.of(Opcode.START_PROCESS, value, next),
                                phrases.access(random.coin(), live.given(live.layout.border()), 0));
                    case 7 -> List.of(Instruction.of(Opcode.MASKINT, value));
                    case 0, 1 -> List.of(phrases.access(way == 0, value, 0));
                    default -> List.of(phrases.access(way == 2, value, 0), phrases.access(way != 2, value, 0));
                };
        stage.live.quiet = way != 7;
        int counter = stage.assignments.turns;
        Instruction inOrder = feed(value, count, counter, left -> values[count - left]);
        // Half come from anywhere, and half from the newest few.
        Instruction again = feed(
                value,
                count,
                counter,
                left -> values[
                        random.coin() ? random.between(0, count - 1) : Math.max(0, count - random.between(1, 40))]);
        for (int pass = 0; pass < (way < 6 ? 3 : 2); pass++) {
            live.moveToOpenGround();
            if (pass == 2) {
                stage.assignments.switchTo(live.layout.stranger());
            }
            List<Instruction> body = Stream.concat(Stream.of(pass == 0 ? inOrder : again), use.stream())
                    .toList();
            stage.assignments.set(next, live.here() + 4);
            stage.assignments.repeat(Math.min(count, pass == 0 ? count : pass == 1 ? 70 : 20), 12, turn -> body);
        }
    }
}
