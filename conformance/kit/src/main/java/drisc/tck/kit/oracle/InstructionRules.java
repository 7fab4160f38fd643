package drisc.tck.kit.oracle;

import static drisc.tck.rules.Rule.ABSENT_UNIT_TRAPS;
import static drisc.tck.rules.Rule.ADDS;
import static drisc.tck.rules.Rule.ANDS;
import static drisc.tck.rules.Rule.CALLS;
import static drisc.tck.rules.Rule.CALL_AT_ONCE;
import static drisc.tck.rules.Rule.CAPACITY_TRAPS;
import static drisc.tck.rules.Rule.CODE_IS_WORDS;
import static drisc.tck.rules.Rule.DIVIDES;
import static drisc.tck.rules.Rule.DIVISION_SIGNS;
import static drisc.tck.rules.Rule.EMPTY_WORD_TRAPS;
import static drisc.tck.rules.Rule.END_STOPS;
import static drisc.tck.rules.Rule.EXCEPTION_IS_PRECISE;
import static drisc.tck.rules.Rule.EXCEPTION_LINKAGE;
import static drisc.tck.rules.Rule.FAILED_MESSAGE_TRAPS;
import static drisc.tck.rules.Rule.FETCH_DECODES;
import static drisc.tck.rules.Rule.GOTO_LABEL;
import static drisc.tck.rules.Rule.GOTO_REGISTER;
import static drisc.tck.rules.Rule.IC_ADVANCES;
import static drisc.tck.rules.Rule.IF_EQUAL;
import static drisc.tck.rules.Rule.IF_NEGATIVE;
import static drisc.tck.rules.Rule.IF_ORDERED;
import static drisc.tck.rules.Rule.IF_POSITIVE;
import static drisc.tck.rules.Rule.IF_ZERO;
import static drisc.tck.rules.Rule.LINKAGE;
import static drisc.tck.rules.Rule.LOADS;
import static drisc.tck.rules.Rule.LOCAL_MEMORY;
import static drisc.tck.rules.Rule.MULTIPLIES;
import static drisc.tck.rules.Rule.ONLY_DESTINATION;
import static drisc.tck.rules.Rule.ORS;
import static drisc.tck.rules.Rule.R0_IS_ZERO;
import static drisc.tck.rules.Rule.RESET_REGISTERS;
import static drisc.tck.rules.Rule.RIGHTS_TRAP;
import static drisc.tck.rules.Rule.SHORT_FORMS;
import static drisc.tck.rules.Rule.SIGNED_COMPARISON;
import static drisc.tck.rules.Rule.SIGNED_CONSTANT;
import static drisc.tck.rules.Rule.STARTS_PROCESS;
import static drisc.tck.rules.Rule.STORES;
import static drisc.tck.rules.Rule.SUBTRACTS;
import static drisc.tck.rules.Rule.TAKES_REMAINDER;
import static drisc.tck.rules.Rule.TRANSLATES;
import static drisc.tck.rules.Rule.UNASSIGNED_OPCODE;
import static drisc.tck.rules.Rule.UNMAPPED_TRAPS;
import static drisc.tck.rules.Rule.UNWRITTEN_IS_ZERO;
import static drisc.tck.rules.Rule.WAIT_BAD_UNIT;
import static drisc.tck.rules.Rule.WAIT_FAILS;
import static drisc.tck.rules.Rule.WHOLE_MEMORY;
import static drisc.tck.rules.Rule.WRAPS;
import static drisc.tck.rules.Rule.ZERO_DIVISOR_TRAPS;
import static java.util.Objects.requireNonNull;

import drisc.tck.generators.Arithmetic;
import drisc.tck.machine.Mmu;
import drisc.tck.rules.Rule;
import drisc.tck.spi.AccessKind;
import drisc.tck.spi.Cause;
import drisc.tck.spi.Instruction;
import drisc.tck.spi.MachineScenario;
import drisc.tck.spi.MachineTrace;
import drisc.tck.spi.Opcode;
import drisc.tck.spi.Page;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Which rules decide what an instruction does: its result, its jump, its access or its exception. */
final class InstructionRules {
    private static final List<Facet> OUTCOME = List.of(Facet.RESULT, Facet.NEXT_IC, Facet.ACCESS);
    private static final List<Facet> LOADING = List.of(Facet.RESULT, Facet.ACCESS);
    private static final List<Facet> STORING = List.of(Facet.STORED, Facet.ACCESS);
    private static final List<Facet> COMPUTING = List.of(Facet.RESULT);
    private static final List<Facet> JUMPING = List.of(Facet.NEXT_IC);
    private static final List<Facet> CALLING = List.of(Facet.RESULT, Facet.NEXT_IC);

    private final MachineScenario scenario;
    private final Claims claims;
    private final Provenance provenance;
    private final UnitRules units;
    boolean wroteR0;
    private boolean switchedTable;
    private final Map<Integer, Integer> firstTableOfPage = new HashMap<>();

    InstructionRules(MachineScenario scenario, Claims claims, Provenance provenance, UnitRules units) {
        this.scenario = scenario;
        this.claims = claims;
        this.provenance = provenance;
        this.units = units;
    }

    /** Whether the instruction's field c is a destination. */
    static boolean writes(Instruction instruction) {
        Opcode op = instruction.op();
        return op.registers().contains("c") && op != Opcode.STORE && op != Opcode.STOREI;
    }

    void claim(StepFacts facts) {
        claims.add(ONLY_DESTINATION, Facet.BYSTANDER);
        if (facts.number == 1) {
            claims.add(RESET_REGISTERS, Facet.BYSTANDER);
        }
        if (facts.number == 1 && facts.ic != 0) {
            claims.add(IC_ADVANCES, List.of(Facet.TRAP, Facet.TRAP_LINK));
        }
        if (facts.faulted()) {
            claims.add(EXCEPTION_IS_PRECISE, List.of(Facet.BYSTANDER, Facet.ACCESS));
        } else {
            instruction(facts, requireNonNull(facts.instruction));
            fetch(facts, OUTCOME);
        }
        if (facts.cause != null) {
            exception(facts, facts.cause);
        }
    }

    private void fetch(StepFacts facts, List<Facet> facets) {
        Mmu mmu = facts.machine().bus().mmu();
        if (mmu.entry(facts.table, facts.ic) != null) {
            route(facts, facts.ic, facts.fetchedFrom, facets);
        }
        if (provenance.holdsData(facts.fetchedFrom)) {
            facets.forEach(facet -> claims.addAll(provenance.ofWord(facts.fetchedFrom), facet));
            claims.add(FETCH_DECODES, facets);
        }
    }

    private void instruction(StepFacts facts, Instruction instruction) {
        Opcode op = instruction.op();
        Rule own = ownRule(op);
        List<Facet> facets =
                switch (own) {
                    case LOADS -> LOADING;
                    case STORES -> STORING;
                    case CALLS -> CALLING;
                    case IC_ADVANCES, END_STOPS, STARTS_PROCESS -> JUMPING;
                    default -> own.group().equals("ALU") ? COMPUTING : JUMPING;
                };
        if (!facets.contains(Facet.NEXT_IC) || facts.number == 1) {
            claims.add(IC_ADVANCES, Facet.NEXT_IC);
        }
        if (facts.access != null && own == LOADS) {
            List<Rule> writers = provenance.ofWord(physical(facts, facts.access));
            LOADING.forEach(facet -> claims.addAll(writers, facet));
        }
        claims.add(own, facets);
        if (own == STARTS_PROCESS) {
            claims.add(own, Facet.BYSTANDER);
            switchedTable = true;
        }
        specialCases(facts, instruction, own, facets);
        if (facts.access != null) {
            access(facts, facts.access, facets);
        }
    }

    private void specialCases(StepFacts facts, Instruction instruction, Rule own, List<Facet> facets) {
        Opcode op = instruction.op();
        if (op.operands().contains("#") && instruction.k() < 0) {
            claims.add(SIGNED_CONSTANT, facets);
        }
        if (Arithmetic.divides(op) && (facts.a < 0 || facts.b < 0)) {
            claims.add(DIVISION_SIGNS, facets);
        }
        boolean stepsOver = (op == Opcode.INC && facts.c == Integer.MAX_VALUE)
                || (op == Opcode.DEC && facts.c == Integer.MIN_VALUE);
        if (stepsOver || Arithmetic.overflows(op, facts.a, facts.b)) {
            claims.add(WRAPS, facets);
        }
        if (own == IF_ORDERED && (facts.a < 0 || facts.b < 0)) {
            claims.add(SIGNED_COMPARISON, facets);
        }
        if (own == CALLS && instruction.a() == instruction.c()) {
            claims.add(CALL_AT_ONCE, facets);
        }
        boolean writes = writes(instruction);
        if (wroteR0
                && op.registers()
                        .chars()
                        .anyMatch(field -> instruction.operand((char) field) == 0 && !(writes && field >= 'c'))) {
            claims.add(R0_IS_ZERO, facets);
        }
        wroteR0 |= writes && (instruction.c() == 0 || (op == Opcode.WAITINT && instruction.d() == 0));
    }

    private void access(StepFacts facts, MachineTrace.Access access, List<Facet> facets) {
        int physical = physical(facts, access);
        route(facts, facts.logical, physical, facets);
        if (access.kind() == AccessKind.READ && !provenance.holdsData(physical) && units.isPlain(access)) {
            claims.add(scenario.code().containsKey(physical) ? CODE_IS_WORDS : UNWRITTEN_IS_ZERO, facets);
        }
        List<Rule> ofUnit = units.access(facts, access, physical);
        facets.forEach(facet -> claims.addAll(ofUnit, facet));
    }

    /** The rules that bring a logical address to its word. */
    private void route(StepFacts facts, int logical, int physical, List<Facet> facets) {
        Mmu mmu = facts.machine().bus().mmu();
        Page entry = mmu.entry(facts.table, logical);
        if (entry != null && !(entry.read() && entry.write() && entry.execute())) {
            claims.add(RIGHTS_TRAP, facets);
        }
        if (mmu.isIo(physical) && mmu.offset(physical) == units.capacity(mmu.module(physical)) - 1) {
            claims.add(CAPACITY_TRAPS, facets);
        }
        if (!mmu.isIo(physical)
                && Integer.compareUnsigned(
                                physical - scenario.choices().geometry().mainBase(), Scope.NEAR)
                        >= 0) {
            claims.add(WHOLE_MEMORY, facets);
        } else if (entry == null && scenario.choices().geometry().mainWords() <= Scope.NEAR) {
            claims.add(WHOLE_MEMORY, facets.get(0));
        }
        if (entry != null) {
            claims.add(TRANSLATES, facets);
        }
        if (mmu.isIo(physical)) {
            claims.add(LOCAL_MEMORY, facets);
        }
        // A page that another table has translated before may come out wrong because that translation was kept.
        int page = logical >>> scenario.choices().geometry().pageBits();
        boolean seenUnderAnother = firstTableOfPage.computeIfAbsent(page, key -> facts.table) != facts.table;
        if (seenUnderAnother) {
            claims.add(TRANSLATES, facets);
        } else if (switchedTable && !scenario.pages().isEmpty()) {
            claims.add(STARTS_PROCESS, facets);
        }
    }

    private void exception(StepFacts facts, Cause cause) {
        Rule rule =
                switch (cause) {
                    case ILLEGAL_INSTRUCTION -> facts.word == 0 ? EMPTY_WORD_TRAPS : UNASSIGNED_OPCODE;
                    case ZERO_DIVISOR -> ZERO_DIVISOR_TRAPS;
                    case UNMAPPED_PAGE -> UNMAPPED_TRAPS;
                    case NO_READ_RIGHT, NO_WRITE_RIGHT, NO_EXECUTE_RIGHT -> RIGHTS_TRAP;
                    case ABSENT_UNIT -> ABSENT_UNIT_TRAPS;
                    case PAST_CAPACITY -> CAPACITY_TRAPS;
                    case BAD_UNIT_NUMBER -> WAIT_BAD_UNIT;
                    case TRANSFER_FAILED -> facts.tested ? FAILED_MESSAGE_TRAPS : WAIT_FAILS;
                };
        if (switchedTable) {
            claims.add(STARTS_PROCESS, Facet.TRAP);
        }
        if (facts.tested) {
            claims.addAll(claims.of(Facet.NEXT_IC), Facet.TRAP_LINK);
        }
        claims.add(EXCEPTION_LINKAGE, Facet.TRAP);
        claims.add(rule, List.of(Facet.TRAP, Facet.TRAP_LINK));
        if (facts.fetched && !provenance.ofWord(facts.fetchedFrom).isEmpty()) {
            claims.addAll(provenance.ofWord(facts.fetchedFrom), Facet.TRAP);
            claims.add(FETCH_DECODES, Facet.TRAP);
        }
        if (!facts.tested) {
            claims.add(EXCEPTION_LINKAGE, Facet.TRAP_LINK);
        } else if (cause != Cause.TRANSFER_FAILED) {
            claims.add(LINKAGE, List.of(Facet.TRAP, Facet.TRAP_LINK));
        }
        if (rule == WAIT_FAILS) {
            claims.add(rule, Facet.BYSTANDER);
        }
        provenance.mightWrite(List.of(facts.tested ? LINKAGE : EXCEPTION_IS_PRECISE));
    }

    private static int physical(StepFacts facts, MachineTrace.Access access) {
        return facts.machine().bus().mmu().physical(access.module(), access.offset());
    }

    private static Rule ownRule(Opcode op) {
        return switch (op) {
            case ADD, ADDI -> ADDS;
            case SUB, SUBI -> SUBTRACTS;
            case MUL, MULI -> MULTIPLIES;
            case DIV, DIVI -> DIVIDES;
            case MOD, MODI -> TAKES_REMAINDER;
            case AND, ANDI -> ANDS;
            case OR, ORI -> ORS;
            case CLEAR, INC, DEC, MOVE -> SHORT_FORMS;
            case LOAD, LOADI -> LOADS;
            case STORE, STOREI -> STORES;
            case IF_EQ, IF_NE -> IF_EQUAL;
            case IF_LT, IF_LE, IF_GT, IF_GE -> IF_ORDERED;
            case IF_EQ0, IF_NE0 -> IF_ZERO;
            case IF_LT0, IF_LE0 -> IF_NEGATIVE;
            case IF_GT0, IF_GE0 -> IF_POSITIVE;
            case GOTO -> GOTO_LABEL;
            case GOTO_R -> GOTO_REGISTER;
            case CALL -> CALLS;
            case END -> END_STOPS;
            case START_PROCESS -> STARTS_PROCESS;
            case NOP, DI, EI, MASKINT, WAITINT -> IC_ADVANCES;
        };
    }
}
