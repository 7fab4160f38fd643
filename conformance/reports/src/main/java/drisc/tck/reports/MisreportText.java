package drisc.tck.reports;

import static java.util.stream.Collectors.joining;

import drisc.tck.assembler.Printer;
import drisc.tck.assembler.names.Names;
import drisc.tck.drivers.Texts;
import drisc.tck.kit.Checked;
import drisc.tck.kit.campaign.Misreport;
import drisc.tck.oracle.Oracle;
import drisc.tck.oracle.ReferenceTraces;
import drisc.tck.spi.Declaration;
import drisc.tck.spi.MachineTrace;
import drisc.tck.spi.Observation;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** A misreported observation in words: the run, and what its trace should have shown. */
public record MisreportText(String name, String summary, String program, List<Frame> frames) {
    public static MisreportText of(Misreport misreport, Declaration heldTo) {
        Observation observation = misreport.observation();
        Declaration showing = heldTo.withObservations(Set.copyOf(List.of(Observation.STEPS, observation)));
        Oracle oracle = new Oracle(showing.withObservations(EnumSet.allOf(Observation.class)));
        MachineTrace right = (MachineTrace) ReferenceTraces.of(misreport.scenario());
        String expected =
                switch (observation) {
                    case STEPS -> "each step, the END included, must show IC and the registers as it leaves them";
                    case ACCESSES -> "the step of a LOAD or STORE must show its access, by physical module and offset";
                    case ACKS -> "the step that enters the routine must name the unit that it acknowledged";
                    case DMA ->
                        "the steps must show the word that the disk moved, "
                                + right.steps().stream()
                                        .flatMap(step -> step.dma().stream())
                                        .map(MachineFrames::text)
                                        .collect(joining());
                    case MEMORY ->
                        "it must list, by physical address, " + words(right.memory()) + ", and it lists "
                                + words(misreport.trace().memory());
                    case DEVICES ->
                        "it must list what each device holds, " + right.devices() + ", and it lists "
                                + Texts.tame(misreport.trace().devices().toString(), 200);
                };
        boolean stepwise = Set.of(Observation.STEPS, Observation.ACCESSES, Observation.ACKS)
                .contains(observation);
        return new MisreportText(
                Names.of(observation),
                "The machine ends this run rightly, but its trace misreports `" + Names.of(observation) + "`: "
                        + expected + ". The rules were judged without that observation.",
                Printer.print(misreport.scenario()),
                stepwise
                        ? Frames.of(
                                misreport.scenario(),
                                misreport.trace(),
                                oracle.expect(misreport.scenario(), right, Integer.MAX_VALUE),
                                showing)
                        : List.of());
    }

    public static List<MisreportText> all(Checked report) {
        return report.misreports().stream()
                .map(misreport -> of(misreport, report.declaration()))
                .toList();
    }

    private static String words(Map<Integer, Integer> memory) {
        return memory.isEmpty()
                ? "nothing"
                : memory.entrySet().stream()
                        .limit(4)
                        .map(word -> Printer.word(word.getValue()) + " at " + Printer.hex(word.getKey()))
                        .collect(joining(", "));
    }
}
