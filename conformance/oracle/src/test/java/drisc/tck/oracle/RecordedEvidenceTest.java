package drisc.tck.oracle;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import drisc.tck.generators.Generators;
import drisc.tck.generators.Genome;
import drisc.tck.generators.Scenarios;
import drisc.tck.machine.Reference;
import drisc.tck.oracle.evidence.Evidence;
import drisc.tck.oracle.evidence.Expectation;
import drisc.tck.oracle.machine.FreeChoices;
import drisc.tck.rules.Rule;
import drisc.tck.spi.ArbiterScenario;
import drisc.tck.spi.Choices;
import drisc.tck.spi.Declaration;
import drisc.tck.spi.Feature;
import drisc.tck.spi.Geometry;
import drisc.tck.spi.MachineScenario;
import drisc.tck.spi.MachineTrace;
import drisc.tck.spi.Observation;
import drisc.tck.spi.Opcode;
import drisc.tck.spi.PortKind;
import drisc.tck.spi.Scenario;
import drisc.tck.spi.Trace;
import drisc.tck.spi.Unit;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Pins all that the oracle says of thousands of distorted runs, down to the order of suspects. The catalogue in
 * mutation-reports shows that this evidence leads to the right verdicts; this test notices in seconds when it changes.
 * After a change that is meant, run that catalogue, and then this test with {@code -Drecord}.
 */
class RecordedEvidenceTest {
    private static final Path RECORD =
            Path.of(System.getProperty("project.root"), "conformance/oracle/src/test/resources/evidence.tsv");
    private static final int DISTORTIONS = 10;
    private static final Declaration ALL = new Reference().declaration();
    private static final Choices OTHERS = new Choices(
            new Geometry(24, 4, 5, 6),
            Choices.Linkage.PCB,
            Choices.MaskOrder.MSB_FIRST,
            Choices.EiTiming.IMMEDIATE,
            Choices.Selection.ROUND_ROBIN,
            Choices.Arbitration.VARIABLE,
            2);
    private static final List<Declaration> DECLARATIONS = List.of(
            ALL,
            ALL.withChoices(OTHERS),
            ALL.withChoices(Choices.DEFAULT.with(Choices.Selection.LOWEST_FIRST).with(Choices.Arbitration.CPU_FIRST)),
            ALL.withObservations(Set.of(Observation.STEPS, Observation.MEMORY)),
            ALL.withObservations(Set.of(Observation.STEPS, Observation.DEVICES))
                    .withChoices(OTHERS)
                    .withHiddenRegisters(Set.of(1, 2, 57, 61, 63)),
            ALL.withObservations(Set.of(Observation.ACKS)));
    private static final Oracle NARROW = new Oracle(
            ALL.withFeatures(Set.of(Feature.DISK_MMU, Feature.INTERRUPTS)).withMissingOpcodes(Set.of(Opcode.MUL)));

    /** Each rule's own scenarios, and genomes for each port, in batches so that a mutant meets only a few. */
    static Stream<String> generators() {
        return Stream.of(
                        Generators.all().stream()
                                .map(generator -> generator.aim().id()),
                        IntStream.range(0, 40).mapToObj(batch -> "MACHINE " + batch),
                        Stream.of("ADDRESS 0", "ADDRESS 1", "ADDRESS 2", "FIRMWARE 0", "UNINT 0", "ARBITER 0"))
                .flatMap(names -> names);
    }

    private static Scenario scenario(String name, int index, Declaration declaration) {
        Optional<Rule> aim = Rule.byId(name);
        if (aim.isPresent()) {
            return Generators.all().stream()
                    .filter(each -> each.aim() == aim.get())
                    .findFirst()
                    .orElseThrow()
                    .scenario(1, index, declaration);
        }
        Random random = new Random(name.hashCode() * 100L + index);
        int[] kinds = random.ints(4, 0, Genome.KINDS).toArray();
        Genome genome = new Genome(
                random.nextLong(),
                Stream.generate(() ->
                                new Genome.Gene(kinds[random.nextInt(4)], random.nextInt(5) / 4, random.nextLong()))
                        .limit(5)
                        .toList());
        Scenario scenario = genome.scenario(PortKind.valueOf(name.replaceFirst(" .*", "")), declaration);
        return scenario instanceof MachineScenario program
                ? Scenarios.cut(scenario, Math.min(40, program.steps()))
                : scenario;
    }

    @ParameterizedTest
    @MethodSource("generators")
    void theEvidenceIsAsRecorded(String name) throws IOException {
        String line = line(name);
        if (System.getProperty("record") != null) {
            Set<String> lines = new TreeSet<>(Files.readAllLines(RECORD));
            lines.removeIf(old -> old.startsWith(name + "\t"));
            lines.add(line);
            Files.write(RECORD, lines);
        }
        assertThat(Files.readAllLines(RECORD)).contains(line);
    }

    /** The generator, how many runs were wrong, how many were right, and a digest of all the evidence. */
    private static String line(String name) {
        CRC32 digest = new CRC32();
        Distortions distortions = new Distortions(name.hashCode());
        int[] counts = new int[2];
        int scenarios = name.contains(" ") ? 18 : 12;
        for (int i = 0; i < scenarios; i++) {
            Declaration declaration = DECLARATIONS.get(i % DECLARATIONS.size());
            Oracle oracle = new Oracle(declaration);
            Scenario scenario = scenario(name, i, declaration);
            Trace right = ReferenceTraces.of(scenario);
            assertThat(oracle.judge(scenario, right).violations()).isEmpty();
            skimmingAgrees(scenario, right, NARROW, NARROW.judge(scenario, right));
            digest.update((oracle.rehearse(scenario) + " " + NARROW.screen(scenario) + NARROW.judge(scenario, right))
                    .getBytes(UTF_8));
            for (int nth = 0; nth < DISTORTIONS; nth++) {
                Trace trace = distorted(scenario, right, distortions, nth % 3 == 0);
                Evidence evidence = oracle.judge(scenario, trace);
                counts[evidence.conforms() ? 1 : 0]++;
                skimmingAgrees(scenario, trace, oracle, evidence);
                digest.update(evidence.toString().getBytes(UTF_8));
                if (nth < 3 && !evidence.violations().isEmpty()) {
                    List<Expectation> expected = oracle.expect(
                            scenario, trace, evidence.violations().get(0).step());
                    digest.update((expected.size() + " "
                                    + expected.subList(Math.max(0, expected.size() - 1), expected.size()))
                            .getBytes(UTF_8));
                }
            }
        }
        return String.join("\t", name, counts[0] + " wrong", counts[1] + " right", Long.toHexString(digest.getValue()));
    }

    /** The quick test never passes what the judge does not; and where all is shown, it passes all that the judge does. */
    private static void skimmingAgrees(Scenario scenario, Trace trace, Oracle oracle, Evidence evidence) {
        if (scenario instanceof MachineScenario program) {
            boolean showsAll = oracle.declaration().observations().equals(ALL.observations());
            assertThat(FreeChoices.plainlyLegal(program, (MachineTrace) trace, oracle.declaration()))
                    .isEqualTo(showsAll && evidence.conforms());
        }
    }

    /** A trace with one part changed, or the reference's trace of a scenario with one part changed. */
    private static Trace distorted(Scenario scenario, Trace right, Distortions distortions, boolean inTheTrace) {
        for (int attempt = 0; attempt < 20; attempt++) {
            try {
                Scenario other = inTheTrace ? scenario : (Scenario) distortions.of(scenario);
                boolean endless = (other instanceof MachineScenario machine
                                && (machine.steps() > 5000
                                        || machine.units().stream()
                                                .anyMatch(
                                                        unit -> unit instanceof Unit.Disk disk && disk.block() > 5000)))
                        || (other instanceof ArbiterScenario arbiter && arbiter.clocks() > 5000);
                Trace trace = inTheTrace ? (Trace) distortions.of(right) : endless ? right : ReferenceTraces.of(other);
                if (!trace.equals(right)) {
                    return trace;
                }
            } catch (RuntimeException illFormed) {
                // The next attempt distorts something else.
            }
        }
        return right;
    }
}
