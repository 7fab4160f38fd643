package drisc.tck.reports;

import drisc.tck.kit.Finding;
import drisc.tck.kit.Report;
import drisc.tck.kit.RuleResult;
import drisc.tck.kit.campaign.Misreport;
import drisc.tck.spi.Declaration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** junit.xml: a test case for each rule. */
final class JunitXml {
    record Suite(String name, long seed, int tests, long failures, long skipped, List<Case> cases) {}

    record Case(String group, String name, String failure, String detail, String skipped) {
        /** So that a CI service which reads the file agrees with the exit status. */
        Case unless(boolean known) {
            return known && !failure.isEmpty() ? new Case(group, name, "", "", "known to fail: " + failure) : this;
        }
    }

    private JunitXml() {}

    static String of(Report report, Optional<KnownFailures> known) {
        List<Case> cases = new ArrayList<>();
        for (RuleResult result : report.rules()) {
            cases.add(testCase(result, report.finding(result.rule()), report.declaration())
                    .unless(known.filter(list -> list.lists(result.rule().id())).isPresent()));
        }
        for (Misreport misreport : report.misreports()) {
            MisreportText wrong = MisreportText.of(misreport, report.declaration());
            cases.add(new Case("trace", wrong.name(), wrong.summary(), new TextReport(Style.PLAIN).misreport(wrong), "")
                    .unless(known.filter(list -> list.lists(KnownFailures.name(misreport.observation())))
                            .isPresent()));
        }
        known.ifPresent(list ->
                list.outOfDate(report).forEach((name, why) -> cases.add(new Case("known", name, why, why, ""))));
        return Templates.render(
                JunitXml.class,
                "junit.xml",
                new Suite(
                        report.name(),
                        report.seed(),
                        cases.size(),
                        cases.stream().filter(each -> !each.failure().isEmpty()).count(),
                        cases.stream().filter(each -> !each.skipped().isEmpty()).count(),
                        cases));
    }

    private static Case testCase(RuleResult result, Optional<Finding> finding, Declaration declaration) {
        return new Case(
                result.rule().group(),
                result.rule().id(),
                finding.map(found -> Explanation.of(found, declaration).summary())
                        .orElse(""),
                finding.map(found -> new TextReport(Style.PLAIN).finding(found, declaration))
                        .orElse(""),
                result.reason());
    }
}
