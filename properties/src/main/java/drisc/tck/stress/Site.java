package drisc.tck.stress;

import drisc.tck.generators.Arithmetic;
import drisc.tck.generators.SeededRandom;
import drisc.tck.generators.Snippets;
import drisc.tck.spi.Feature;
import drisc.tck.spi.Instruction;
import drisc.tck.spi.Opcode;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** A {@link Motif} in a loop, with registers of its own. Left alone it does the same in every turn. */
final class Site {
    final List<Instruction> code = new ArrayList<>();

    private final Stage stage;
    private final LiveProgram live;
    private final SeededRandom random;
    private final Map<Role, Integer> registers = new EnumMap<>(Role.class);
    private final Map<Role, Integer> constants = new EnumMap<>(Role.class);
    private final Inputs inputs;

    /** {@code usual} is the first value of {@link Role#Y}. */
    Site(Stage stage, Motif motif, int address, int usual) {
        this.stage = stage;
        this.live = stage.live;
        this.random = stage.random;
        this.inputs = new Inputs(stage, code, registers, usual);
        for (List<String> words : motif.drawn(random)) {
            code.add(instruction(words, address + code.size() + 1));
        }
        if (Snippets.CONDITIONALS.contains(code.get(code.size() - 1).op())) {
            code.add(skipped());
        }
        inputs.start();
    }

    private Instruction instruction(List<String> words, int next) {
        Opcode op = Opcode.valueOf(words.get(0));
        List<String> operands = words.stream()
                .skip(1)
                .filter(word -> !word.equals("DI") && !word.equals("EI"))
                .toList();
        if (Arithmetic.divides(op) && !live.setting.has(Feature.EXCEPTIONS)) {
            operands = List.of(operands.get(0), "power", operands.get(2));
        }
        int[] fields = new int[op.operands().length()];
        for (int i = 0; i < fields.length; i++) {
            char field = op.operands().charAt(i);
            String word = operands.get(Math.min(operands.size() - 1, field == 'c' ? 2 : i));
            fields[i] = field == '@' && op != Opcode.GOTO ? 2 : operand(word, field >= 'a', next);
        }
        List<String> flags = words.subList(1, words.size());
        return Instruction.of(op, fields).withFlags(flags.contains("DI"), flags.contains("EI"));
    }

    private int operand(String word, boolean isARegister, int next) {
        if (!Character.isLetter(word.charAt(0))) {
            return Integer.parseInt(word);
        }
        Role role = Role.valueOf(word.toUpperCase(Locale.ROOT));
        if (!isARegister) {
            return constants.computeIfAbsent(role, inputs::constant);
        }
        return role == Role.NEXT ? live.given(next) : registers.computeIfAbsent(role, this::register);
    }

    private int register(Role role) {
        List<Integer> variables = stage.operands.variables;
        return switch (role) {
            case T -> variables.get(0);
            case U -> random.oneIn(6) ? 0 : variables.get(random.between(1, variables.size() - 1));
            case COUNT -> stage.operands.counter;
            case X, Y, POINTER, MASK -> stage.siteOperands.take();
            default -> live.given(0);
        };
    }

    /** What a simulator might run although it is skipped. */
    private Instruction skipped() {
        int result = stage.operands.variable();
        return random.pick(
                Instruction.of(Opcode.INC, result),
                Instruction.of(Opcode.INC, result),
                Instruction.of(Opcode.LOADI, stage.operands.pointer(), 0, result));
    }

    /** Whether it only computes and compares. */
    boolean computes() {
        return inputs.areNumbers();
    }

    /** Runs instructions that change one of the things that it depends on. */
    void change() {
        inputs.change();
    }
}
