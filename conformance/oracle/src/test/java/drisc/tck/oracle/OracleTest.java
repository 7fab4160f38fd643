package drisc.tck.oracle;

import static drisc.tck.rules.Rule.ALU_1_ADDS;
import static drisc.tck.rules.Rule.ALU_2_SUBTRACTS;
import static drisc.tck.rules.Rule.CPU_1_IC_ADVANCES;
import static drisc.tck.rules.Rule.INT_1_ACCEPTS;
import static drisc.tck.rules.Rule.INT_3_COPIES_MESSAGE;
import static drisc.tck.rules.Rule.INT_4_SAVES_RETURN;
import static drisc.tck.rules.Rule.INT_5_ENTERS_ROUTINE;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import drisc.tck.assembler.Assembler;
import drisc.tck.generators.Generators;
import drisc.tck.machine.Reference;
import drisc.tck.oracle.evidence.Difference;
import drisc.tck.oracle.evidence.Evidence;
import drisc.tck.oracle.evidence.Obstacle;
import drisc.tck.oracle.evidence.Violation;
import drisc.tck.rules.Rule;
import drisc.tck.spi.ArbiterScenario;
import drisc.tck.spi.ArbiterTrace;
import drisc.tck.spi.Declaration;
import drisc.tck.spi.Feature;
import drisc.tck.spi.Geometry;
import drisc.tck.spi.MachineTrace;
import drisc.tck.spi.Observation;
import drisc.tck.spi.PortKind;
import drisc.tck.spi.Scenario;
import drisc.tck.spi.Trace;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OracleTest {
    private static final Declaration ALL = new Reference().declaration();
    private static final String INTERRUPTED = "regval 60 9\nNOP\nNOP\nNOP\nEND\nloc 9\nEND\n";

    private static Scenario scenario(String text) {
        return Assembler.assemble("", text).scenario();
    }

    /** The evidence on one scenario, of a simulator that ran another. */
    private static Evidence judge(Declaration declaration, String given, String run) {
        return new Oracle(declaration).judge(scenario(given), ReferenceTraces.of(scenario(run)));
    }

    private static Evidence withMemory(Declaration declaration, String program, Map<Integer, Integer> memory) {
        MachineTrace t = (MachineTrace) ReferenceTraces.of(scenario(program));
        return new Oracle(declaration)
                .judge(
                        scenario(program),
                        new MachineTrace(t.status(), t.ic(), t.registers(), t.steps(), memory, t.devices()));
    }

    @Test
    void aRequestTakenAStepLateBreaksInt1AndStillShowsTheFirmwarePhase() {
        Evidence evidence = judge(ALL, "irq 1 3 7 8\n" + INTERRUPTED, "irq 2 3 7 8\n" + INTERRUPTED);
        assertThat(evidence.violations()).singleElement().satisfies(violation -> {
            assertThat(violation.step()).isEqualTo(1);
            assertThat(violation.suspects()).contains(INT_1_ACCEPTS);
        });
        assertThat(evidence.hits()).contains(INT_3_COPIES_MESSAGE, INT_4_SAVES_RETURN, INT_5_ENTERS_ROUTINE);
    }

    @Test
    void onlyALongRunThatIsRightIsSparedItsHits() {
        Oracle oracle = new Oracle(ALL.withObservations(Set.of(Observation.STEPS, Observation.ACKS)));
        for (int steps : new int[] {40, 41}) {
            Scenario loop = scenario("steps " + steps + "\ntop: INC R1\nGOTO top");
            Evidence right = oracle.judgeForViolations(loop, ReferenceTraces.of(loop));
            assertThat(right.conforms()).isTrue();
            assertThat(right.steps()).isEqualTo(steps);
            assertThat(right.hits().isEmpty()).isEqualTo(steps > 40);
            for (String other :
                    List.of(steps + "\ntop: DEC R1", (steps + 1) + "\ntop: INC R1", (steps - 1) + "\ntop: INC R1")) {
                Trace wrong = ReferenceTraces.of(scenario("steps " + other + "\nGOTO top"));
                assertThat(oracle.judgeForViolations(loop, wrong).violations())
                        .isNotEmpty()
                        .isEqualTo(oracle.judge(loop, wrong).violations());
            }
        }
    }

    @Test
    void aLostFlagIsSuspectedBeforeASideEffectOfItsInstruction() {
        String program = "irq 1 3 7 8\nsteps 1\nSTART_PROCESS R1,R2";
        assertThat(judge(ALL, program + ", DI", program).violations().get(0).suspects())
                .startsWith(Rule.DI_2_FLAG_DISABLES, Rule.MMU_4_STARTS_PROCESS);
    }

    @Test
    void withNoEntryAndNoOtherTableAnUnmappedPageSaysNothingOfTranslation() {
        String program = "regval 59 70\nsteps 2\nregval 1 5000\nGOTO R1";
        assertThat(judge(ALL, program, "unmap 4\n" + program)
                        .violations()
                        .get(0)
                        .suspects())
                .doesNotContain(Rule.MMU_1_TRANSLATES);
    }

    @Test
    void aPageThatIsWronglyUnmappedPointsAtTranslation() {
        for (String access : List.of("regval 1 5000\nNOP\nLOAD R1,R0,R2", "regval 1 5000\nGOTO R1")) {
            String program = "regval 59 70\nsteps 2\npage 9 262200\n" + access;
            assertThat(judge(ALL, program, "unmap 4\n" + program)
                            .violations()
                            .get(0)
                            .suspects())
                    .first()
                    .isEqualTo(Rule.MMU_1_TRANSLATES);
        }
    }

    @Test
    void aWrongMessageIsReportedBesideALateRequest() {
        assertThat(judge(ALL, "irq 1 3 7 8\n" + INTERRUPTED, "irq 2 3 7 9\n" + INTERRUPTED)
                        .violations())
                .extracting(Violation::difference)
                .containsExactly(new Difference.Acks(List.of(3), List.of()), new Difference.Register(62, 8, 9));
    }

    @Test
    void aWrongResultIsCarriedForward() {
        String program = "regval 1 5\n%s R1,R1,R2\nSUBI R2,#1,R3\nEND";
        Evidence evidence = judge(ALL, program.formatted("ADD"), program.formatted("MUL"));
        assertThat(evidence.violations())
                .extracting(Violation::difference)
                .containsExactly(new Difference.Register(2, 10, 25));
        assertThat(evidence.hits()).contains(ALU_2_SUBTRACTS).doesNotContain(ALU_1_ADDS);
    }

    @Test
    void aResultThatChangesNothingIsNoHit() {
        assertThat(judge(ALL, "ADD R1,R1,R2\nEND", "NOP\nEND").hits())
                .contains(CPU_1_IC_ADVANCES)
                .doesNotContain(ALU_1_ADDS);
    }

    @Test
    void aChangeToZeroMustBeReported() {
        assertThat(withMemory(ALL, "memloc 50 7\nSTOREI R0,#50,R0\nEND", Map.of())
                        .violations())
                .extracting(Violation::difference)
                .containsExactly(new Difference.Word(Geometry.DEFAULT.mainBase() + 50, 0, OptionalInt.empty()));
        assertThat(withMemory(ALL, "STOREI R0,#50,R0\nEND", Map.of()).conforms())
                .isTrue();
    }

    @Test
    void codeMayBeListedAsAnythingOnlyWithoutTheEncoding() {
        Map<Integer, Integer> overwritten = Map.of(Geometry.DEFAULT.mainBase(), 5);
        assertThat(withMemory(ALL, "NOP\nEND", overwritten).conforms()).isFalse();
        assertThat(withMemory(ALL.withFeatures(Set.of()), "NOP\nEND", overwritten)
                        .conforms())
                .isTrue();
    }

    @Test
    void aWrongTraceWithTooManyOrdersToTryIsNeitherPassedNorLost() {
        String crowd = IntStream.range(0, 12)
                        .mapToObj(unit -> "irq 1 " + unit + " 1 2\n")
                        .collect(joining()) + "steps 20\nGOTO +0\n";
        assertThat(judge(ALL.withObservations(Set.of()), crowd, "regval 5 1\n" + crowd)
                        .obstacle())
                .contains(Obstacle.Unseen.ORDER_OF_ACKNOWLEDGEMENTS);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "unit 0 queue;page 9 0;start 9216|FETCH_FROM_DEVICE",
                "memloc 0 1;NOP|CODE_AND_DATA_OVERLAP",
                "choice linkage pcb;unit 0 command;device 0 1;page 9 0;regval 58 9216;irq 1 1 0 0;NOP|PCB_IN_DEVICE",
                "choice linkage pcb;unit 0 disk;device 0 1;page 9 0;regval 1 9216;memloc 9218 0x10000033;regval 58 50;STORE R1,R0,R0;GOTO +0|PCB_UNDER_DMA",
                "choice linkage pcb;unit 0 disk;device 0 1;page 9 0;regval 1 9216;memloc 9218 0x10000033;regval 58 50;memloc 50 1;irq 1 1 0 0;NOP;STORE R1,R0,R0, DI;GOTO +0|PCB_UNDER_DMA"
            })
    void whatTheSpecificationLeavesOpenIsNotJudged(String text, Obstacle.Unspecified why) {
        Scenario scenario = scenario("steps 9\n" + text.replace(';', '\n'));
        assertThat(new Oracle(ALL).screen(scenario)).contains(why);
        assertThat(new Oracle(ALL).rehearse(scenario).obstacle()).contains(why);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "memloc 65535 1;END|",
                "memloc 65536 1;END|MMU",
                "steps 1;NOP|",
                "steps 3;LOADI R0,#5,R1;GOTO +4|",
                "steps 3;STOREI R0,#5,R0;GOTO +4|ENCODING",
                "choice linkage pcb;regval 58 70000;irq 1 1 0 0;steps 1;NOP|MMU"
            })
    void aScenarioNeedsJustTheFeaturesThatItsRunUses(String text, @Nullable Feature lacking) {
        Set<Feature> offered = text.contains("GOTO") ? Set.of(Feature.EXCEPTIONS) : Set.of(Feature.INTERRUPTS);
        assertThat(new Oracle(ALL.withFeatures(offered)).screen(scenario(text.replace(';', '\n'))))
                .isEqualTo(Optional.ofNullable(lacking).map(Obstacle.LacksFeature::new));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "DI;STORE R1,R0,R0;WAITINT R0,R0,R3,R4;END|true",
                "STORE R1,R0,R0;GOTO +0|true",
                "STORE R1,R0,R0;WAITINT R0,R0,R3,R4;END|false",
                "STORE R1,R0,R0;NOP;GOTO +0|false",
                "DI;STORE R1,R0,R0;NOP;WAITINT R0,R0,R3,R4;END|false"
            })
    void withoutItsDmaWordsARunIsJudgedOnlyIfNoTimingChangesItsEnd(String program, boolean judged) {
        String text = ("unit 0 disk;device 0 1;page 9 0;regval 1 9216;memloc 9218 0x10000033;regval 60 20;steps 200;"
                        + program + ";loc 20;END")
                .replace(';', '\n');
        assertThat(judge(ALL.withObservations(Set.of(Observation.MEMORY)), text, text)
                        .obstacle())
                .isEqualTo(judged ? Optional.empty() : Optional.of(Obstacle.Unseen.DMA_TIMING));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "irq 1 1 1 0;irq 1 2 2 0|true|true",
                "irq 1 1 1 0;irq 1 2 0 0|false|true",
                "irq 1 1 0 0;irq 1 2 1 0|false|true",
                "irq 1 1 1 0;irq 1 2 1 0;irq 1 3 1 0;irq 1 4 1 0;steps 600|false|true",
                "irq 1 1 1 0;irq 1 2 1 0;steps 599|true|true",
                "irq 1 1 1 0;irq 1 2 1 0;steps 600|false|true",
                "irq 1 1 1 0;unit 0 disk;device 0 1|false|true",
                "unit 0 disk;device 0 1|true|true",
                "unit 0 queue;page 9 0;start 9216|false|false"
            })
    void aScenarioIsSentOnlyIfNoFreeChoiceLeadsItAstray(
            String more, boolean withoutExceptions, boolean withEverything) {
        Scenario scenario =
                scenario(("regval 60 5;steps 9;" + more + ";NOP;END;loc 5;DIV R0,R61,R1, DI;END").replace(';', '\n'));
        assertThat(new Oracle(ALL.withFeatures(EnumSet.complementOf(EnumSet.of(Feature.EXCEPTIONS))))
                        .canJudgeEveryRun(scenario))
                .isEqualTo(withoutExceptions);
        assertThat(new Oracle(ALL).canJudgeEveryRun(scenario)).isEqualTo(withEverything);
    }

    @ParameterizedTest
    @CsvSource({"pcb,50,false", "pcb,52,true", "registers,50,true"})
    void dmaMustMissEvenAPcbThatTheReferenceNeverUses(String linkage, int pcb, boolean sent) {
        Scenario scenario = scenario("""
                choice linkage %s
                unit 0 disk
                device 0 1
                page 9 0
                regval 1 9216
                memloc 9218 0x10000033
                regval 58 %d
                steps 9
                STORE R1,R0,R0, DI
                GOTO +0
                """.formatted(linkage, pcb));
        assertThat(new Oracle(ALL).screen(scenario)).isEmpty();
        assertThat(new Oracle(ALL).canJudgeEveryRun(scenario)).isEqualTo(sent);
    }

    /** The routine at 5 moves the PCB to the first word of the message, and unit 0 is at 9216. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "pcb|unit 0 disk;device 0 1;irq 1 1 50 0|false",
                "registers|unit 0 disk;device 0 1;irq 1 1 50 0|true",
                "pcb|unit 0 queue;irq 1 1 50 0;irq 1 2 50 0|true",
                "pcb|unit 0 queue;irq 1 1 50 0;irq 1 2 9216 0|false",
                "pcb|unit 0 memory;irq 1 1 50 0;irq 1 2 50 0;steps 600|true"
            })
    void aMissingTraceCountsOnlyIfNoFreeChoiceCouldLeadThePcbAstray(String linkage, String more, boolean counts) {
        Scenario scenario = scenario(("choice linkage " + linkage + ";page 9 0;regval 58 50;memloc 50 5;steps 9;" + more
                        + ";NOP;END;loc 5;LOADI R58,#1,R58, DI;EI;NOP;END")
                .replace(';', '\n'));
        Oracle oracle = new Oracle(ALL);
        assertThat(oracle.rehearse(scenario).obstacle()).isEmpty();
        Evidence evidence = oracle.judgeWithoutTrace(scenario);
        assertThat(evidence.obstacle())
                .isEqualTo(counts ? Optional.empty() : Optional.of(Obstacle.Unseen.PATH_OF_THE_PCB));
        assertThat(evidence.exercised().isEmpty()).isNotEqualTo(counts);
    }

    @Test
    void aHandshakeIsSentOnlyIfItsMicroprogramIsDeclared() {
        Scenario waiting = scenario("port firmware\nstate wait0\nclock");
        assertThat(Stream.of(ALL, ALL.withFeatures(Set.of())).map(each -> new Oracle(each).canJudgeEveryRun(waiting)))
                .containsExactly(true, false);
    }

    /** The slowest transfer of one word ends in step 2 + 96, and the END comes a step later. */
    @ParameterizedTest
    @CsvSource({"98,false", "99,true"})
    void withoutItsDmaWordsARunMustHaveStepsForTheSlowestTransfer(int steps, boolean judged) {
        String text =
                ("unit 0 disk;device 0 1;page 9 0;regval 1 9216;memloc 9218 0x10000033;DI;STORE R1,R0,R0;WAITINT R0,R0,R3,R4;END;steps "
                                + steps)
                        .replace(';', '\n');
        assertThat(judge(ALL.withObservations(Set.of()), text, text).conforms()).isEqualTo(judged);
    }

    @Test
    void anAcknowledgementOfUnit32IsNotOneOfUnit0() {
        Scenario scenario = scenario("regval 60 1\nirq 1 0 7 8\nsteps 1\nNOP");
        MachineTrace t = (MachineTrace) ReferenceTraces.of(scenario);
        MachineTrace.Step step = new MachineTrace.Step(t.ic(), t.registers(), List.of(), List.of(32), List.of());
        assertThat(new Oracle(ALL)
                        .judge(
                                scenario,
                                new MachineTrace(
                                        t.status(), t.ic(), t.registers(), List.of(step), t.memory(), t.devices()))
                        .conforms())
                .isFalse();
    }

    @Test
    void aDmaWordIsWrongWhereThereIsNoDisk() {
        Scenario scenario = scenario("steps 1\nNOP");
        MachineTrace t = (MachineTrace) ReferenceTraces.of(scenario);
        MachineTrace.DmaWord word = new MachineTrace.DmaWord(3, 40, 0, true);
        MachineTrace.Step step = new MachineTrace.Step(t.ic(), t.registers(), List.of(), List.of(), List.of(word));
        MachineTrace moving =
                new MachineTrace(t.status(), t.ic(), t.registers(), List.of(step), t.memory(), t.devices());
        assertThat(new Oracle(ALL).judge(scenario, moving).violations())
                .extracting(Violation::difference)
                .containsExactly(new Difference.Dma(Optional.empty(), word));
    }

    @Test
    void theDiskWithAnMmuIsHeldToThePlainDisksRules() {
        Scenario scenario = scenario(
                "unit 0 disk\ndevice 0 1\npage 9 0\nregval 1 9216\nmemloc 9218 0x10000033\nsteps 9\nDI\nSTORE R1,R0,R0\nGOTO +0");
        Scenario translated = Generators.all().stream()
                .filter(each -> each.aim().features().contains(Feature.DISK_MMU))
                .findFirst()
                .orElseThrow()
                .scenario(1, 0, ALL);
        Oracle onlyWithAnMmu = new Oracle(ALL.withFeatures(EnumSet.complementOf(EnumSet.of(Feature.DISK))));
        assertThat(onlyWithAnMmu.screen(scenario)).contains(new Obstacle.LacksFeature(Feature.DISK));
        assertThat(onlyWithAnMmu.rehearse(translated).exercised())
                .anyMatch(rule -> rule.features().contains(Feature.DISK));
    }

    @Test
    void anAccessServedAfterTheLastClockIsWrong() {
        ArbiterScenario scenario = (ArbiterScenario) Generators.all().stream()
                .filter(each -> each.aim().port() == PortKind.ARBITER)
                .findFirst()
                .orElseThrow()
                .scenario(1, 0, ALL);
        List<ArbiterTrace.Served> served = new ArrayList<>(((ArbiterTrace) ReferenceTraces.of(scenario)).served());
        served.add(new ArbiterTrace.Served(scenario.clocks() + 1, 0, 0));
        assertThat(new Oracle(ALL).judge(scenario, new ArbiterTrace(served)).violations())
                .extracting(Violation::difference)
                .containsExactly(new Difference.Length(scenario.clocks(), scenario.clocks() + 1));
    }
}
