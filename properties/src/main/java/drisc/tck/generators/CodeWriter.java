package drisc.tck.generators;

import drisc.tck.rules.Features;
import drisc.tck.spi.Declaration;
import drisc.tck.spi.Feature;
import drisc.tck.spi.Instruction;
import drisc.tck.spi.Observation;
import drisc.tck.spi.Opcode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Writes a genome's instructions, whose operands are mostly what the instructions before them used. */
final class CodeWriter {
    final SeededRandom random;
    final Declaration declaration;
    final Places places;
    final Timeline timeline = new Timeline();
    final Map<Integer, Integer> registers = new TreeMap<>();

    /** The logical addresses of the program's instructions, and of a few of its routines'. */
    final List<Integer> labels = new ArrayList<>();

    int written;

    /** The logical address of the next one. */
    int here;

    /** That of the innermost loop being written, or 0. */
    int counter;

    /** Runs before each instruction is written. */
    Runnable beforeEach = () -> {};

    private final List<Integer> free = new ArrayList<>();
    private final List<Integer> variables = new ArrayList<>();
    private final Map<Integer, Integer> constants = new HashMap<>();
    private final int flagOneIn;
    private final int chainOneIn;
    private final boolean asData;
    private int lastWritten;
    private Instruction last = Instruction.of(Opcode.NOP);
    private boolean aside;

    CodeWriter(SeededRandom random, Declaration declaration) {
        this.random = random;
        this.declaration = declaration;
        this.places = new Places(
                random,
                declaration.choices().geometry(),
                has(Feature.MMU),
                has(Feature.EXCEPTIONS) && !random.oneIn(3));
        this.flagOneIn = has(Feature.INTERRUPTS) ? random.pick(1000, 1000, 12, 3, 2) : 0;
        this.chainOneIn = random.pick(1, 2, 2, 4);
        this.asData = has(Feature.ENCODING) && random.oneIn(12);
        for (int number = 1; number < 58; number++) {
            if (declaration.hiddenRegisters().size() > 40
                    || !declaration.hiddenRegisters().contains(number)) {
                free.add(number);
            }
        }
        random.repeat(2, 3, () -> variables.add(fresh(random.word())));
        lastWritten = variables.get(0);
    }

    boolean has(Feature feature) {
        return declaration.features().contains(feature);
    }

    boolean has(Opcode op) {
        return Features.offers(declaration, op);
    }

    /** One that the simulator has, if it has any. */
    Opcode oneOf(List<Opcode> options) {
        return Snippets.oneOffered(random, declaration, options);
    }

    void op(Opcode op, int... operands) {
        put(flagged(Instruction.of(op, operands)));
    }

    Instruction flagged(Instruction i) {
        int flags = flagOneIn > 0 && random.oneIn(flagOneIn) ? random.pick(1, 1, 2, 3) : 0;
        return flags == 0 ? i : i.withFlags(flags > 1, flags != 2);
    }

    /** An instruction that the simulator lacks is left out. */
    void put(Instruction i) {
        if (has(i.op())) {
            if (!aside) {
                beforeEach.run();
            }
            if (asData) {
                places.memory.put(places.physicalOfCode(here), Snippets.withSpareBits(random, i));
            } else {
                places.code.put(places.physicalOfCode(here), i);
            }
            last = i;
            if (!aside || random.oneIn(8)) {
                labels.add(here);
            }
            here++;
            written++;
            timeline.pass(1);
            lastWritten = Snippets.writes(i) ? i.c() : lastWritten;
        }
    }

    /** A register of its own, with that first value; a variable when none is left. */
    int fresh(int value) {
        if (free.isEmpty()) {
            return random.pickFrom(variables);
        }
        int register = free.remove((int) random.edgy(0, free.size() - 1));
        registers.put(register, value);
        return register;
    }

    int constant(int value) {
        return value == 0 && !random.oneIn(4) ? 0 : constants.computeIfAbsent(value, this::fresh);
    }

    /** A register with that value, which the instruction just before may have computed. */
    int holding(int value) {
        if (!random.oneIn(2 * chainOneIn) || free.size() < 8) {
            return constant(value);
        }
        int register = fresh(random.coin() ? value ^ 1 : 0);
        assign(register, value);
        return lastWritten == register ? register : constant(value);
    }

    /** By any instruction that can. */
    void assign(int register, int value) {
        int k = random.between(1, 9);
        switch (random.between(0, 9)) {
            case 0, 1 -> binary(Opcode.ADD, value - k, k, register);
            case 2 -> binary(Opcode.SUB, value + k, k, register);
            case 3 -> binary(random.pick(Opcode.MUL, Opcode.DIV), value, 1, register);
            case 4 -> binary(Opcode.AND, value, value | -2048, register);
            case 5 -> binary(Opcode.OR, value & ~k, value & k, register);
            case 6 -> {
                int word = Places.PLAIN_DATA - free.size();
                places.memory.put(places.physical(word), value);
                op(oneOf(List.of(Opcode.LOAD, Opcode.LOADI)), constant(word), 0, register);
            }
            case 7 -> {
                op(Opcode.MOVE, constant(value + (k % 2 == 0 ? 1 : -1)), register);
                op(k % 2 == 0 ? Opcode.DEC : Opcode.INC, register);
            }
            default -> op(Opcode.MOVE, constant(value), register);
        }
    }

    /** In either form of the instruction, whose constant form is seven opcodes on. */
    private void binary(Opcode op, int a, int b, int destination) {
        boolean immediate = random.coin();
        op(
                immediate ? Snippets.ARITHMETIC.get(Snippets.ARITHMETIC.indexOf(op) + 7) : op,
                constant(a),
                immediate ? b : constant(b),
                destination);
    }

    int source() {
        if (random.oneIn(chainOneIn + 1)) {
            return lastWritten;
        }
        return switch (random.between(0, 11)) {
            case 0 -> 0;
            case 1 -> random.between(61, 63);
            case 5 -> counter != 0 ? counter : last.a();
            case 2, 3, 4 -> free.size() > 16 ? constant(random.word()) : lastWritten;
            default -> random.recent(variables);
        };
    }

    /** Where only the final state shows, a result is kept for as long as registers last. */
    int destination() {
        boolean keeps = !declaration.observations().contains(Observation.STEPS);
        if (free.size() > 12 && (keeps ? !random.oneIn(4) : random.oneIn(5))) {
            variables.add(fresh(random.word()));
            return variables.get(variables.size() - 1);
        }
        return random.oneIn(10) ? random.pick(0, 0, 0, 0, 61, 62, 63) : random.recent(variables);
    }

    int smallConstant() {
        return switch (random.between(0, 4)) {
            case 0, 1 -> random.between(-2, 4);
            case 2 -> random.pick(-2048, 2047, 0, 1 << random.between(1, 10));
            default -> random.word() << 20 >> 20;
        };
    }

    /** An instruction that computes in registers. */
    Instruction computation() {
        Opcode op = oneOf(random.oneIn(4) ? Snippets.range(Opcode.CLEAR, Opcode.NOP) : Snippets.ARITHMETIC);
        boolean safe = Arithmetic.divides(op) && !(has(Feature.EXCEPTIONS) && random.oneIn(3));
        if (Snippets.ARITHMETIC.contains(last.op()) && random.oneIn(4)) {
            return sibling();
        }
        int c = random.oneIn(8) && variables.contains(lastWritten) ? lastWritten : destination();
        int a = random.oneIn(4) ? c : source();
        return switch (op.operands()) {
            case "abc" ->
                Instruction.of(
                        op, a, safe ? constant(random.word(word -> word != 0)) : random.oneIn(5) ? c : source(), c);
            case "a#c" -> {
                int k = smallConstant();
                yield Instruction.of(op, a, safe && k == 0 ? 3 : k, c);
            }
            case "ac" -> Instruction.of(op, a, c);
            case "c" -> Instruction.of(op, random.coin() && variables.contains(lastWritten) ? lastWritten : c);
            default -> Instruction.of(op);
        };
    }

    /** The last instruction's operands, under the same opcode or one next to it. */
    private Instruction sibling() {
        int place = Snippets.ARITHMETIC.indexOf(last.op());
        Opcode op = Snippets.ARITHMETIC.get(place / 7 * 7 + Math.floorMod(place + random.pick(-1, 0, 1, 1), 7));
        boolean unsafe =
                !has(op) || (Arithmetic.divides(op) && !Arithmetic.divides(last.op()) && !has(Feature.EXCEPTIONS));
        return new Instruction(
                unsafe ? last.op() : op,
                last.a(),
                last.b(),
                random.oneIn(3) ? last.c() : destination(),
                0,
                last.k(),
                false,
                false);
    }

    void load(int logical) {
        access(oneOf(List.of(Opcode.LOAD, Opcode.LOADI)), logical, random.oneIn(12) ? 0 : destination());
    }

    void store(int logical, int register) {
        access(oneOf(List.of(Opcode.STORE, Opcode.STOREI)), logical, register);
    }

    /** Accesses in consecutive steps, to one word or to neighbours. */
    void burst(Opcode op, int logical, int count) {
        int base = constant(logical);
        int stride = random.pick(0, 1, op == Opcode.STOREI ? 1 : 0, -1);
        for (int i = 0; i < Math.min(count, 40); i++) {
            put(Instruction.of(op, base, i * stride, op == Opcode.STOREI ? random.pickFrom(variables) : destination()));
        }
    }

    /** Loads a word, changes it and stores it back. */
    void update(int logical) {
        int base = constant(logical);
        int register = destination();
        op(Opcode.LOADI, base, 0, register);
        put(flagged(
                random.coin()
                        ? Instruction.of(random.pick(Opcode.INC, Opcode.DEC), register)
                        : Instruction.of(random.pick(Opcode.ADD, Opcode.OR), register, source(), register)));
        op(Opcode.STOREI, base, 0, register);
    }

    private void access(Opcode op, int logical, int register) {
        int displacement = random.oneIn(6) ? smallConstant() : logical & 3;
        boolean indexed = op.constantBits() == 0;
        if (indexed && random.oneIn(4)) {
            op(op, constant(displacement), holding(logical - displacement), register);
        } else {
            op(op, holding(logical - displacement), indexed ? constant(displacement) : displacement, register);
        }
    }

    /** Writes code off the program's path, and says how many steps it takes. */
    int aside(int address, Runnable body) {
        int back = here;
        boolean outer = aside;
        Timeline.Mark mark = timeline.mark();
        here = address;
        aside = true;
        body.run();
        here = back;
        aside = outer;
        return timeline.rewind(mark);
    }

    /** Such code runs at no known step, so no event can be timed to it. */
    boolean isAside() {
        return aside;
    }
}
