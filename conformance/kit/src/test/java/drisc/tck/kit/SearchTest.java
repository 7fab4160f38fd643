package drisc.tck.kit;

import static org.assertj.core.api.Assertions.assertThat;

import drisc.tck.drivers.InProcessDriver;
import drisc.tck.generators.Generators;
import drisc.tck.generators.Genome;
import drisc.tck.kit.campaign.Job;
import drisc.tck.kit.campaign.Jobs;
import drisc.tck.machine.Reference;
import drisc.tck.oracle.Oracle;
import drisc.tck.rules.Rule;
import drisc.tck.search.Coverage;
import drisc.tck.search.Find;
import drisc.tck.search.Harvest;
import drisc.tck.search.Search;
import drisc.tck.spi.AddressScenario;
import drisc.tck.spi.ArbiterScenario;
import drisc.tck.spi.Choices;
import drisc.tck.spi.Declaration;
import drisc.tck.spi.Feature;
import drisc.tck.spi.FirmwareScenario;
import drisc.tck.spi.Geometry;
import drisc.tck.spi.MachineScenario;
import drisc.tck.spi.Opcode;
import drisc.tck.spi.PortKind;
import drisc.tck.spi.Scenario;
import drisc.tck.spi.UnintScenario;
import drisc.tck.spi.Unit;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class SearchTest {
    static Stream<Scenario> scenarios(Declaration declaration, long seed, int budget) {
        Jobs jobs = new Jobs(Generators.all(), declaration, seed);
        jobs.nextLap(budget);
        return jobs.ports().stream()
                .flatMap(port -> Stream.of(jobs.aimed(port, source -> true), jobs.found(port), jobs.stress(port)))
                .flatMap(some -> some)
                .map(Job.Made::scenario);
    }

    private static List<Find> search(long seed) {
        return Search.run(PortKind.MACHINE, Altered.ALL, seed, 30_000, scenario -> true, Harvest.NONE)
                .finds();
    }

    @Test
    void aSeedRepeatsAndAnotherDoesNot() {
        assertThat(search(1)).isEqualTo(search(1)).isNotEqualTo(search(2));
    }

    @Test
    void scenariosKeepToTheSizesThatTheSpecificationStates() {
        assertThat(scenarios(Altered.ALL, 1, Settings.DEFAULT_BUDGET)
                        .filter(MachineScenario.class::isInstance)
                        .map(MachineScenario.class::cast))
                .allSatisfy(s -> {
                    assertThat(s.steps()).isLessThanOrEqualTo(10_000);
                    assertThat(List.of(
                                    s.code().size(),
                                    s.memory().size(),
                                    s.pages().size(),
                                    s.requests().size()))
                            .allMatch(size -> size <= 4096);
                    assertThat(s.units())
                            .noneMatch(unit -> (unit instanceof Unit.Disk disk
                                            && (disk.block() > 1024
                                                    || disk.device().size() > 4096))
                                    || (unit instanceof Unit.Queue queue
                                            && queue.arrivals().size() > 4096));
                });
    }

    @Test
    void theOtherPortsKeepToTheirSizesHoweverLargeTheGenes() {
        for (int kind = 0; kind < Genome.KINDS; kind += 41) {
            Genome huge = new Genome(kind, Collections.nCopies(3, new Genome.Gene(kind, Genome.LARGEST_SIZE, kind)));
            ArbiterScenario arbiter = (ArbiterScenario) huge.scenario(PortKind.ARBITER, Altered.ALL);
            AddressScenario address = (AddressScenario) huge.scenario(PortKind.ADDRESS, Altered.ALL);
            assertThat(arbiter.arrivals()).hasSize(1024);
            assertThat(List.of(address.queries().size(), address.pages().size()))
                    .allMatch(size -> size <= 4096);
            assertThat(List.of(
                            arbiter.clocks(),
                            ((FirmwareScenario) huge.scenario(PortKind.FIRMWARE, Altered.ALL))
                                    .clocks()
                                    .size(),
                            ((UnintScenario) huge.scenario(PortKind.UNINT, Altered.ALL))
                                    .clocks()
                                    .size()))
                    .allMatch(clocks -> clocks <= 10_000);
        }
    }

    @Test
    void itEndsInAGeometryWithFewPages() {
        Declaration few = Altered.ALL.withChoices(Choices.DEFAULT.with(new Geometry(32, 2, 3, 26)));
        Genome many = new Genome(1, List.of(new Genome.Gene(0, 10, 1)));
        assertThat(((AddressScenario) many.scenario(PortKind.ADDRESS, few)).queries())
                .hasSizeGreaterThan(1000);
    }

    @Test
    void noMoreIsMetThanIsPossible() {
        for (Declaration declaration : List.of(
                Altered.ALL,
                Declaration.of("bare"),
                Declaration.of("", Feature.INTERRUPTS).withMissingOpcodes(Set.of(Opcode.MUL)))) {
            Coverage coverage = new Coverage();
            coverage.add(Search.run(
                    PortKind.MACHINE,
                    declaration,
                    1,
                    200_000,
                    new Oracle(declaration)::canJudgeEveryRun,
                    Harvest.NONE));
            assertThat(coverage.byTopic(declaration))
                    .filteredOn(topic -> topic.possible().isPresent())
                    .hasSize(2)
                    .allSatisfy(topic -> assertThat(topic.met())
                            .isBetween(
                                    topic.possible().getAsLong() / 4,
                                    topic.possible().getAsLong()));
        }
    }

    /** The clock here is the count of scenarios, so nothing is timed. */
    @Test
    void aRunOfSomeLengthIsRepeatedByTheBudgetThatItReports() {
        Settings settings = new Settings(5, 1, Rule.matching("UNINT"), declared -> declared, false);
        AtomicLong scenarios = new AtomicLong();
        List<Long> met = new ArrayList<>();
        Report timed = Check.runFor(
                Duration.ofNanos(4500), scenarios::get, new InProcessDriver(Reference::new), settings, new Progress() {
                    @Override
                    public void update(long done, long total) {
                        scenarios.set(done);
                    }

                    @Override
                    public void lapEnded(int budget, long situations) {
                        met.add(situations);
                    }
                });
        assertThat(timed.scenarios()).isBetween(4050L, 4950L);
        assertThat(met).hasSizeGreaterThan(2).isSorted().doesNotHaveDuplicates();
        assertThat(Check.run(new InProcessDriver(Reference::new), settings.withBudget(timed.budget()), Progress.SILENT))
                .isEqualTo(timed);
    }
}
