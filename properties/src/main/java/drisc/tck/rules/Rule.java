package drisc.tck.rules;

import drisc.tck.assembler.names.Names;
import drisc.tck.spi.Feature;
import drisc.tck.spi.Observation;
import drisc.tck.spi.Opcode;
import drisc.tck.spi.PortKind;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The rules, each named by its id and a reminder. All else about a rule comes from its row in docs/spec.md. */
public enum Rule {
    CPU_1_IC_ADVANCES,
    CPU_2_END_STOPS,
    CPU_3_ONLY_DESTINATION,
    CPU_4_R0_IS_ZERO,
    CPU_5_RESET_REGISTERS,
    CPU_6_STEP_LIMIT,

    ALU_1_ADDS,
    ALU_2_SUBTRACTS,
    ALU_3_MULTIPLIES,
    ALU_4_DIVIDES,
    ALU_5_TAKES_REMAINDER,
    ALU_6_ANDS,
    ALU_7_ORS,
    ALU_8_SHORT_FORMS,
    ALU_9_SIGNED_CONSTANT,
    ALU_10_WRAPS,
    ALU_11_DIVISION_SIGNS,

    MEM_1_LOADS,
    MEM_2_STORES,
    MEM_3_UNWRITTEN_IS_ZERO,
    MEM_4_ONE_ACCESS,

    JUMP_1_IF_EQUAL,
    JUMP_2_IF_ORDERED,
    JUMP_3_IF_ZERO,
    JUMP_4_IF_NEGATIVE,
    JUMP_5_IF_POSITIVE,
    JUMP_6_SIGNED_COMPARISON,
    JUMP_7_GOTO_LABEL,
    JUMP_8_GOTO_REGISTER,
    JUMP_9_CALLS,
    JUMP_10_CALL_AT_ONCE,

    ENC_1_CODE_IS_WORDS,
    ENC_2_FETCH_DECODES,
    ENC_3_UNASSIGNED_OPCODE,

    ADDR_1_ADDRESS_FIELDS,
    ADDR_2_IO_OR_MAIN,
    ADDR_3_DEFAULT_TABLE,
    ADDR_4_PAGE_ENTRY,
    ADDR_5_TABLES_APART,
    ADDR_6_UNMAPPED_FAULT,
    ADDR_7_RIGHTS_FAULT,
    ADDR_8_ABSENT_FAULT,
    ADDR_9_CAPACITY_FAULT,
    ADDR_10_FAULT_ORDER,

    MMU_1_TRANSLATES,
    MMU_2_LOCAL_MEMORY,
    MMU_3_WHOLE_MEMORY,
    MMU_4_STARTS_PROCESS,

    EXC_1_EXCEPTION_LINKAGE,
    EXC_2_EXCEPTION_IS_PRECISE,
    EXC_3_EXCEPTION_KEEPS_ENABLE,
    EXC_4_EXCEPTION_MAKES_NO_TEST,
    EXC_5_ZERO_DIVISOR_TRAPS,
    EXC_6_EMPTY_WORD_TRAPS,
    EXC_7_UNMAPPED_TRAPS,
    EXC_8_RIGHTS_TRAP,
    EXC_9_ABSENT_UNIT_TRAPS,
    EXC_10_CAPACITY_TRAPS,
    EXC_11_FAILED_MESSAGE_TRAPS,
    EXC_12_FAILED_MESSAGE_LINKAGE,

    INT_1_ACCEPTS,
    INT_2_ONLY_RAISED,
    INT_3_COPIES_MESSAGE,
    INT_4_SAVES_RETURN,
    INT_5_ENTERS_ROUTINE,
    INT_6_FIRMWARE_KEEPS_ENABLE,
    INT_7_ONE_PER_TEST,
    INT_8_SELECTS,
    INT_9_MESSAGES_IN_ORDER,
    INT_10_END_MAKES_NO_TEST,
    INT_11_LINKAGE,
    INT_12_RESET_ENABLED,
    INT_13_TRANSPARENT,
    INT_14_PCB_CHECKS,

    DI_1_DISABLES,
    DI_2_FLAG_DISABLES,
    DI_3_HELD_WHILE_DISABLED,
    DI_4_DOES_NOT_NEST,
    DI_5_BOTH_FLAGS,

    EI_1_ENABLES,
    EI_2_TIMING,
    EI_3_FLAG_ENABLES,
    EI_4_WHILE_ENABLED,

    MASK_1_BLOCKS,
    MASK_2_ADMITS,
    MASK_3_HELD_WHILE_MASKED,
    MASK_4_AT_ONCE,
    MASK_5_ENABLE_KEEPS_MASK,
    MASK_6_KEEPS_ENABLE,

    WAIT_1_WAITS,
    WAIT_2_RECEIVES,
    WAIT_3_HOLDS_OTHERS,
    WAIT_4_RESTORES_MASK,
    WAIT_5_MAKES_TEST,
    WAIT_6_WHILE_DISABLED,
    WAIT_7_KEEPS_ENABLE,
    WAIT_8_IGNORES_EVENT,
    WAIT_9_SAME_REGISTER,
    WAIT_10_BAD_UNIT,
    WAIT_11_FAILS,
    WAIT_12_WHILE_MASKED,

    CMD_1_EVEN_COMMAND,
    CMD_2_ODD_COMMAND,
    CMD_3_FICTITIOUS_WORD,
    CMD_4_COMMAND_PLAIN_WORDS,
    CMD_5_WORD_ZERO_READS_ZERO,

    QUEUE_1_ORDER,
    QUEUE_2_SIGNALS,
    QUEUE_3_FULL,
    QUEUE_4_EMPTY,
    QUEUE_5_WORDS,
    QUEUE_6_ARMING,
    QUEUE_7_DROPS_NEWCOMER,

    DMA_1_READS,
    DMA_2_WRITES,
    DMA_3_EXACT_BLOCK,
    DMA_4_SIGNALS,
    DMA_5_PROGRESSES,
    DMA_6_BESIDE,
    DMA_7_RACES,
    DMA_8_PHYSICAL,
    DMA_9_LOGICAL,
    DMA_10_REFUSES,
    DMA_11_BUSY,
    DMA_12_COMMAND_WORD,

    FW_1_ACKNOWLEDGES,
    FW_2_WAITS,
    FW_3_FIRST_WORD,
    FW_4_SECOND_WORD,
    FW_5_FAILS,
    FW_6_WAIT_MASKS,
    FW_7_WAIT_WAITS,
    FW_8_WAIT_RECEIVES,
    FW_9_WAIT_FAILS,
    FW_10_LOW_BITS,

    UNINT_1_RAISES_INT,
    UNINT_2_ANDS_MASK,
    UNINT_3_OBEYS_ENABLE,
    UNINT_4_ACKS_ONE,
    UNINT_5_ACKS_NONE,
    UNINT_6_SELECTS,

    ARB_1_ONE_AT_A_TIME,
    ARB_2_LOSES_NONE,
    ARB_3_REPEATS_NONE,
    ARB_4_KEEPS_ORDER,
    ARB_5_NEVER_IDLE,
    ARB_6_READS_LAST_WRITE,
    ARB_7_SETTLES_CONFLICTS;

    /** Every run of a program exercises these, so that says nothing of a failure. */
    public static final Set<Rule> OF_EVERY_RUN =
            Set.of(CPU_1_IC_ADVANCES, CPU_2_END_STOPS, CPU_3_ONLY_DESTINATION, CPU_5_RESET_REGISTERS, CPU_6_STEP_LIMIT);

    private final String group = name().substring(0, name().indexOf('_'));
    private final String id =
            name().substring(0, name().indexOf('_', group.length() + 1)).replace('_', '-');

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

    /** The rule that says what the instruction does. */
    public static Rule about(Opcode op) {
        return switch (op) {
            case ADD, ADDI -> ALU_1_ADDS;
            case SUB, SUBI -> ALU_2_SUBTRACTS;
            case MUL, MULI -> ALU_3_MULTIPLIES;
            case DIV, DIVI -> ALU_4_DIVIDES;
            case MOD, MODI -> ALU_5_TAKES_REMAINDER;
            case AND, ANDI -> ALU_6_ANDS;
            case OR, ORI -> ALU_7_ORS;
            case CLEAR, INC, DEC, MOVE -> ALU_8_SHORT_FORMS;
            case LOAD, LOADI -> MEM_1_LOADS;
            case STORE, STOREI -> MEM_2_STORES;
            case IF_EQ, IF_NE -> JUMP_1_IF_EQUAL;
            case IF_LT, IF_LE, IF_GT, IF_GE -> JUMP_2_IF_ORDERED;
            case IF_EQ0, IF_NE0 -> JUMP_3_IF_ZERO;
            case IF_LT0, IF_LE0 -> JUMP_4_IF_NEGATIVE;
            case IF_GT0, IF_GE0 -> JUMP_5_IF_POSITIVE;
            case GOTO -> JUMP_7_GOTO_LABEL;
            case GOTO_R -> JUMP_8_GOTO_REGISTER;
            case CALL -> JUMP_9_CALLS;
            case NOP -> CPU_3_ONLY_DESTINATION;
            case END -> CPU_2_END_STOPS;
            case DI -> DI_1_DISABLES;
            case EI -> EI_1_ENABLES;
            case MASKINT -> MASK_1_BLOCKS;
            case WAITINT -> WAIT_2_RECEIVES;
            case START_PROCESS -> MMU_4_STARTS_PROCESS;
        };
    }

    public String id() {
        return id;
    }

    /** The id's letters, such as MASK. */
    public String group() {
        return group;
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

    /** Those that its own row names. */
    public Set<Feature> ownFeatures() {
        return SpecTables.row(id).features();
    }

    public Set<Opcode> instructions() {
        return SpecTables.row(id).instructions();
    }

    /** One rule of each set must be seen to work before this one can pass. */
    public List<Set<Rule>> presupposes() {
        List<Set<Rule>> all = new ArrayList<>(SpecTables.row(id).presupposes());
        if (port() == PortKind.MACHINE && this != CPU_1_IC_ADVANCES) {
            all.add(Set.of(CPU_1_IC_ADVANCES));
        }
        return all;
    }

    /** Whether this rule presupposes the other, directly or through others. */
    public boolean restsOn(Rule other) {
        return presupposes().stream().flatMap(Set::stream).anyMatch(rule -> rule == other || rule.restsOn(other));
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
