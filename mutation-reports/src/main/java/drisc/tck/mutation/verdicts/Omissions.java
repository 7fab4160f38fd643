package drisc.tck.mutation.verdicts;

import drisc.tck.assembler.names.Names;
import drisc.tck.kit.Check;
import drisc.tck.kit.Progress;
import drisc.tck.kit.Report;
import drisc.tck.kit.Settings;
import drisc.tck.kit.Status;
import drisc.tck.mutation.Part;
import drisc.tck.mutation.catalogue.Omission;
import drisc.tck.mutation.catalogue.Omission.Manner;
import drisc.tck.spi.Feature;
import drisc.tck.spi.Opcode;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** No rule passes that is about an instruction or a feature which is left out in silence. */
public final class Omissions {
    private static final int BUDGET = 50;

    private Omissions() {}

    public static Part measure() {
        List<Omission> all = new ArrayList<>(Omission.single());
        all.add(new Omission(Set.of(Opcode.DI, Opcode.EI, Opcode.MASKINT), Set.of()));
        all.add(new Omission(Set.of(), Set.of(Feature.DISK, Feature.DISK_MMU)));
        List<String> misses = all.parallelStream()
                .flatMap(omission -> manners(omission).flatMap(manner -> misses(omission, manner)))
                .toList();
        return new Part(
                "Silent omissions",
                List.of(
                        new Part.Figure(
                                "Instructions and features left out, each as a no-op and an error; features also as an exit and a hang",
                                all.size()),
                        new Part.Figure(
                                "Rules about them that pass, and rules about something else that fail", misses.size())),
                misses);
    }

    /** The kit finds a missing instruction by one probe, however it stops; a missing feature stops many scenarios. */
    private static Stream<Manner> manners(Omission omission) {
        return omission.features().isEmpty()
                ? Stream.of(Manner.NO_OP, Manner.ERROR)
                : Stream.of(Manner.NO_OP, Manner.ERROR, Manner.EXIT, Manner.HANG);
    }

    private static Stream<String> misses(Omission omission, Manner manner) {
        Report report = Check.run(omission.driver(manner), Settings.of(1).withBudget(BUDGET), Progress.SILENT);
        return Stream.concat(
                        report.rules().stream()
                                .filter(result -> result.status() == Status.PASS && omission.concerns(result.rule()))
                                .map(result -> "passes " + result.rule().id()),
                        report.findings().stream()
                                .filter(finding -> !omission.explains(finding.rule()))
                                .map(finding -> "is blamed on " + finding.rule().id()))
                .map(what -> omission + " (" + Names.of(manner) + ") " + what);
    }
}
