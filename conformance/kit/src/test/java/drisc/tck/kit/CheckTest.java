package drisc.tck.kit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import drisc.example.ExampleSimulator;
import drisc.tck.assembler.Assembler;
import drisc.tck.assembler.Printer;
import drisc.tck.assembler.ScenarioDraft;
import drisc.tck.assembler.ScenarioFile;
import drisc.tck.assembler.names.UnitKind;
import drisc.tck.drivers.InProcessDriver;
import drisc.tck.generators.Scenarios;
import drisc.tck.machine.Reference;
import drisc.tck.oracle.Oracle;
import drisc.tck.oracle.evidence.Obstacle;
import drisc.tck.rules.Rule;
import drisc.tck.spi.Choices;
import drisc.tck.spi.Declaration;
import drisc.tck.spi.Feature;
import drisc.tck.spi.Geometry;
import drisc.tck.spi.Instruction;
import drisc.tck.spi.MachineScenario;
import drisc.tck.spi.MachineTrace;
import drisc.tck.spi.Observation;
import drisc.tck.spi.Opcode;
import drisc.tck.spi.PortKind;
import drisc.tck.spi.Registers;
import drisc.tck.spi.Request;
import drisc.tck.spi.Simulator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class CheckTest {
    private static final Settings QUICK = Settings.of(1).withBudget(20);

    private static Report check(Simulator simulator, Settings settings) {
        return Check.run(new InProcessDriver(() -> simulator), settings, Progress.SILENT);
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
        SearchTest.scenarios(declaration, 2, 4).forEach(scenario -> {
            String text = Printer.print(scenario);
            assertThat(Assembler.assemble("", text).scenario()).as(text).isEqualTo(scenario);
            assertThat(oracle.rehearse(scenario).conforms()).as(text).isTrue();
        });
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
                s -> ScenarioDraft.edited(s, draft -> draft.requests.clear()),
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
        assertThat(report.findings())
                .extracting(Finding::rule)
                .containsExactlyInAnyOrder(Rule.ALU_7_ORS, Rule.JUMP_4_IF_NEGATIVE);
        assertThat(report.findings()).allMatch(finding -> finding.instructions() == 1);
        assertThat(check(buggy, QUICK)).isEqualTo(report);
    }

    @Test
    void aCounterexampleReplaysFromItsText() {
        Simulator buggy = Altered.instructions(i -> Altered.swap(i, Opcode.DI, Opcode.NOP));
        ScenarioFile file =
                Assembler.assemble("", check(buggy, QUICK).findings().get(0).fileText());
        assertThat(Replay.of(file, new InProcessDriver(() -> buggy)).finding())
                .map(Finding::rule)
                .contains(Rule.DI_1_DISABLES);
        assertThat(Replay.of(file, new InProcessDriver(Reference::new)).finding())
                .isEmpty();
    }

    @Test
    void aFinalStateIsEnoughToBlameARule() {
        Altered buggy = Altered.instructions(i -> Altered.swap(i, Opcode.MUL, Opcode.ADD));
        Report report = check(
                new Altered(buggy.declaration().withObservations(Set.of()), buggy.before(), trace -> trace), QUICK);
        assertThat(report.findings().get(0).rule()).isEqualTo(Rule.ALU_3_MULTIPLIES);
        assertThat(status(report, Rule.DMA_4_SIGNALS)).isEqualTo(Status.NOT_CHECKED);
        assertThat(report.rules())
                .filteredOn(result -> result.rule().port() != PortKind.MACHINE)
                .allMatch(result -> result.status() == Status.NOT_CHECKED);
    }

    @Test
    void aRuleWhoseScenariosNeedAMissingInstructionNamesIt() {
        Declaration declared = Declaration.of("no returns", Feature.INTERRUPTS)
                .withObservations(Set.of())
                .withMissingOpcodes(Set.of(Opcode.END, Opcode.GOTO_R));
        assertThat(check(new Altered(declared, scenario -> scenario, trace -> trace), QUICK)
                        .rules())
                .filteredOn(result -> result.rule().id().equals("INT-13"))
                .extracting(RuleResult::status, RuleResult::reason)
                .containsExactly(tuple(Status.NOT_CHECKED, "its scenarios use instructions that are missing: GOTO_R"));
    }

    @Test
    void aWrongDeclarationIsNamed() {
        Simulator otherOrder = new Altered(
                Altered.ALL,
                s -> (MachineScenario) Scenarios.under(s.choices().with(Choices.MaskOrder.MSB_FIRST), s),
                trace -> trace);
        assertThat(check(otherOrder, QUICK).findings().get(0).hints())
                .containsExactly(Choices.DEFAULT.with(Choices.MaskOrder.MSB_FIRST));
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
        assertThat(report.findings()).extracting(Finding::rule).containsExactly(Rule.ALU_5_TAKES_REMAINDER);
        assertThat(report.findings().get(0).outcome().toString())
                .contains("UnsupportedOperationException: MOD is to do");
    }

    private static Status status(Report report, Rule rule) {
        return report.rules().stream()
                .filter(result -> result.rule() == rule)
                .findFirst()
                .orElseThrow()
                .status();
    }

    @Test
    void aRequestRaisedAStepLateBlocksNoChapter() {
        Report report = check(
                Altered.requests(r -> new Request(r.step() + 1, r.unit(), r.word1(), r.word2(), r.failingWord())),
                QUICK);
        assertThat(report.findings().get(0).rule()).isEqualTo(Rule.INT_1_ACCEPTS);
        assertThat(report.count(Status.FAIL) + report.count(Status.BLOCKED)).isLessThanOrEqualTo(3);
        assertThat(Stream.of(
                        Rule.INT_3_COPIES_MESSAGE,
                        Rule.INT_4_SAVES_RETURN,
                        Rule.INT_5_ENTERS_ROUTINE,
                        Rule.DI_1_DISABLES,
                        Rule.MASK_5_ENABLE_KEEPS_MASK))
                .allMatch(rule -> status(report, rule) == Status.PASS);
    }

    @Test
    void withDiEiAndMaskintAsNoOpsNoneOfTheirRulesPasses() {
        Report report = check(
                Altered.instructions(
                        i -> (Set.of(Opcode.DI, Opcode.EI, Opcode.MASKINT).contains(i.op())
                                        ? Instruction.of(Opcode.NOP)
                                        : i)
                                .withFlags(false, false)),
                QUICK);
        assertThat(report.rules())
                .filteredOn(result ->
                        Set.of("MASK", "DI", "EI").contains(result.rule().group()))
                .hasSize(15)
                .noneMatch(result -> result.status() == Status.PASS);
        assertThat(status(report, Rule.INT_1_ACCEPTS)).isEqualTo(Status.PASS);
    }

    @Test
    void stateThatSurvivesResetIsShownWithTheScenarioThatLeftIt() {
        Supplier<Simulator> leaky = () -> {
            Map<Integer, Integer> kept = new HashMap<>();
            return new Altered(
                    Altered.ALL.withFeatures(Set.of()),
                    s -> {
                        kept.putAll(s.registers());
                        return ScenarioDraft.edited(s, draft -> draft.registers.putAll(kept));
                    },
                    trace -> trace);
        };
        Report report = Check.run(new InProcessDriver(leaky), QUICK, Progress.SILENT);
        assertThat(report.findings()).extracting(Finding::rule).containsExactly(Rule.CPU_5_RESET_REGISTERS);
        ScenarioFile file = Assembler.assemble("", report.findings().get(0).fileText());
        assertThat(file.earlier()).hasSize(1);
        assertThat(Replay.of(file, new InProcessDriver(leaky)).finding())
                .map(Finding::rule)
                .contains(Rule.CPU_5_RESET_REGISTERS);
        assertThat(Replay.of(
                                new ScenarioFile(List.of(), file.scenario(), file.rule(), false),
                                new InProcessDriver(leaky))
                        .finding())
                .isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"COMMAND,CMD-1", "QUEUE,QUEUE-1", "DISK,DMA-8", "DISK_MMU,DMA-9"})
    void aUnitThatCannotEvenBeBuiltIsBlamedOnItsOwnRule(UnitKind unwritten, String rule) {
        Report report = check(Altered.lacking(Altered.ALL, unwritten), QUICK);
        assertThat(report.findings()).extracting(finding -> finding.rule().id()).containsExactly(rule);
    }

    @Test
    void anErrorBesideAPcbAndADiskCountsInARulesOwnScenariosAlone() {
        Report report = check(
                Altered.lacking(
                        Altered.ALL.withChoices(Choices.DEFAULT.with(Choices.Linkage.PCB)),
                        UnitKind.DISK,
                        UnitKind.DISK_MMU),
                QUICK);
        assertThat(report.findings())
                .isNotEmpty()
                .allMatch(finding -> finding.rule().group().equals("DMA"));
        assertThat(report.unjudged()).containsKey(Obstacle.Unseen.PATH_OF_THE_PCB);
    }

    @ParameterizedTest
    @CsvSource({"pcb,,false", "pcb,rule DMA-8,true", "registers,,true"})
    void aReplayWithoutATraceFailsOnlyIfThePcbCannotStrayOrARuleIsNamed(String linkage, String named, boolean fails) {
        ScenarioFile file = Assembler.assemble("", """
                choice linkage %s
                %s
                unit 0 disk
                device 0 1
                regval 58 50
                irq 1 1 50 0
                NOP
                END
                """.formatted(linkage, Objects.toString(named, "")));
        Replay replay = Replay.of(file, new InProcessDriver(() -> Altered.lacking(Altered.ALL, UnitKind.DISK)));
        assertThat(replay.finding().isPresent()).isEqualTo(fails);
        assertThat(replay.obstacle())
                .isEqualTo(fails ? Optional.empty() : Optional.of(Obstacle.Unseen.PATH_OF_THE_PCB));
        assertThat(Replay.judgeable(Altered.ALL.withChoices(file.scenario().choices()))
                        .test(file.scenario()))
                .isEqualTo(linkage.equals("registers"));
    }

    @Test
    void everyScenarioIsJudgedOrCounted() {
        Report report = check(
                new Altered(
                        Altered.ALL.withObservations(Set.of()).withMissingOpcodes(Set.of(Opcode.MUL)),
                        s -> s,
                        trace -> trace),
                QUICK);
        assertThat(report.unjudged()).containsKeys(Obstacle.Unseen.DMA_TIMING);
        assertThat(report.scenarios()
                        + report.unjudged().values().stream()
                                .mapToLong(Long::longValue)
                                .sum())
                .isEqualTo(SearchTest.scenarios(report.declaration(), QUICK.seed(), QUICK.budget())
                        .filter(MachineScenario.class::isInstance)
                        .count());
    }

    @Test
    void exhaustiveFamiliesAreCounted() {
        Report report = check(new Reference(), new Settings(1, 1, Rule.matching("ADDR"), declared -> declared, true));
        assertThat(report.exhaustive()).isEqualTo(Map.of("edges of modules", 2L * 128));
    }
}
