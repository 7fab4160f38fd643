package drisc.tck.mutation;

import static java.util.stream.Collectors.joining;

import drisc.tck.kit.Status;
import drisc.tck.mutation.catalogue.Catalogue;
import drisc.tck.mutation.pit.Fate;
import drisc.tck.mutation.pit.MutantResult;
import drisc.tck.rules.Rule;
import java.util.List;
import java.util.Locale;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Writes the measurements as the two committed pages. */
final class Summary {
    private Summary() {}

    static String results(Measurements m) {
        List<Integer> lengths = m.lengths();
        List<Long> costs = m.faults().stream()
                .map(result -> result.reports().get(0))
                .map(report -> report.count(Status.FAIL) + report.count(Status.BLOCKED))
                .sorted()
                .toList();
        String kinds = m.faults().stream()
                .collect(Collectors.groupingBy(result -> result.fault().kind(), TreeMap::new, Collectors.counting()))
                .entrySet()
                .stream()
                .map(kind -> kind.getValue() + " " + kind.getKey())
                .collect(joining(", "));
        return String.format(
                Locale.ROOT,
                """
                # Current results

                Written by `mutation-reports/run`; [README.md](README.md) gives the method.

                | PIT's mutants of the reference | All | Killed | Crashed | Timed out | Survived |
                |---|---|---|---|---|---|
                | against the properties | %s |
                | as black boxes, against the kit | %s |

                | The catalogue | Result |
                |---|---|
                | Faulty simulators | %d: %s |
                | Caught on each of %d seeds | %d |
                | The right rule is blamed first, on %d seeds | %d of %d (%.1f%%) |
                | Instructions in a counterexample | median %d, at most %d |
                | Rules that one fault fails or blocks, of %d | median %d, at most %d |
                | Legal simulators | %d |
                | Their failures, on %d seeds each at budget %d and one at the default | %d |
                | Situations met at the default budget | %d of %d |

                Faults for which another rule is blamed first on some seed:

                | Fault | Its label | Blamed first |
                |---|---|---|
                %s""",
                fates(m.againstProperties()),
                fates(m.asBlackBoxes()),
                m.faults().size(),
                kinds,
                m.tier().seeds(),
                m.faults().stream()
                        .filter(result -> result.caught() == m.tier().seeds())
                        .count(),
                m.tier().blamedSeeds(),
                m.rightlyBlamed(),
                m.blamings(),
                100.0 * m.rightlyBlamed() / m.blamings(),
                lengths.get(lengths.size() / 2),
                lengths.get(lengths.size() - 1),
                Rule.values().length,
                costs.get(costs.size() / 2),
                costs.get(costs.size() - 1),
                Catalogue.legal().size(),
                m.tier().legalSeeds(),
                Tier.LEGAL_BUDGET,
                m.falseFailures().size(),
                m.situations(),
                Situations.POSSIBLE,
                m.faults().stream()
                        .filter(result -> result.rightlyBlamed() < m.tier().blamedSeeds())
                        .map(result -> row(
                                result.fault().name(),
                                String.join(", ", result.fault().rules()),
                                result.firstFindings()
                                        .map(finding -> finding.rule().id())
                                        .collect(joining(", "))))
                        .collect(joining()));
    }

    private static String fates(List<MutantResult> results) {
        return results.size()
                + Stream.of(Fate.values())
                        .map(fate -> " | "
                                + results.stream()
                                        .filter(result -> result.fate() == fate)
                                        .count())
                        .collect(joining());
    }

    static String matrix(Measurements m) {
        return """
                # Rules by fault

                Written by `mutation-reports/run`, from seed 1. A bold fault is one for which the rule is blamed first.

                | Rule | Faults that fail it | Faults that block it |
                |---|---|---|
                """
                + Stream.of(Rule.values())
                        .map(rule -> row(
                                rule.id(),
                                having(m, rule, Status.FAIL)
                                        .map(result -> result.reports()
                                                                .get(0)
                                                                .findings()
                                                                .get(0)
                                                                .rule()
                                                        == rule
                                                ? "**" + result.fault() + "**"
                                                : result.fault().name())
                                        .collect(joining(", ")),
                                Long.toString(having(m, rule, Status.BLOCKED).count())))
                        .collect(joining());
    }

    private static Stream<FaultResult> having(Measurements m, Rule rule, Status status) {
        return m.faults().stream()
                .filter(result -> result.reports().get(0).rules().stream()
                        .anyMatch(each -> each.rule() == rule && each.status() == status));
    }

    private static String row(String... cells) {
        return "| " + String.join(" | ", cells) + " |\n";
    }
}
