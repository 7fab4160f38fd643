package drisc.tck.mutation.catalogue;

import static java.util.stream.Collectors.joining;

import drisc.tck.assembler.names.Names;
import drisc.tck.drivers.Driver;
import drisc.tck.drivers.Outcome;
import drisc.tck.rules.Features;
import drisc.tck.rules.Rule;
import drisc.tck.spi.Feature;
import drisc.tck.spi.Opcode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** Instructions and features that a simulator leaves out. */
public record Omission(Set<Opcode> instructions, Set<Feature> features) {
    /** What the simulator does when a scenario needs what it lacks. */
    public enum Manner {
        /** It says so beforehand, and throws if it is asked all the same. */
        DECLARED,
        NO_OP,
        ERROR,
        EXIT,
        HANG
    }

    /** Each instruction but NOP, whose absence cannot show, and each feature. */
    public static List<Omission> single() {
        return Stream.concat(
                        Stream.of(Opcode.values())
                                .filter(op -> op != Opcode.NOP)
                                .map(op -> new Omission(Set.of(op), Set.of())),
                        Stream.of(Feature.values()).map(feature -> new Omission(Set.of(), Set.of(feature))))
                .toList();
    }

    /** Whether the specification lists any of it among what the rule needs. */
    public boolean concerns(Rule rule) {
        return !Collections.disjoint(rule.instructions(), instructions)
                || !Collections.disjoint(rule.ownFeatures(), features);
    }

    /** Whether the rule may fail for it. A feature's rules may lean on another's, as the disk with an MMU does on the plain one. */
    public boolean explains(Rule rule) {
        return concerns(rule)
                || !Collections.disjoint(rule.features(), features)
                || features.stream()
                        .flatMap(feature -> Features.rulesOf(feature).stream())
                        .anyMatch(own -> own.group().equals(rule.group()));
    }

    /** An exit or a hang is played by an exception, which the driver reports as the real thing without its cost. */
    public Driver driver(Manner manner) {
        UnaryOperator<String> action =
                silent -> manner == Manner.NO_OP ? silent : "throw new UnsupportedOperationException(\"to do\");";
        List<Replacement> patch = new ArrayList<>();
        Set<Opcode> unwritten = new TreeSet<>(instructions);
        for (Feature feature : new TreeSet<>(features)) {
            patch.addAll(without(feature, action));
            unwritten.addAll(
                    switch (feature) {
                        case INTERRUPTS -> List.of(Opcode.DI, Opcode.EI, Opcode.MASKINT);
                        case WAITINT -> List.of(Opcode.WAITINT);
                        case MMU -> List.of(Opcode.START_PROCESS);
                        default -> List.<Opcode>of();
                    });
        }
        for (Opcode op : unwritten) {
            patch.add(
                    after(
                            "Machine.java",
                            "Instruction instruction = interpreter.fetch();",
                            "instruction.op() == Opcode." + op,
                            action.apply(
                                    "instruction = Instruction.of(Opcode.NOP).withFlags(instruction.di(), instruction.ei());")));
        }
        if (manner == Manner.DECLARED) {
            String declared = Stream.of(Feature.values())
                    .filter(feature -> !features.contains(feature))
                    .map(feature -> ", Feature." + feature)
                    .collect(joining());
            patch.add(new Replacement(
                    Declarations.FILE,
                    ", Feature.values())",
                    declared + ").withMissingOpcodes(Set.of("
                            + instructions.stream().map(op -> "Opcode." + op).collect(joining(", ")) + "))"));
        }
        Variant variant = new Variant(toString(), Kind.LEGAL, List.of(), "", patch, Catalogue.EXAMPLE);
        return manner == Manner.EXIT || manner == Manner.HANG
                ? new StoppingDriver(
                        variant.driver(), manner == Manner.EXIT ? Outcome.Severity.CRASHED : Outcome.Severity.HUNG)
                : variant.driver();
    }

    private static List<Replacement> without(Feature feature, UnaryOperator<String> action) {
        Function<String, List<Replacement>> unit = condition -> List.of(
                after("Machine.java", "for (Unit unit : scenario.units()) {", condition, action.apply("continue;")));
        return switch (feature) {
            case INTERRUPTS ->
                List.of(after(
                        "Interrupts.java", "private void firmwarePhase(int unit) {", "true", action.apply("return;")));
            case WAITINT ->
                List.of(after(
                        "Microprogram.java",
                        "private Signals maskOtherUnits() {",
                        "true",
                        action.apply("return go(Label.CH0, NONE);")));
            case EXCEPTIONS ->
                List.of(after(
                        "Cpu.java", "void enterExceptionHandler(Trap trap) {", "true", action.apply("ic++; return;")));
            case MMU ->
                List.of(
                        new Replacement(
                                "Machine.java",
                                "Mmu mmu = new Mmu(layout, scenario.pages(), scenario.units());",
                                "Mmu mmu = new Mmu(layout, List.of(), List.of()); if (!scenario.pages().isEmpty()) { "
                                        + action.apply("") + " }"),
                        after(
                                "Interpreter.java",
                                "private int load(int address) throws Trap {",
                                "address >>> 16 != 0",
                                action.apply("address &= 0xFFFF;")),
                        after(
                                "Interpreter.java",
                                "private void store(int address, int value) throws Trap {",
                                "address >>> 16 != 0",
                                action.apply("address &= 0xFFFF;")));
            case ENCODING ->
                List.of(
                        new Replacement(
                                "Memory.java",
                                "scenario.code().forEach((physical, instruction) -> words.put(physical, instruction.word()));",
                                "code = scenario.code(); } private final Map<Integer, Instruction> code; int fetch(int physical) {"
                                        + " if (words.containsKey(physical)) { " + action.apply("")
                                        + " } return code.containsKey(physical) ? code.get(physical).word() : 0;"),
                        after(
                                "Memory.java",
                                "int read(int physical) {",
                                "code.containsKey(physical)",
                                action.apply("")),
                        new Replacement(
                                "Bus.java",
                                "int fetch(int physical) { return memory.read(physical);",
                                "int fetch(int physical) { return memory.fetch(physical);"));
            case TRANSFER_FAILURES ->
                List.of(after(
                        "Message.java",
                        "void checkArrived() throws Trap {",
                        "failingWord != 0",
                        action.apply("return;")));
            case COMMAND_UNIT -> unit.apply("unit instanceof Unit.Command");
            case QUEUE_UNIT -> unit.apply("unit instanceof Unit.Queue");
            case DISK -> unit.apply("unit instanceof Unit.Disk it && it.table().isEmpty()");
            case DISK_MMU -> unit.apply("unit instanceof Unit.Disk it && it.table().isPresent()");
        };
    }

    private static Replacement after(String file, String anchor, String condition, String action) {
        return new Replacement(file, anchor, anchor + " if (" + condition + ") { " + action + " }");
    }

    @Override
    public String toString() {
        return Stream.<Enum<?>>concat(
                        instructions.stream().sorted(), features.stream().sorted())
                .map(Names::of)
                .collect(joining(" ", "without ", ""));
    }
}
