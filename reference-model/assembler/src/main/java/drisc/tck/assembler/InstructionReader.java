package drisc.tck.assembler;

import static java.util.stream.Collectors.joining;

import drisc.tck.assembler.names.Names;
import drisc.tck.spi.Instruction;
import drisc.tck.spi.Opcode;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/** Reads one instruction, by the {@link Opcode} table. */
final class InstructionReader {
    private static final Map<String, Opcode> MNEMONICS = mnemonics();

    private InstructionReader() {}

    private static Map<String, Opcode> mnemonics() {
        Map<String, Opcode> all = new LinkedHashMap<>();
        for (Opcode op : Opcode.values()) {
            all.putIfAbsent(op.mnemonic(), op);
        }
        all.putAll(new TreeMap<>(Map.of(
                "LD",
                Opcode.LOAD,
                "LDI",
                Opcode.LOADI,
                "ST",
                Opcode.STORE,
                "STI",
                Opcode.STOREI,
                "MOV",
                Opcode.MOVE,
                "INCR",
                Opcode.INC,
                "DECR",
                Opcode.DEC)));
        return all;
    }

    static Instruction read(Line line, int address, Symbols symbols, Set<String> directives) {
        Opcode op = MNEMONICS.get(line.head().text().toUpperCase(Locale.ROOT));
        if (op == null) {
            List<String> known = new ArrayList<>(MNEMONICS.keySet());
            known.addAll(new TreeSet<>(directives));
            throw line.head().mistake(Names.unknown("mnemonic", line.head().text(), known));
        }
        List<Token> operands = operands(line, op);
        int count = op.operands().length();
        if (operands.size() < count) {
            throw new Mistake(line.end(), "too few operands; write " + usage(op));
        }
        if (op == Opcode.GOTO && symbols.meansRegister(operands.get(0))) {
            op = Opcode.GOTO_R;
        }
        int[] values = new int[count];
        for (int i = 0; i < count; i++) {
            values[i] = switch (op.operands().charAt(i)) {
                case '#' -> constant(op, operands.get(i), symbols);
                case '@' -> offset(op, operands.get(i), address, symbols);
                default -> register(op, operands.get(i), symbols);
            };
        }
        Set<String> flags = new HashSet<>();
        for (Token flag : operands.subList(count, operands.size())) {
            if (!Set.of("di", "ei").contains(flag.lower()) || !flags.add(flag.lower())) {
                throw flag.mistake("unexpected " + Names.quote(flag.text())
                        + "; only the flags DI and EI, once each, may follow " + usage(op));
            }
        }
        return Instruction.of(op, values).withFlags(flags.contains("di"), flags.contains("ei"));
    }

    private static List<Token> operands(Line line, Opcode op) {
        List<Token> operands = new ArrayList<>();
        boolean commaDue = op.operands().isEmpty();
        for (Token token : line.rest()) {
            if (token.isComma() != commaDue) {
                throw token.mistake(
                        commaDue
                                ? "expected a comma before " + Names.quote(token.text())
                                : "expected an operand before this comma");
            }
            if (!commaDue) {
                operands.add(token);
            }
            commaDue = !commaDue;
        }
        if (!commaDue && !line.rest().isEmpty()) {
            throw new Mistake(line.end(), "expected an operand after the last comma");
        }
        return operands;
    }

    private static int register(Opcode op, Token token, Symbols symbols) {
        if (token.text().startsWith("#") && MNEMONICS.containsKey(op.mnemonic() + "I")) {
            throw token.mistake(op.mnemonic() + " takes registers; for a constant write " + op.mnemonic() + "I");
        }
        return symbols.register(token);
    }

    private static int constant(Opcode op, Token token, Symbols symbols) {
        if (!token.text().startsWith("#")) {
            throw token.mistake("expected a constant such as #5, found " + Names.quote(token.text()));
        }
        return fitting(op, symbols.value(new Token(token.text().substring(1), token.column())), token, "the constant ");
    }

    private static int offset(Opcode op, Token token, int address, Symbols symbols) {
        boolean relative = token.text().startsWith("+") || token.text().startsWith("-");
        if (!relative && token.isNumber()) {
            throw token.mistake("expected a label, or a distance with its sign such as +" + token.word());
        }
        return fitting(op, relative ? token.word() : symbols.label(token) - address, token, "the distance ");
    }

    private static int fitting(Opcode op, int value, Token token, String what) {
        if (!op.holds(value)) {
            int half = 1 << (op.constantBits() - 1);
            throw token.mistake(what + value + " is too wide for " + op.mnemonic() + ", whose " + op.constantBits()
                    + " bits hold " + -half + " to " + (half - 1));
        }
        return value;
    }

    private static String usage(Opcode op) {
        String operands = op.operands()
                .chars()
                .mapToObj(field -> field == '#' ? "#k" : field == '@' ? "label" : "R" + (char) field)
                .collect(joining(","));
        return (op.mnemonic() + " " + operands).strip();
    }
}
