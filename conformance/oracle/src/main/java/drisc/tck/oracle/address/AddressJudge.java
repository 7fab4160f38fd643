package drisc.tck.oracle.address;

import static drisc.tck.rules.Rule.ADDR_10_FAULT_ORDER;
import static drisc.tck.rules.Rule.ADDR_1_ADDRESS_FIELDS;
import static drisc.tck.rules.Rule.ADDR_2_IO_OR_MAIN;
import static drisc.tck.rules.Rule.ADDR_3_DEFAULT_TABLE;
import static drisc.tck.rules.Rule.ADDR_4_PAGE_ENTRY;
import static drisc.tck.rules.Rule.ADDR_5_TABLES_APART;
import static drisc.tck.rules.Rule.ADDR_6_UNMAPPED_FAULT;
import static drisc.tck.rules.Rule.ADDR_7_RIGHTS_FAULT;
import static drisc.tck.rules.Rule.ADDR_8_ABSENT_FAULT;
import static drisc.tck.rules.Rule.ADDR_9_CAPACITY_FAULT;

import drisc.tck.machine.Mmu;
import drisc.tck.oracle.evidence.Difference;
import drisc.tck.oracle.evidence.Evidence;
import drisc.tck.oracle.evidence.EvidenceBuilder;
import drisc.tck.oracle.evidence.Expectation;
import drisc.tck.oracle.evidence.Grounds;
import drisc.tck.rules.Rule;
import drisc.tck.spi.AddressScenario;
import drisc.tck.spi.AddressScenario.Query;
import drisc.tck.spi.AddressTrace;
import drisc.tck.spi.AddressTrace.Answer;
import drisc.tck.spi.AddressTrace.Fault;
import drisc.tck.spi.AddressTrace.Route;
import drisc.tck.spi.Cause;
import drisc.tck.spi.Geometry;
import drisc.tck.spi.Page;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Queries are independent, so it goes on past a wrong answer. */
public final class AddressJudge {
    private final AddressScenario scenario;
    private final Geometry geometry;
    private final Mmu mmu;
    private final Set<Integer> pagesOfAnyTable = new HashSet<>();
    private final Set<Integer> pagesOfOtherTables = new HashSet<>();

    public AddressJudge(AddressScenario scenario) {
        this.scenario = scenario;
        this.geometry = scenario.choices().geometry();
        this.mmu = new Mmu(geometry, scenario.pages(), scenario.units());
        for (Page entry : scenario.pages()) {
            pagesOfAnyTable.add(entry.page());
            if (entry.table() != 0) {
                pagesOfOtherTables.add(entry.page());
            }
        }
    }

    public Evidence judge(AddressTrace trace, EvidenceBuilder evidence) {
        int count = scenario.queries().size();
        for (int i = 0; i < count; i++) {
            Query query = scenario.queries().get(i);
            Answer expected = mmu.answer(query.table(), query.address(), query.kind());
            Answer observed = i < trace.answers().size() ? trace.answers().get(i) : null;
            Grounds grounds = grounds(query, expected);
            evidence.beginStep(grounds);
            evidence.expect(() -> new Expectation.Answer(expected));
            if (expected.equals(observed)) {
                evidence.kept(grounds);
            } else {
                evidence.violated(
                        i + 1,
                        new Difference.Outputs(),
                        narrowed(grounds, query, expected, observed),
                        Grounds.NONE.andIf(scenario.pages().size() > 1, ADDR_5_TABLES_APART));
            }
        }
        if (trace.answers().size() > count) {
            evidence.violated(
                    count, new Difference.Length(count, trace.answers().size()), Grounds.of(ADDR_1_ADDRESS_FIELDS));
        }
        return evidence.build(count);
    }

    private Grounds grounds(Query query, Answer expected) {
        Page entry = mmu.entry(query.table(), query.address());
        int page = query.address() >>> geometry.pageBits();
        Grounds grounds = Grounds.of(ADDR_2_IO_OR_MAIN)
                .and(ADDR_1_ADDRESS_FIELDS)
                .and(entry == null ? ADDR_3_DEFAULT_TABLE : ADDR_4_PAGE_ENTRY)
                .andIf((query.table() == 0 ? pagesOfOtherTables : pagesOfAnyTable).contains(page), ADDR_5_TABLES_APART);
        if (!(expected instanceof Fault fault)) {
            return grounds;
        }
        boolean alsoUnreachable = entry != null
                && ruleOf(fault) == ADDR_7_RIGHTS_FAULT
                && through(Page.of(0, 0, entry.frame()), query) instanceof Fault;
        return grounds.asSuspects().and(ruleOf(fault)).andIf(alsoUnreachable, ADDR_10_FAULT_ORDER);
    }

    /** How the answer is wrong tells the rules apart. */
    private Grounds narrowed(Grounds grounds, Query query, Answer expected, @Nullable Answer observed) {
        if (expected instanceof Route right
                && observed instanceof Route wrong
                && right.module() == wrong.module()
                && right.offset() == wrong.offset()) {
            return Grounds.of(ADDR_2_IO_OR_MAIN);
        }
        // A page that is wrongly unmapped says that the look-up failed; any other wrong fault, that its own check did.
        if (observed instanceof Fault fault && expected instanceof Route) {
            return grounds.andIf(fault.cause() != Cause.UNMAPPED_PAGE, ruleOf(fault));
        }
        return scenario.pages().stream()
                .filter(page -> page.table() != query.table() || page.page() != query.address() >>> geometry.pageBits())
                .filter(page ->
                        observed instanceof Route && through(page, query).equals(observed))
                .findFirst()
                .map(borrowed ->
                        grounds.and(borrowed.table() == query.table() ? ADDR_4_PAGE_ENTRY : ADDR_5_TABLES_APART))
                .orElse(
                        observed instanceof Fault fault
                                ? Grounds.NONE.and(ruleOf(fault), false).and(grounds)
                                : grounds);
    }

    /** The answer if the query's page had that entry. */
    private Answer through(Page entry, Query query) {
        Page moved = new Page(
                0,
                query.address() >>> geometry.pageBits(),
                entry.frame(),
                entry.read(),
                entry.write(),
                entry.execute());
        return new Mmu(geometry, List.of(moved), scenario.units()).answer(0, query.address(), query.kind());
    }

    private static Rule ruleOf(Fault fault) {
        return switch (fault.cause()) {
            case UNMAPPED_PAGE -> ADDR_6_UNMAPPED_FAULT;
            case ABSENT_UNIT -> ADDR_8_ABSENT_FAULT;
            case PAST_CAPACITY -> ADDR_9_CAPACITY_FAULT;
            default -> ADDR_7_RIGHTS_FAULT;
        };
    }
}
