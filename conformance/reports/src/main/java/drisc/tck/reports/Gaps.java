package drisc.tck.reports;

import static java.util.stream.Collectors.joining;

import drisc.tck.assembler.names.Names;
import drisc.tck.kit.Report;
import drisc.tck.oracle.evidence.Obstacle;
import drisc.tck.spi.Declaration;
import drisc.tck.spi.Feature;
import drisc.tck.spi.Observation;
import drisc.tck.spi.PortKind;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** What a check could not see or judge, in words. */
public final class Gaps {
    private Gaps() {}

    /** What the simulator does not offer or show. */
    public static List<String> unseen(Report report) {
        Declaration declaration = report.declaration();
        List<String> lines = new ArrayList<>();
        list(
                lines,
                "ports not offered",
                absent(PortKind.values(), report.offered().ports()));
        if (report.offered().ports().contains(PortKind.MACHINE)) {
            list(lines, "features not declared", absent(Feature.values(), declaration.features()));
            list(
                    lines,
                    "instructions missing",
                    declaration.missingOpcodes().stream().map(Names::of));
            list(lines, "not shown", absent(Observation.values(), declaration.observations()));
            list(
                    lines,
                    "registers hidden",
                    declaration.hiddenRegisters().stream().map(number -> "R" + number));
        }
        return lines;
    }

    private static <E extends Enum<E>> Stream<String> absent(E[] all, Set<E> offered) {
        return Stream.of(all).filter(each -> !offered.contains(each)).map(Names::of);
    }

    private static void list(List<String> lines, String title, Stream<String> names) {
        Optional.of(names.collect(joining(", ")))
                .filter(text -> !text.isEmpty())
                .ifPresent(text -> lines.add(title + ": " + text));
    }

    /** How many scenarios were not judged, for each reason. */
    static Map<String, Long> unjudged(Map<Obstacle, Long> obstacles) {
        Map<String, Long> counts = new LinkedHashMap<>();
        obstacles.forEach((obstacle, count) -> counts.merge(
                obstacle instanceof Obstacle.LacksInstruction
                        ? "it needs an instruction that is missing"
                        : reason(obstacle),
                count,
                Long::sum));
        return counts;
    }

    static List<String> unjudgedLines(Map<Obstacle, Long> obstacles) {
        return unjudged(obstacles).entrySet().stream()
                .map(entry -> Words.count(entry.getValue(), "scenario") + ": " + entry.getKey())
                .toList();
    }

    /** The broken rules that were not asked for. */
    static List<String> outside(Report report) {
        return report.findings().stream()
                .filter(finding -> !report.relevantFindings().contains(finding))
                .map(finding -> finding.rule().id() + " " + Words.news(finding.rule()))
                .toList();
    }

    public static String reason(Obstacle obstacle) {
        if (obstacle instanceof Obstacle.LacksPort lack) {
            return "it needs the " + Names.of(lack.port()) + " port";
        } else if (obstacle instanceof Obstacle.LacksFeature lack) {
            return "it needs the feature " + Names.of(lack.feature());
        } else if (obstacle instanceof Obstacle.LacksInstruction lack) {
            return "it needs the instruction " + lack.opcode();
        } else if (obstacle instanceof Obstacle.Unspecified place) {
            return switch (place) {
                case CODE_AND_DATA_OVERLAP -> "its code and data share an address, and the machine has one memory";
                case FETCH_FROM_DEVICE -> "it fetches an instruction from a unit that is not a plain memory";
                case PCB_IN_DEVICE -> "it keeps its PCB in a unit that is not a plain memory";
                case PCB_UNDER_DMA -> "it keeps its PCB in a word that DMA uses";
                case ILL_FORMED -> "it is not well formed, which is a bug in the kit; please report it with the seed";
            };
        } else if (obstacle instanceof Obstacle.Unseen choice) {
            return switch (choice) {
                case DMA_TIMING ->
                    "its outcome depends on how fast a disk is, which shows only in a trace with both dma and acks";
                case ORDER_OF_ACKNOWLEDGEMENTS ->
                    "its trace matches none of the orders of acknowledgement that were tried, there are too many to try all, and the simulator does not show its own";
                case PATH_OF_THE_PCB ->
                    "it got no trace, and a free choice may have led its PCB to a word that a unit uses";
            };
        }
        return "it was left out, as it would only have crashed or hung the simulator again";
    }
}
