package drisc.tck.kit;

import static org.assertj.core.api.Assertions.assertThat;

import drisc.example.ExampleSimulator;
import drisc.tck.assembler.Assembler;
import drisc.tck.assembler.Printer;
import drisc.tck.assembler.ScenarioFile;
import drisc.tck.generators.Generator;
import drisc.tck.generators.Generators;
import drisc.tck.kit.driver.InProcessDriver;
import drisc.tck.kit.driver.Scenarios;
import drisc.tck.kit.oracle.Oracle;
import drisc.tck.machine.Reference;
import drisc.tck.rules.Rule;
import drisc.tck.spi.Choices;
import drisc.tck.spi.Declaration;
import drisc.tck.spi.Feature;
import drisc.tck.spi.Geometry;
import drisc.tck.spi.MachineScenario;
import drisc.tck.spi.MachineTrace;
import drisc.tck.spi.Observation;
import drisc.tck.spi.Opcode;
import drisc.tck.spi.PortKind;
import drisc.tck.spi.Registers;
import drisc.tck.spi.Scenario;
import drisc.tck.spi.Simulator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class CheckTest {
    private static final Settings QUICK = Settings.of(1).withBudget(20);

    private static Report check(Simulator simulator, Settings settings) {
        return Check.run(new InProcessDriver(simulator), settings, Progress.SILENT);
    }

    @Test
    void theReferencePassesEveryRuleAHundredTimes() {
        Report report = check(new Reference(), Settings.of(1));
        assertThat(report.scenarios()).isGreaterThan(20_000);
        assertThat(report.rules()).hasSize(Rule.values().length).allSatisfy(result -> {
            assertThat(result.status()).isEqualTo(Status.PASS);
            assertThat(result.hits()).as(result.rule().id()).isGreaterThanOrEqualTo(100);
        });
    }

    static Stream<Choices> choices() {
        Choices usual = Choices.DEFAULT;
        return Stream.of(
                usual.with(Choices.Linkage.PCB),
                usual.with(Choices.MaskOrder.MSB_FIRST).with(Choices.Arbitration.CPU_FIRST),
                usual.with(Choices.EiTiming.IMMEDIATE).with(Choices.Selection.LOWEST_FIRST),
                usual.with(Choices.Selection.ROUND_ROBIN)
                        .with(Choices.Arbitration.VARIABLE)
                        .withWaitBound(1),
                usual.with(new Geometry(14, 2, 2, 4)).with(Choices.Linkage.PCB),
                usual.with(new Geometry(32, 5, 16, 12)),
                usual.with(new Geometry(24, 10, 5, 14)));
    }

    @ParameterizedTest
    @MethodSource("choices")
    void theReferenceAndTheExampleAgreeUnderEveryChoice(Choices choices) {
        for (Simulator simulator : List.of(new Reference(), new ExampleSimulator())) {
            assertThat(check(simulator, QUICK.withChoices(choices)).rules())
                    .allMatch(result -> result.status() == Status.PASS);
        }
    }

    @ParameterizedTest
    @MethodSource("choices")
    void everyGeneratedScenarioIsInScopeAndCanBeWrittenAsText(Choices choices) {
        Declaration declaration = Altered.ALL.withChoices(choices);
        Oracle oracle = new Oracle(declaration);
        for (Generator generator : Generators.all()) {
            for (int i = 0; i < generator.count(10); i++) {
                Scenario scenario = generator.scenario(2, i, declaration);
                String text = Printer.print(scenario);
                assertThat(Assembler.assemble(generator.name(), text).scenario())
                        .as(text)
                        .isEqualTo(scenario);
                assertThat(generator.mayStray() || oracle.rehearse(scenario).conforms())
                        .as(text)
                        .isTrue();
            }
        }
    }

    @Test
    void aSimulatorThatDoesNothingPassesNoRule() {
        for (Set<Observation> shown : List.of(Set.of(Observation.values()), Set.<Observation>of())) {
            Simulator idle = new Altered(
                    Altered.ALL.withObservations(shown),
                    s -> s,
                    trace -> new MachineTrace(
                            MachineTrace.Status.END, 0, Registers.of(Map.of()), List.of(), Map.of(), Map.of()));
            Report report = check(idle, QUICK);
            assertThat(report.count(Status.PASS)).isZero();
            assertThat(report.count(Status.FAIL)).isPositive();
        }
    }

    @Test
    void oneThatNeverTakesAnInterruptPassesNoMaskingRule() {
        Simulator deaf = new Altered(
                Altered.ALL.withFeatures(Set.of(Feature.INTERRUPTS)),
                s -> new MachineScenario(
                        s.choices(),
                        s.start(),
                        s.steps(),
                        s.registers(),
                        s.code(),
                        s.memory(),
                        s.pages(),
                        s.units(),
                        List.of(),
                        ""),
                trace -> trace);
        Report report = check(deaf, QUICK);
        assertThat(report.rules())
                .filteredOn(result ->
                        Set.of("MASK", "DI", "EI").contains(result.rule().group()))
                .isNotEmpty()
                .noneMatch(result -> result.status() == Status.PASS);
        assertThat(report.rules())
                .filteredOn(result -> result.rule().group().equals("ALU"))
                .allMatch(result -> result.status() == Status.PASS);
    }

    @Test
    void twoBugsFailTwoRulesTheSameWayEachTime() {
        Simulator buggy = Altered.instructions(
                i -> Altered.swap(Altered.swap(i, Opcode.IF_LT0, Opcode.IF_LE0), Opcode.OR, Opcode.AND));
        Report report = check(buggy, QUICK);
        assertThat(report.findings()).extracting(Finding::rule).containsExactlyInAnyOrder(Rule.ORS, Rule.IF_NEGATIVE);
        assertThat(report.findings()).allMatch(finding -> finding.instructions() == 1);
        assertThat(check(buggy, QUICK)).isEqualTo(report);
    }

    @Test
    void aCounterexampleReplaysFromItsText() {
        Simulator buggy = Altered.instructions(i -> Altered.swap(i, Opcode.DI, Opcode.NOP));
        ScenarioFile file =
                Assembler.assemble("", check(buggy, QUICK).findings().get(0).fileText());
        assertThat(Replay.of(file, new InProcessDriver(buggy)).finding())
                .map(Finding::rule)
                .contains(Rule.DI_DISABLES);
        assertThat(Replay.of(file, new InProcessDriver(new Reference())).finding())
                .isEmpty();
    }

    @Test
    void aFinalStateIsEnoughToBlameARule() {
        Altered buggy = Altered.instructions(i -> Altered.swap(i, Opcode.MUL, Opcode.ADD));
        Report report = check(
                new Altered(buggy.declaration().withObservations(Set.of()), buggy.before(), trace -> trace), QUICK);
        assertThat(report.findings().get(0).rule()).isEqualTo(Rule.MULTIPLIES);
        assertThat(report.unseen()).contains("not shown: steps, accesses, acks, dma, memory, devices");
        assertThat(report.rules())
                .filteredOn(result -> result.rule().port() != PortKind.MACHINE)
                .allMatch(result -> result.status() == Status.NOT_CHECKED);
    }

    @Test
    void aWrongDeclarationIsNamed() {
        Simulator otherOrder = new Altered(
                Altered.ALL,
                s -> (MachineScenario) Scenarios.under(s.choices().with(Choices.MaskOrder.MSB_FIRST), s),
                trace -> trace);
        assertThat(check(otherOrder, QUICK).findings().get(0).hints()).containsExactly("mask-order=msb-first");
    }

    @Test
    void anExceptionCostsOnlyItsRule() {
        Report report = check(
                Altered.instructions(i -> {
                    if (i.op() == Opcode.MOD) {
                        throw new UnsupportedOperationException("MOD is to do");
                    }
                    return i;
                }),
                QUICK);
        assertThat(report.findings()).extracting(Finding::rule).containsExactly(Rule.TAKES_REMAINDER);
        assertThat(report.findings().get(0).summary()).contains("UnsupportedOperationException: MOD is to do");
    }

    @Test
    void exhaustiveFamiliesAreCounted() {
        Report report = check(new Reference(), new Settings(1, 1, Rule.matching("ADDR"), declared -> declared, true));
        assertThat(report.exhaustive()).isEqualTo(Map.of("edges of modules", 2L * 128));
    }
}
