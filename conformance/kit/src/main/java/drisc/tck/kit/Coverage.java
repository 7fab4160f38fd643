package drisc.tck.kit;

import static java.util.stream.Collectors.joining;

import drisc.tck.assembler.names.Names;
import drisc.tck.rules.Rule;
import drisc.tck.spi.Declaration;
import drisc.tck.spi.Feature;
import drisc.tck.spi.Observation;
import drisc.tck.spi.PortKind;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** What a declaration leaves out of a check. */
final class Coverage {
    private final Declaration declaration;
    private final Set<PortKind> ports;

    Coverage(Declaration declaration, Set<PortKind> ports) {
        this.declaration = declaration;
        this.ports = ports;
    }

    /** Why the rule cannot be checked, if it cannot. */
    Optional<String> lack(Rule rule) {
        if (!ports.contains(rule.port())) {
            return Optional.of("needs the " + Names.of(rule.port()) + " port");
        }
        return missing(rule.features(), declaration.features())
                .map(names -> "needs the feature " + names)
                .or(() -> missing(rule.observations(), declaration.observations())
                        .map(names -> "needs the observation " + names));
    }

    List<String> unseen() {
        List<String> unseen = new ArrayList<>();
        missing(EnumSet.allOf(PortKind.class), ports).ifPresent(names -> unseen.add("ports not offered: " + names));
        if (ports.contains(PortKind.MACHINE)) {
            missing(EnumSet.allOf(Feature.class), declaration.features())
                    .ifPresent(names -> unseen.add("features not declared: " + names));
            missing(declaration.missingOpcodes(), Set.of())
                    .ifPresent(names -> unseen.add("instructions missing: " + names));
            missing(EnumSet.allOf(Observation.class), declaration.observations())
                    .ifPresent(names -> unseen.add("not shown: " + names));
            if (!declaration.hiddenRegisters().isEmpty()) {
                unseen.add("registers hidden: "
                        + declaration.hiddenRegisters().stream()
                                .map(number -> "R" + number)
                                .collect(joining(", ")));
            }
        }
        return unseen;
    }

    private static <E extends Enum<E>> Optional<String> missing(Set<E> wanted, Set<E> offered) {
        return Optional.of(wanted.stream()
                        .filter(each -> !offered.contains(each))
                        .map(Names::of)
                        .collect(joining(", ")))
                .filter(names -> !names.isEmpty());
    }
}
