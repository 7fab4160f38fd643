package drisc.tck.rules;

import drisc.tck.assembler.names.Names;
import drisc.tck.spi.Feature;
import drisc.tck.spi.Observation;
import drisc.tck.spi.PortKind;
import java.util.EnumSet;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The rules by name. All else about a rule comes from its row in docs/spec.md. */
public enum Rule {
    IC_ADVANCES("CPU-1"),
    END_STOPS("CPU-2"),
    ONLY_DESTINATION("CPU-3"),
    R0_IS_ZERO("CPU-4"),
    RESET_REGISTERS("CPU-5"),
    STEP_LIMIT("CPU-6"),

    ADDS("ALU-1"),
    SUBTRACTS("ALU-2"),
    MULTIPLIES("ALU-3"),
    DIVIDES("ALU-4"),
    TAKES_REMAINDER("ALU-5"),
    ANDS("ALU-6"),
    ORS("ALU-7"),
    SHORT_FORMS("ALU-8"),
    SIGNED_CONSTANT("ALU-9"),
    WRAPS("ALU-10"),
    DIVISION_SIGNS("ALU-11"),

    LOADS("MEM-1"),
    STORES("MEM-2"),
    UNWRITTEN_IS_ZERO("MEM-3"),

    IF_EQUAL("JUMP-1"),
    IF_ORDERED("JUMP-2"),
    IF_ZERO("JUMP-3"),
    IF_NEGATIVE("JUMP-4"),
    IF_POSITIVE("JUMP-5"),
    SIGNED_COMPARISON("JUMP-6"),
    GOTO_LABEL("JUMP-7"),
    GOTO_REGISTER("JUMP-8"),
    CALLS("JUMP-9"),
    CALL_AT_ONCE("JUMP-10"),

    CODE_IS_WORDS("ENC-1"),
    FETCH_DECODES("ENC-2"),
    UNASSIGNED_OPCODE("ENC-3"),

    ADDRESS_FIELDS("ADDR-1"),
    IO_OR_MAIN("ADDR-2"),
    DEFAULT_TABLE("ADDR-3"),
    PAGE_ENTRY("ADDR-4"),
    TABLES_APART("ADDR-5"),
    UNMAPPED_FAULT("ADDR-6"),
    RIGHTS_FAULT("ADDR-7"),
    ABSENT_FAULT("ADDR-8"),
    CAPACITY_FAULT("ADDR-9"),
    FAULT_ORDER("ADDR-10"),

    TRANSLATES("MMU-1"),
    LOCAL_MEMORY("MMU-2"),
    WHOLE_MEMORY("MMU-3"),
    STARTS_PROCESS("MMU-4"),

    EXCEPTION_LINKAGE("EXC-1"),
    EXCEPTION_IS_PRECISE("EXC-2"),
    EXCEPTION_KEEPS_ENABLE("EXC-3"),
    EXCEPTION_MAKES_NO_TEST("EXC-4"),
    ZERO_DIVISOR_TRAPS("EXC-5"),
    EMPTY_WORD_TRAPS("EXC-6"),
    UNMAPPED_TRAPS("EXC-7"),
    RIGHTS_TRAP("EXC-8"),
    ABSENT_UNIT_TRAPS("EXC-9"),
    CAPACITY_TRAPS("EXC-10"),
    FAILED_MESSAGE_TRAPS("EXC-11"),

    ACCEPTS("INT-1"),
    ONLY_RAISED("INT-2"),
    COPIES_MESSAGE("INT-3"),
    SAVES_RETURN("INT-4"),
    ENTERS_ROUTINE("INT-5"),
    FIRMWARE_KEEPS_ENABLE("INT-6"),
    ONE_PER_TEST("INT-7"),
    SELECTS("INT-8"),
    MESSAGES_IN_ORDER("INT-9"),
    END_MAKES_NO_TEST("INT-10"),
    LINKAGE("INT-11"),
    RESET_ENABLED("INT-12"),
    TRANSPARENT("INT-13"),

    DI_DISABLES("DI-1"),
    DI_FLAG_DISABLES("DI-2"),
    HELD_WHILE_DISABLED("DI-3"),
    DI_DOES_NOT_NEST("DI-4"),
    BOTH_FLAGS("DI-5"),

    EI_ENABLES("EI-1"),
    EI_TIMING("EI-2"),
    EI_FLAG_ENABLES("EI-3"),
    EI_WHILE_ENABLED("EI-4"),

    MASK_BLOCKS("MASK-1"),
    MASK_ADMITS("MASK-2"),
    HELD_WHILE_MASKED("MASK-3"),
    MASK_AT_ONCE("MASK-4"),
    ENABLE_KEEPS_MASK("MASK-5"),
    MASK_KEEPS_ENABLE("MASK-6"),

    WAITS("WAIT-1"),
    WAIT_RECEIVES("WAIT-2"),
    WAIT_HOLDS_OTHERS("WAIT-3"),
    WAIT_RESTORES_MASK("WAIT-4"),
    WAIT_MAKES_TEST("WAIT-5"),
    WAIT_WHILE_BLOCKED("WAIT-6"),
    WAIT_KEEPS_ENABLE("WAIT-7"),
    WAIT_IGNORES_EVENT("WAIT-8"),
    WAIT_SAME_REGISTER("WAIT-9"),
    WAIT_BAD_UNIT("WAIT-10"),
    WAIT_FAILS("WAIT-11"),

    EVEN_COMMAND("CMD-1"),
    ODD_COMMAND("CMD-2"),
    FICTITIOUS_WORD("CMD-3"),
    COMMAND_PLAIN_WORDS("CMD-4"),

    QUEUE_ORDER("QUEUE-1"),
    QUEUE_SIGNALS("QUEUE-2"),
    QUEUE_FULL("QUEUE-3"),
    QUEUE_EMPTY("QUEUE-4"),

    DISK_READS("DMA-1"),
    DISK_WRITES("DMA-2"),
    EXACT_BLOCK("DMA-3"),
    DISK_SIGNALS("DMA-4"),
    DMA_PROGRESSES("DMA-5"),
    DMA_BESIDE("DMA-6"),
    DMA_RACES("DMA-7"),
    DISK_PHYSICAL("DMA-8"),
    DISK_LOGICAL("DMA-9"),
    DISK_REFUSES("DMA-10"),
    DISK_BUSY("DMA-11"),

    FW_ACKNOWLEDGES("FW-1"),
    FW_WAITS("FW-2"),
    FW_FIRST_WORD("FW-3"),
    FW_SECOND_WORD("FW-4"),
    FW_FAILS("FW-5"),
    FW_WAIT_MASKS("FW-6"),
    FW_WAIT_WAITS("FW-7"),
    FW_WAIT_RECEIVES("FW-8"),
    FW_WAIT_FAILS("FW-9"),

    RAISES_INT("UNINT-1"),
    ANDS_MASK("UNINT-2"),
    OBEYS_ENABLE("UNINT-3"),
    ACKS_ONE("UNINT-4"),
    ACKS_NONE("UNINT-5"),
    UNINT_SELECTS("UNINT-6"),

    ONE_AT_A_TIME("ARB-1"),
    LOSES_NONE("ARB-2"),
    REPEATS_NONE("ARB-3"),
    KEEPS_ORDER("ARB-4"),
    NEVER_IDLE("ARB-5"),
    READS_LAST_WRITE("ARB-6"),
    SETTLES_CONFLICTS("ARB-7");

    private final String id;

    Rule(String id) {
        this.id = id;
    }

    public static Optional<Rule> byId(String id) {
        return Stream.of(values()).filter(rule -> rule.id.equalsIgnoreCase(id)).findFirst();
    }

    /** The rules that a pattern such as MASK-* or a group's name matches; one that matches none is refused. */
    public static Set<Rule> matching(String glob) {
        String regex =
                Pattern.quote(glob.strip()).replaceAll("\\*+", "\\\\E.*\\\\Q").replace("?", "\\E.\\Q");
        Pattern pattern = Pattern.compile(regex, Pattern.CASE_INSENSITIVE);
        Set<Rule> matched = EnumSet.allOf(Rule.class);
        matched.removeIf(
                rule -> !pattern.matcher(rule.id).matches() && !rule.group().equalsIgnoreCase(glob.strip()));
        if (matched.isEmpty()) {
            Stream<String> known = Stream.of(values()).map(rule -> glob.contains("*") ? rule.group() + "-*" : rule.id);
            throw new IllegalArgumentException(Names.unknown("rule", glob, known.toList()));
        }
        return matched;
    }

    public String id() {
        return id;
    }

    /** The id's letters, such as MASK. */
    public String group() {
        return id.substring(0, id.indexOf('-'));
    }

    public String groupTitle() {
        return SpecTables.row(id).groupTitle();
    }

    public String statement() {
        return SpecTables.row(id).statement();
    }

    public Basis basis() {
        return SpecTables.row(id).basis();
    }

    /** The basis in full: with the notes' section, or the reason for the decision. */
    public String source() {
        return SpecTables.row(id).source();
    }

    /** The features without which the rule is not checked, and those that they build on. */
    public Set<Feature> features() {
        return port() == PortKind.MACHINE
                ? Features.withFoundations(SpecTables.row(id).features())
                : SpecTables.row(id).features();
    }

    public Set<Observation> observations() {
        return SpecTables.row(id).observations();
    }

    public PortKind port() {
        return switch (group()) {
            case "ADDR" -> PortKind.ADDRESS;
            case "FW" -> PortKind.FIRMWARE;
            case "UNINT" -> PortKind.UNINT;
            case "ARB" -> PortKind.ARBITER;
            default -> PortKind.MACHINE;
        };
    }
}
