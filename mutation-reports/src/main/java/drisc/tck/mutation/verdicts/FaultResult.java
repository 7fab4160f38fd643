package drisc.tck.mutation.verdicts;

import drisc.tck.kit.Check;
import drisc.tck.kit.Finding;
import drisc.tck.kit.Progress;
import drisc.tck.kit.Report;
import drisc.tck.kit.RuleResult;
import drisc.tck.kit.Settings;
import drisc.tck.kit.Status;
import drisc.tck.mutation.catalogue.Variant;
import drisc.tck.rules.Basis;
import drisc.tck.rules.Rule;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What the kit made of one faulty simulator.
 *
 * @param report that of a whole check on seed 1
 * @param caught on how many seeds some scenario failed
 * @param likeliest the source of scenarios that last caught it
 */
public record FaultResult(Variant fault, Report report, long caught, String likeliest) {
    /** Seed by seed, so that the faults share each seed's search. */
    public static List<FaultResult> measure(List<Variant> faults, int seeds) {
        List<FaultResult> results = faults.parallelStream()
                .map(fault -> {
                    Report report = Check.run(fault.driver(), Settings.of(1), Progress.SILENT);
                    return new FaultResult(
                            fault,
                            report,
                            report.findings().isEmpty() ? 0 : 1,
                            fault.rules().get(0));
                })
                .toList();
        for (int seed = 2; seed <= seeds; seed++) {
            System.err.println("faults, seed " + seed);
            Settings settings = Settings.of(seed);
            results = results.parallelStream()
                    .map(result -> result.andOn(settings))
                    .toList();
        }
        return results;
    }

    private FaultResult andOn(Settings settings) {
        return Check.firstFailure(fault.driver(), settings, likeliest)
                .map(failure -> new FaultResult(fault, report, caught + 1, failure.source()))
                .orElse(this);
    }

    static List<Rule> labels(Variant fault) {
        return fault.rules().stream().map(id -> Rule.byId(id).orElseThrow()).toList();
    }

    /** Where a fault has two labels, either will do. */
    static boolean passesItsLabel(Variant fault, Report report) {
        return report.rules().stream()
                .filter(result -> labels(fault).contains(result.rule()))
                .allMatch(result -> result.status() == Status.PASS);
    }

    Optional<Finding> first() {
        return report.findings().stream().findFirst();
    }

    boolean rightlyBlamed() {
        return first().filter(finding -> labels(fault).contains(finding.rule())).isPresent();
    }

    long cost() {
        return report.count(Status.FAIL) + report.count(Status.BLOCKED);
    }

    /** The promises about one fault that this report breaks. */
    Stream<String> brokenPromises() {
        Predicate<Basis> only = basis -> labels(fault).stream().allMatch(rule -> rule.basis() == basis);
        Set<Status> ofNotes = report.rules().stream()
                .filter(result -> result.rule().basis() == Basis.NOTES)
                .map(RuleResult::status)
                .collect(Collectors.toSet());
        Stream.Builder<String> broken = Stream.builder();
        if (passesItsLabel(fault, report)) {
            broken.add("passes its own rule");
        }
        if (only.test(Basis.NOTES) && !ofNotes.contains(Status.FAIL) && !ofNotes.contains(Status.BLOCKED)) {
            broken.add("conforms to the notes");
        }
        if (only.test(Basis.DECIDED) && ofNotes.contains(Status.FAIL)) {
            broken.add("breaks only a decided rule, and fails one of the notes");
        }
        Combinations.notReplayed(fault, report).forEach(broken);
        return broken.build().map(what -> fault + " " + what);
    }

    @Override
    public String toString() {
        return fault + " (" + first().map(finding -> finding.rule().id()).orElse("none") + " for "
                + String.join(" or ", fault.rules()) + ")";
    }
}
