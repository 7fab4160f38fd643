package drisc.tck.stress;

import drisc.tck.generators.SeededRandom;
import drisc.tck.spi.Feature;
import drisc.tck.spi.Instruction;
import drisc.tck.spi.Opcode;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Sites that load and store. A change moves a pointer, makes two pointers meet, or writes the word from outside. */
final class WordSites {
    /** Those after {@code CHASE} also store through another pointer. */
    private enum Shape {
        LOAD,
        STORE,
        UPDATE,
        LOAD_AND_CHANGE,
        STORE_AND_LOAD,
        LOAD_NEIGHBOURS,
        CHASE,
        LOAD_AFTER_OTHER,
        LOAD_BEFORE_OTHER,
        LOADS_ROUND_OTHER
    }

    private static final List<Shape> SHAPES = Stream.concat(
                    Stream.of(Shape.LOAD, Shape.LOAD, Shape.STORE), Stream.of(Shape.values()))
            .toList();

    private final Stage stage;
    private final LiveProgram live;
    private final Layout layout;
    private final SeededRandom random;

    WordSites(Stage stage) {
        this.stage = stage;
        this.live = stage.live;
        this.layout = live.layout;
        this.random = stage.random;
    }

    Site next() {
        if (random.oneIn(6) && stage.size() > 3 && stage.size() < 100) {
            return walk();
        }
        int word = place();
        int k = random.coin() ? 0 : displacement();
        int added = random.oneIn(5) ? displacement() : 0;
        int first = stage.siteOperands.with(view(word) - k - added);
        List<Instruction> code = new ArrayList<>();
        int base = added != 0 ? live.given(0) : first;
        int guard = added == 0 && random.oneIn(4) ? live.given(random.between(0, 1)) : 0;
        if (added != 0) {
            code.add(Instruction.of(Opcode.ADDI, first, added, base));
        } else if (guard != 0) {
            code.add(Instruction.of(random.pick(Opcode.IF_EQ0, Opcode.IF_NE0, Opcode.IF_GT0), guard, 2));
        }
        Shape shape = random.pickFrom(SHAPES);
        int apart = random.pick(0, 1, -3);
        int second = shape.compareTo(Shape.CHASE) > 0 ? live.given(place() - k - apart) : 0;
        code.addAll(
                shape == Shape.CHASE
                        ? chase(word, base, k)
                        : accesses(shape, base, k, access(true, second, k + apart, stored())));
        return new Site(code, () -> {
            int logical = live.machine.register(first) + k + added;
            if (guard != 0 && random.coin()) {
                stage.siteOperands.change(guard, live.machine.register(guard) ^ 1);
            } else if (second != 0 && random.coin()) {
                stage.siteOperands.change(second, (random.oneIn(3) ? layout.alias(logical, 1) : logical) - k - apart);
            } else if (random.coin()) {
                stage.siteOperands.change(first, elsewhere(logical) - k - added);
            } else {
                rewrite(
                        (random.coin() ? word : logical) + (shape == Shape.LOAD_NEIGHBOURS ? 1 : 0),
                        shape == Shape.CHASE ? elsewhere(word) - k : stage.operands.value());
            }
        });
    }

    private List<Instruction> accesses(Shape shape, int base, int k, Instruction other) {
        int datum = random.oneIn(4) ? 0 : stage.operands.variable();
        Instruction load = access(false, base, k, datum);
        return switch (shape) {
            case LOAD, CHASE -> List.of(load);
            case STORE -> List.of(access(true, base, k, stored()));
            case UPDATE -> List.of(load, Instruction.of(Opcode.INC, datum), access(true, base, k, datum));
            case LOAD_AND_CHANGE -> List.of(load, Instruction.of(random.pick(Opcode.CLEAR, Opcode.INC), datum));
            case STORE_AND_LOAD -> List.of(access(true, base, k, datum), load);
            case LOAD_NEIGHBOURS -> List.of(load, access(false, base, k + 1, stage.operands.variable()));
            case LOAD_AFTER_OTHER -> List.of(other, load);
            case LOAD_BEFORE_OTHER -> List.of(load, other);
            case LOADS_ROUND_OTHER -> List.of(load, other, load);
        };
    }

    private int displacement() {
        return Math.max(-2040, Math.min(2040, Values.constant(random)));
    }

    private int stored() {
        return random.pick(stage.operands.counter, stage.operands.counter, stage.operands.variable(), 0);
    }

    private Instruction access(boolean stores, int base, int k, int register) {
        return stage.phrases.access(stores, base, 0, k, register);
    }

    /** The word holds a pointer. */
    private List<Instruction> chase(int word, int base, int k) {
        layout.fillAt(word, () -> place() - k);
        int pointer = live.given(0);
        return List.of(access(false, base, k, pointer), access(random.oneIn(3), pointer, k, stage.operands.variable()));
    }

    private int place() {
        List<Integer> ofUnits = stage.devices.words();
        return !ofUnits.isEmpty() && !random.oneIn(3)
                ? random.pickFrom(ofUnits)
                : random.pick(Operands.DATA + random.between(0, 99), stage.operands.place(), stage.operands.place());
    }

    /** Some sites may only read their word, and a few fault in every turn. */
    private int view(int word) {
        if (!live.setting.hasPageFaults() || !random.oneIn(5)) {
            return word;
        }
        return random.oneIn(3) ? layout.forbidden(random.coin()) : layout.readOnly(word);
    }

    private int elsewhere(int logical) {
        boolean faults = live.setting.hasPageFaults();
        return switch (random.between(0, faults ? 7 : 3)) {
            case 0, 1 -> place();
            case 2 -> logical + random.pick(1, -1);
            case 3 -> live.setting.hardware.inPage(live.setting.hardware.frame(logical), 0);
            case 4 -> layout.readOnly(logical);
            case 5 -> layout.forbidden(random.coin());
            case 6 -> layout.forbiddenBorder();
            default -> Values.mistakable(random, logical);
        };
    }

    private void rewrite(int logical, int value) {
        if (stage.devices.words().contains(logical)) {
            random.pickFrom(stage.onUnits).run();
        } else if (stage.transfers.any() && random.coin()) {
            stage.transfers.startOver(logical, false, Setting.SHORT_BLOCK);
        } else {
            stage.assignments.store(random.coin() ? layout.alias(logical, 1) : logical, value);
        }
    }

    /** It loads word after word, and stores a few words ahead of that or behind it, often through other pages. */
    private Site walk() {
        int room = stage.size() + 100;
        int stride = random.pick(1, 1, 1, -1);
        int from = layout.stretch(2 * room) + room;
        int to = live.setting.has(Feature.MMU) && random.coin() ? layout.alias(from - room, 2 * room) + room : from;
        int index = live.given(0);
        int reader = live.given(from);
        int writer = live.given(to - stride * 4);
        int datum = stage.operands.variable();
        List<Instruction> code = List.of(
                Instruction.of(Opcode.LOAD, reader, index, datum),
                Instruction.of(Opcode.STORE, writer, index, random.pick(index, datum)),
                Instruction.of(stride > 0 ? Opcode.INC : Opcode.DEC, index));
        Runnable change = () -> stage.siteOperands.change(writer, to + stride * random.between(-1, 4));
        if (random.coin()) {
            live.give(writer, to + stride * random.between(1, 4));
        }
        return new Site(code, change);
    }
}
