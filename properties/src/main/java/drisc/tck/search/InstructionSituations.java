package drisc.tck.search;

import static drisc.tck.search.Situations.bit;
import static drisc.tck.search.Situations.id;

import drisc.tck.generators.Arithmetic;
import drisc.tck.generators.Snippets;
import drisc.tck.rehearsal.StepFacts;
import drisc.tck.spi.AccessKind;
import drisc.tck.spi.AddressTrace;
import drisc.tck.spi.Instruction;
import drisc.tck.spi.Opcode;
import drisc.tck.spi.Registers;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Instructions, their operands and their neighbours. */
final class InstructionSituations {
    private static final int NO_WRITER = -1;
    private static final int FIRMWARE = -2;

    /** Instructions of one family are alike to most of a simulator. */
    private static final int[] FAMILIES = Stream.of(Opcode.values())
            .mapToInt(op -> (int) Stream.of(Opcode.ADDI, Opcode.LOAD, Opcode.IF_EQ, Opcode.IF_EQ0, Opcode.CLEAR)
                            .filter(first -> op.compareTo(first) >= 0)
                            .count()
                    + (op == Opcode.STORE || op == Opcode.STOREI
                            ? 10
                            : op.compareTo(Opcode.GOTO) >= 0
                                            && !(op.compareTo(Opcode.CLEAR) >= 0 && op.compareTo(Opcode.MOVE) <= 0)
                                    ? op.number()
                                    : 0))
            .toArray();

    private final StepFacts facts;
    private final Situations situations;
    private final int[] writer = new int[Registers.COUNT];
    private final int[] writtenAt = new int[Registers.COUNT];
    private final Map<Integer, int[]> jumps = new HashMap<>();
    private @Nullable Instruction previous;
    private int previousIc;
    private int previousFrom;
    private boolean previousWrapped;
    private int beforePrevious;
    private int straight;
    private int callDepth;
    private int lastRuns;
    private final Map<Integer, Integer> outcomes = new HashMap<>();
    private int previousTarget;
    private final int[] likeSteps = new int[2];

    InstructionSituations(StepFacts facts, Situations situations) {
        this.facts = facts;
        this.situations = situations;
        Arrays.fill(writer, NO_WRITER);
    }

    static int family(Opcode op) {
        return FAMILIES[id(op)];
    }

    /** {@code runs} is how often this word has been fetched. */
    void step(int runs) {
        Instruction i = facts.instruction;
        lastRuns = runs;
        int target =
                facts.access == null || !facts.mmu().isIo(facts.physical) ? 0 : 1 + Math.min(2, facts.access.offset());
        situations.streak(
                "like steps", likeSteps, facts.cause != null ? -1 : i == null ? -2 : 64 * target + family(i.op()), 3);
        if (i != null) {
            // A loop's later turns mostly repeat its first.
            if (runs < 4 || facts.taken != null || facts.cause != null || previous == null) {
                neighbours(i);
                operands(i);
                registers(i);
            }
            if (runs > 8 && Integer.bitCount(runs - 2) == 1) {
                hot(i, runs);
            }
            jump(i, runs);
            if (facts.access != null || facts.cause != null || facts.waitedFor != null) {
                int outcome = facts.cause != null
                        ? -1 - id(facts.cause)
                        : facts.access == null
                                ? facts.a + 64
                                : target + 4 * bit(facts.mmu().entry(facts.table, facts.logical) != null);
                Integer before = outcomes.put(facts.fetchedFrom, outcome);
                if (before == null ? runs > 1 : before != outcome) {
                    situations.count(
                            "an instruction has another outcome",
                            runs + 2,
                            5,
                            family(i.op()),
                            64 * (before == null ? 63 : Math.min(before, 8)) + Math.min(outcome, 8));
                }
            }
        }
        if (facts.taken != null || facts.cause != null) {
            int routine = facts.cause != null ? 59 : facts.pcbLinkage ? 58 : 60;
            read(routine, FIRMWARE, routine);
            Arrays.fill(writer, 61, 64, FIRMWARE);
            Arrays.fill(writtenAt, 61, 64, facts.number);
        }
        if (i == null && previous != null) {
            situations.meet(
                    Topic.NEIGHBOURS,
                    "before a fetch that fails",
                    family(previous.op()),
                    bit(facts.ic == previousIc + 1),
                    bit(facts.fetched),
                    0);
        }
        if (facts.taken != null && facts.cause == null) {
            boolean unreachable = facts.mmu().answer(facts.machine().table(), facts.nextIc, AccessKind.EXECUTE)
                    instanceof AddressTrace.Fault;
            situations.meet(
                    Topic.NEIGHBOURS,
                    "what an interrupt puts off",
                    i == null ? -1 : family(i.op()),
                    bit(unreachable),
                    bit(facts.nextIc == facts.ic + 1),
                    0);
        }
        beforePrevious = previous == null ? 0 : family(previous.op());
        previous = facts.taken == null && facts.cause == null ? i : null;
        previousIc = facts.ic;
        previousTarget = target;
        previousFrom = facts.fetchedFrom;
        previousWrapped = i != null && Arithmetic.overflows(i.op(), facts.a, facts.b);
    }

    /** What a compiler would look at in code that has run often. */
    private void hot(Instruction i, int runs) {
        int op = id(i.op());
        boolean constant = i.op().operands().contains("#");
        situations.count(
                "hot, with a constant",
                runs,
                7,
                op,
                constant
                        ? 4 * kind(i.k()) + bit(facts.a < 0) + 2 * bit(i.k() == -2048)
                        : Integer.signum(facts.a) + 4 * Integer.signum(facts.b));
        situations.count(
                "hot, with a flag",
                runs,
                6,
                constant && Math.abs(i.k()) < 2 ? 64 * (i.k() + 2) + op : family(i.op()),
                bit(i.di() || i.ei())
                        + 2 * bit(Snippets.writes(i) && i.c() == 0)
                        + 4 * bit(Snippets.writes(i) && i.c() == i.a()));
        if (previous != null) {
            situations.count(
                    "a hot pair", runs, 6, 64 * family(previous.op()) + family(i.op()), bit(shared(previous, i) != 0));
            situations.count(
                    "hot, at a page's start",
                    runs,
                    7,
                    bit(facts.ic == previousIc + 1 && facts.fetchedFrom != previousFrom + 1),
                    0);
        }
        situations.count("runs of an instruction", runs, 11, bit(facts.access != null), 0);
    }

    void stoppedAtTheLimit() {
        if (previous != null) {
            beforeTheNext("the limit between", previous);
            situations.count("the limit in hot code", lastRuns, 7, family(previous.op()), 0);
        }
    }

    private void neighbours(Instruction i) {
        int op = id(i.op());
        Instruction last = previous;
        if (last != null) {
            int before = id(last.op());
            int shared = shared(last, i);
            situations.meet(Topic.PAIRS, "pair", before, op);
            if (previousTarget != 0) {
                situations.meet(
                        Topic.NEIGHBOURS,
                        "after a unit",
                        family(last.op()),
                        shared == 0 ? -family(i.op()) : op,
                        shared,
                        0);
            }
            situations.meet(
                    Topic.NEIGHBOURS,
                    "families",
                    beforePrevious,
                    family(last.op()),
                    family(i.op()),
                    shared == 0 ? 0 : 1 + bit(facts.cause != null));
            int event = facts.cause != null ? 1 : facts.taken != null ? 2 : facts.nextIc < facts.ic ? 3 : 0;
            int flags = bit(last.di()) + 2 * bit(last.ei()) + 4 * bit(i.di()) + 8 * bit(i.ei());
            boolean pageBorder = (facts.ic ^ previousIc)
                            >>> facts.scenario.choices().geometry().pageBits()
                    != 0;
            situations.meet(
                    Topic.NEIGHBOURS,
                    "context",
                    family(last.op()),
                    family(i.op()),
                    bit(shared != 0),
                    pageBorder ? -1 : flags == 0 ? event : 16 + Integer.lowestOneBit(flags));
            if (shared != 0 && facts.ic == previousIc + 1) {
                situations.meet(Topic.NEIGHBOURS, "shared", before, op, shared, 0);
                if (previousWrapped || last.c() == 0) {
                    situations.meet(
                            Topic.NEIGHBOURS,
                            "an odd result",
                            previousWrapped ? before : family(last.op()),
                            previousWrapped && i.op().operands().endsWith("@") ? op : -family(i.op()),
                            bit(previousWrapped),
                            shared);
                }
                situations.meet(Topic.NEIGHBOURS, "shared, and then", before, op, event, bit(flags != 0 && event == 0));
            }
        }
        if (facts.taken != null) {
            beforeTheNext("an interrupt between", i);
            Instruction next = facts.scenario.code().get(facts.fetchedFrom + 1);
            situations.count(
                    "an interrupt in hot code",
                    lastRuns,
                    7,
                    family(i.op()),
                    next == null ? -1 : next.op().operands().endsWith("@") ? 0 : bit(next.op() == Opcode.DI) + 1);
        }
    }

    private void beforeTheNext(String family, Instruction i) {
        Instruction next = facts.scenario.code().get(facts.fetchedFrom + 1);
        if (next != null && facts.nextIc == facts.ic + 1) {
            boolean shares = shared(i, next) != 0;
            situations.meet(
                    Topic.NEIGHBOURS,
                    family,
                    shares ? id(i.op()) : family(i.op()),
                    shares ? id(next.op()) : family(next.op()),
                    bit(shares),
                    bit(next.op().operands().endsWith("@") && next.k() < 0));
        }
    }

    /** Which of the second's registers the first writes, and whether the two have the same sources, in either order. */
    private static int shared(Instruction first, Instruction second) {
        String fields = second.op().registers();
        int shared = 0;
        for (int place = 0; place < fields.length() && Snippets.writes(first); place++) {
            shared |= bit(second.operand(fields.charAt(place)) == first.c()) << place;
        }
        return first.a() == 0
                ? shared
                : shared
                        | 16 * bit(first.a() == second.a() && first.b() == second.b())
                        | 32 * bit(first.a() == second.b() && first.b() == second.a());
    }

    private void operands(Instruction i) {
        int op = id(i.op());
        int a = i.op().registers().startsWith("a") ? facts.a : facts.c;
        situations.meet(Topic.OPERANDS, "kinds", op, kind(a), kind(facts.b), bit(a == facts.b));
        if (lastRuns < 2) {
            situations.meet(
                    Topic.OPERANDS,
                    "registers",
                    op,
                    bit(i.a() == i.b()) + 2 * bit(i.a() == i.c()) + 4 * bit(i.b() == i.c()) + 8 * bit(i.c() == i.d()),
                    i.c() == 0 ? 0 : i.c() > 60 ? i.c() : 1,
                    bit(i.c() > 60 && facts.taken != null) + 2 * bit(facts.cause != null));
            situations.meet(Topic.OPERANDS, "spare bits", op, bit(facts.word != i.word()));
            situations.meet(Topic.OPERANDS, "a constant's end", op, bit(i.k() == -2048) + 2 * bit(i.k() == 2047));
            situations.width("first operand", a, family(i.op()));
            situations.width("second operand", facts.b, family(i.op()));
        }
    }

    /** Zero, one, the ends of the range, and otherwise the sign, the bytes and whether it is a power of two. */
    private static int kind(int number) {
        if ((number >= -1 && number <= 1) || number == Integer.MIN_VALUE || number == Integer.MAX_VALUE) {
            return number;
        }
        int magnitude = Math.abs(number);
        return Integer.signum(number)
                * (2
                        + bit(Integer.bitCount(magnitude) == 1)
                        + 2 * bit(magnitude >= 128)
                        + 2 * bit(magnitude >= 32768 && Integer.bitCount(magnitude) > 1)
                        + 2 * bit(magnitude >= 1 << 25 && Integer.bitCount(magnitude) > 1));
    }

    private void registers(Instruction i) {
        String fields = i.op().registers();
        for (int place = 0; place < fields.length(); place++) {
            read(i.operand(fields.charAt(place)), family(i.op()), place);
        }
        if (Snippets.writes(i)) {
            writer[i.c()] = facts.tested ? family(i.op()) : 100 + family(i.op());
            writtenAt[i.c()] = facts.number;
        }
    }

    private void read(int register, int reader, int field) {
        if (writer[register] != NO_WRITER) {
            situations.meet(
                    Topic.NEIGHBOURS,
                    "written, then used",
                    writer[register],
                    reader,
                    field,
                    Math.min(3, facts.number - writtenAt[register]) + 4 * bit(register == 0));
        }
    }

    private void jump(Instruction i, int runs) {
        boolean sequential = facts.nextIc == facts.ic + 1;
        straight = sequential ? straight + 1 : 0;
        if (Integer.bitCount(straight - 2) == 1) {
            situations.count("instructions in a row", straight, 10, 0, 0);
        }
        callDepth = Math.max(0, callDepth + bit(i.op() == Opcode.CALL) - bit(i.op() == Opcode.GOTO_R));
        if (facts.tested && (!sequential || i.op().operands().endsWith("@"))) {
            int[] last =
                    jumps.computeIfAbsent(facts.fetchedFrom, ic -> new int[] {facts.nextIc, 0, facts.word, facts.ic});
            if (last[0] != facts.nextIc) {
                situations.count(
                        "a jump changes its way",
                        last[1] + 3,
                        7,
                        family(i.op()),
                        bit(sequential) + 2 * bit(facts.word != last[2]) + 4 * bit(facts.ic != last[3]));
                last[1] = 0;
            }
            last[0] = facts.nextIc;
            last[2] = facts.word;
            last[3] = facts.ic;
            last[1]++;
            if (runs < 3) {
                situations.count("calls that have not returned", callDepth);
                situations.width("a jump's distance", facts.nextIc - facts.ic, family(i.op()));
                situations.width("a jump's target", facts.nextIc, family(i.op()));
            }
        }
    }
}
