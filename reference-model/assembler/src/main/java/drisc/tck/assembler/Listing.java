package drisc.tck.assembler;

import drisc.tck.spi.Instruction;
import drisc.tck.spi.MachineScenario;
import java.util.HashMap;
import java.util.Map;
import java.util.OptionalInt;
import java.util.SortedMap;
import java.util.StringJoiner;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Prints code and data at their logical addresses under table 0, or at physical ones where that table has none. */
final class Listing {
    private final MachineScenario scenario;
    private final TableZero table;

    Listing(MachineScenario scenario) {
        this.scenario = scenario;
        this.table = new TableZero(scenario);
    }

    String data() {
        StringBuilder out = new StringBuilder();
        scenario.memory().forEach((physical, value) -> {
            OptionalInt logical = table.logical(physical);
            out.append(logical.isPresent() ? "memloc " : "physdata ")
                    .append(Printer.word(logical.orElse(physical)))
                    .append(' ')
                    .append(Printer.word(value))
                    .append('\n');
        });
        return out.toString();
    }

    String code() {
        SortedMap<Integer, Instruction> byLogical = new TreeMap<>(Integer::compareUnsigned);
        SortedMap<Integer, Instruction> byPhysical = new TreeMap<>(Integer::compareUnsigned);
        scenario.code()
                .forEach((physical, instruction) -> table.logical(physical)
                        .ifPresentOrElse(
                                address -> byLogical.put(address, instruction),
                                () -> byPhysical.put(physical, instruction)));
        return block("loc ", byLogical, "L", 0) + block("physloc ", byPhysical, "P", null);
    }

    private static String block(
            String directive, SortedMap<Integer, Instruction> code, String prefix, @Nullable Integer first) {
        Map<Integer, String> labels = new HashMap<>();
        code.forEach((address, instruction) -> {
            int target = address + instruction.k();
            if (instruction.op().operands().endsWith("@") && code.containsKey(target)) {
                labels.put(target, prefix + Integer.toUnsignedString(target));
            }
        });
        StringBuilder out = new StringBuilder();
        Integer next = first;
        for (Map.Entry<Integer, Instruction> entry : code.entrySet()) {
            int address = entry.getKey();
            if (next == null || next != address) {
                out.append(directive).append(Printer.word(address)).append('\n');
            }
            String label = labels.containsKey(address) ? labels.get(address) + ": " : "";
            out.append(label).append(" ".repeat(Math.max(0, 6 - label.length())));
            out.append(text(
                            entry.getValue(),
                            labels.get(address + entry.getValue().k())))
                    .append('\n');
            next = address + 1;
        }
        return out.toString();
    }

    static String text(Instruction instruction, @Nullable String target) {
        StringJoiner operands = new StringJoiner(",", " ", "").setEmptyValue("");
        for (int i = 0; i < instruction.op().operands().length(); i++) {
            char field = instruction.op().operands().charAt(i);
            int value = instruction.operand(field);
            operands.add(
                    switch (field) {
                        case '#' -> "#" + value;
                        case '@' -> target != null ? target : (value < 0 ? "" : "+") + value;
                        default -> "R" + value;
                    });
        }
        return instruction.op().mnemonic()
                + operands
                + (instruction.di() ? ", DI" : "")
                + (instruction.ei() ? ", EI" : "");
    }
}
