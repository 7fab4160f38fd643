package drisc.tck.kit;

import static java.util.stream.Collectors.joining;

import drisc.tck.assembler.names.Names;
import drisc.tck.kit.blame.Culprit;
import drisc.tck.kit.campaign.Tally;
import drisc.tck.rules.Features;
import drisc.tck.rules.Rule;
import drisc.tck.spi.Declaration;
import drisc.tck.spi.Opcode;
import drisc.tck.spi.PortKind;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;

/** Turns the tally and the blame into a verdict for each rule. */
final class Verdicts {
    private final Declaration declaration;
    private final Set<PortKind> ports;
    private final Tally tally;
    private final List<Culprit> culprits;

    Verdicts(Declaration declaration, Set<PortKind> ports, Tally tally, List<Culprit> culprits) {
        this.declaration = declaration;
        this.ports = ports;
        this.tally = tally;
        this.culprits = culprits;
    }

    /** Why none of the rule's scenarios can be run or judged, if so. */
    static Optional<String> lack(Rule rule, Declaration declaration, Set<PortKind> ports) {
        return missing("port", Set.of(rule.port()), ports::contains)
                .or(() -> missing("feature", rule.features(), declaration.features()::contains));
    }

    private static <E extends Enum<E>> Optional<String> missing(String what, Set<E> wanted, Predicate<E> offered) {
        return Optional.of(
                        wanted.stream().filter(offered.negate()).map(Names::of).collect(joining(", ")))
                .filter(names -> !names.isEmpty())
                .map(names -> what.equals("port") ? "needs the " + names + " port" : "needs the " + what + " " + names);
    }

    /** What the rule needs, and the simulator does not declare. */
    Optional<String> lack(Rule rule) {
        return lack(rule, declaration, ports)
                .or(() -> missing("observation", rule.observations(), declaration.observations()::contains))
                .or(() -> missing(
                        "instruction",
                        rule.instructions(),
                        op -> !declaration.missingOpcodes().contains(op)));
    }

    RuleResult of(Rule rule) {
        if (culprits.stream().anyMatch(culprit -> culprit.rule == rule)) {
            return new RuleResult(rule, Status.FAIL, tally.hits(rule), tally.works(rule), List.of(rule), "");
        }
        Optional<String> lack = lack(rule);
        if (lack.isPresent()) {
            return new RuleResult(rule, Status.NOT_CHECKED, 0, tally.works(rule), List.of(), lack.get());
        }
        List<Rule> doubting = blamed(culprit -> culprit.inDoubt.contains(rule));
        if (!doubting.isEmpty()) {
            return blocked(rule, doubting, ", whose failures may be this rule's too");
        }
        if (tally.works(rule)
                && !tally.lacksInSilence(rule)
                && absentFeatures(rule).isEmpty()) {
            return new RuleResult(rule, Status.PASS, tally.hits(rule), tally.works(rule), List.of(), "");
        }
        List<Rule> unmet = rule.presupposes().stream()
                .filter(options -> options.stream().noneMatch(tally::works))
                .flatMap(Set::stream)
                .toList();
        unmet = unmet.isEmpty() ? absentFeatures(rule) : unmet;
        List<Rule> causes = unmet.isEmpty()
                ? blamed(culprit -> culprit.kinds.stream().anyMatch(kind -> kind.aims.contains(rule))
                        || (tally.wasSpared(rule)
                                && culprit.failure.trouble().isPresent()
                                && culprit.rule.port() == rule.port()))
                : unmet.stream()
                        .flatMap(other -> of(other).causes().stream())
                        .distinct()
                        .toList();
        if (!causes.isEmpty()) {
            return blocked(rule, causes, "");
        }
        return new RuleResult(
                rule,
                Status.NOT_CHECKED,
                0,
                false,
                causes,
                unmet.isEmpty()
                        ? whyNoHit(rule)
                        : "it presupposes " + unmet.get(0).id() + ", which could not be checked");
    }

    private String whyNoHit(Rule rule) {
        Set<Opcode> wanted = tally.wantedBy(rule);
        return wanted.isEmpty()
                ? "its condition never arose in what the simulator offers and shows"
                : "its scenarios use instructions that are missing: "
                        + wanted.stream().map(Opcode::name).collect(joining(", "));
    }

    /** The first rule of each feature that this one builds on, and of which nothing works. */
    private List<Rule> absentFeatures(Rule rule) {
        return rule.features().stream()
                .filter(feature -> !rule.ownFeatures().contains(feature))
                .map(Features::rulesOf)
                .filter(rules -> rules.stream().noneMatch(tally::works))
                .map(rules -> rules.get(0))
                .toList();
    }

    private List<Rule> blamed(Predicate<Culprit> wanted) {
        return culprits.stream().filter(wanted).map(culprit -> culprit.rule).toList();
    }

    private RuleResult blocked(Rule rule, List<Rule> causes, String how) {
        return new RuleResult(
                rule,
                Status.BLOCKED,
                tally.hits(rule),
                tally.works(rule),
                causes,
                "blocked by " + causes.stream().map(Rule::id).collect(joining(", ")) + how);
    }
}
