package drisc.tck.kit.oracle;

import static drisc.tck.rules.Rule.ABSENT_FAULT;
import static drisc.tck.rules.Rule.ADDRESS_FIELDS;
import static drisc.tck.rules.Rule.CAPACITY_FAULT;
import static drisc.tck.rules.Rule.DEFAULT_TABLE;
import static drisc.tck.rules.Rule.FAULT_ORDER;
import static drisc.tck.rules.Rule.IO_OR_MAIN;
import static drisc.tck.rules.Rule.PAGE_ENTRY;
import static drisc.tck.rules.Rule.RIGHTS_FAULT;
import static drisc.tck.rules.Rule.TABLES_APART;
import static drisc.tck.rules.Rule.UNMAPPED_FAULT;

import drisc.tck.assembler.Printer;
import drisc.tck.assembler.names.Names;
import drisc.tck.machine.Mmu;
import drisc.tck.rules.Rule;
import drisc.tck.spi.AddressScenario;
import drisc.tck.spi.AddressTrace;
import drisc.tck.spi.AddressTrace.Answer;
import drisc.tck.spi.AddressTrace.Fault;
import drisc.tck.spi.AddressTrace.Route;
import drisc.tck.spi.Cause;
import drisc.tck.spi.Geometry;
import drisc.tck.spi.Page;
import drisc.tck.spi.Unit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Judges the address port. Queries are independent, so it goes on past a wrong answer. */
final class AddressJudge {
    private AddressJudge() {}

    static Verdict judge(AddressScenario scenario, AddressTrace trace, Ledger ledger) {
        Mmu mmu = new Mmu(scenario.choices().geometry(), scenario.pages(), scenario.units());
        int count = scenario.queries().size();
        for (int i = 0; i < count; i++) {
            AddressScenario.Query query = scenario.queries().get(i);
            Answer expected = mmu.answer(query.table(), query.address(), query.kind());
            Answer observed = i < trace.answers().size() ? trace.answers().get(i) : null;
            List<Rule> rules = rules(scenario, mmu, query, expected);
            ledger.exercise(rules);
            if (expected.equals(observed)) {
                ledger.hits.addAll(rules);
                if (expected instanceof Route) {
                    ledger.witness();
                }
            } else {
                ledger.diverge(
                        i + 1,
                        "the answer",
                        text(expected),
                        text(observed),
                        suspects(scenario, query, rules, expected, observed));
            }
            int number = i + 1;
            String stimulus = Names.of(query.kind()) + " " + Printer.word(query.address())
                    + (query.table() == 0 ? "" : " in table " + Printer.word(query.table()));
            ledger.frame(
                    number,
                    () -> new Frame(
                            number,
                            stimulus,
                            Map.of(),
                            Map.of("answer", text(expected)),
                            Map.of("answer", text(observed))));
        }
        if (trace.answers().size() > count) {
            ledger.diverge(
                    count,
                    "the number of answers",
                    Integer.toString(count),
                    Integer.toString(trace.answers().size()),
                    List.of(ADDRESS_FIELDS));
        }
        return ledger.close(count);
    }

    private static List<Rule> rules(AddressScenario scenario, Mmu mmu, AddressScenario.Query query, Answer expected) {
        Geometry geometry = scenario.choices().geometry();
        Page entry = mmu.entry(query.table(), query.address());
        int page = query.address() >>> geometry.pageBits();
        List<Rule> rules = new ArrayList<>();
        int physical = entry == null
                ? 0
                : (entry.frame() << geometry.pageBits()) | (query.address() & (int) (geometry.pageWords() - 1));
        int capacity = scenario.units().stream()
                .filter(unit -> unit.id() == mmu.module(physical))
                .mapToInt(Unit::capacity)
                .findFirst()
                .orElse(geometry.defaultCapacity());
        boolean io = entry != null && entry.frame() != Page.UNMAPPED && mmu.isIo(physical);
        if (expected instanceof Fault fault) {
            if (ruleOf(fault) == RIGHTS_FAULT && io && mmu.offset(physical) >= capacity) {
                rules.add(FAULT_ORDER);
            }
            rules.add(ruleOf(fault));
        }
        if (scenario.pages().stream()
                .anyMatch(other -> other.page() == page && (other.table() != query.table() || other.table() != 0))) {
            rules.add(TABLES_APART);
        }
        rules.add(entry == null ? DEFAULT_TABLE : PAGE_ENTRY);
        if (expected instanceof Route || io) {
            rules.addAll(List.of(ADDRESS_FIELDS, IO_OR_MAIN));
        }
        if (expected instanceof Route && entry != null && !(entry.read() && entry.write() && entry.execute())) {
            rules.add(RIGHTS_FAULT);
        }
        if (expected instanceof Route && io && mmu.offset(physical) == capacity - 1) {
            rules.add(CAPACITY_FAULT);
        }
        return rules;
    }

    private static Rule ruleOf(Fault fault) {
        return switch (fault.cause()) {
            case UNMAPPED_PAGE -> UNMAPPED_FAULT;
            case ABSENT_UNIT -> ABSENT_FAULT;
            case PAST_CAPACITY -> CAPACITY_FAULT;
            default -> RIGHTS_FAULT;
        };
    }

    /** How the answer is wrong narrows the rules down. */
    private static List<Rule> suspects(
            AddressScenario scenario,
            AddressScenario.Query query,
            List<Rule> rules,
            Answer expected,
            @Nullable Answer observed) {
        List<Rule> suspects = new ArrayList<>(rules);
        // A page that is wrongly unmapped says that the look-up failed; any other wrong fault, that its own check did.
        if (observed instanceof Fault fault && fault.cause() != Cause.UNMAPPED_PAGE) {
            suspects.add(expected instanceof Fault ? 1 : 0, ruleOf(fault));
        }
        // The wrong answer may be what an entry of another table would give.
        Geometry geometry = scenario.choices().geometry();
        boolean borrowed = scenario.pages().stream()
                .filter(page -> page.table() != query.table())
                .anyMatch(page -> {
                    Page moved = new Page(
                            0,
                            query.address() >>> geometry.pageBits(),
                            page.frame(),
                            page.read(),
                            page.write(),
                            page.execute());
                    return new Mmu(geometry, List.of(moved), scenario.units())
                            .answer(0, query.address(), query.kind())
                            .equals(observed);
                });
        if (borrowed && observed instanceof Route) {
            suspects.add(0, TABLES_APART);
        }
        if (expected instanceof Route right && observed instanceof Route wrong) {
            if (right.module() == wrong.module() && right.offset() == wrong.offset()) {
                return List.of(IO_OR_MAIN);
            }
            suspects.removeAll(List.of(IO_OR_MAIN, RIGHTS_FAULT, CAPACITY_FAULT));
        }
        return suspects;
    }

    private static String text(@Nullable Answer answer) {
        if (answer instanceof Route route) {
            return "word " + Printer.word(route.offset()) + " of module " + route.module()
                    + (route.io() ? " (a unit)" : " (M)");
        }
        return answer instanceof Fault fault ? "the fault " + Names.of(fault.cause()) : "nothing";
    }
}
