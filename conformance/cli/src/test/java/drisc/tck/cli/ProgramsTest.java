package drisc.tck.cli;

import static org.assertj.core.api.Assertions.assertThat;

import drisc.tck.assembler.Assembler;
import drisc.tck.assembler.SourceText;
import drisc.tck.machine.Reference;
import drisc.tck.protocol.Json;
import drisc.tck.spi.MachineScenario;
import drisc.tck.spi.MachineTrace;
import drisc.tck.spi.Request;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The programs in programs/ do what their comments say. */
class ProgramsTest {
    private static Json run(String name) {
        return Ran.kit("run", Ran.ROOT.resolve("programs/" + name + ".drisc"), "--json")
                .expect(0)
                .json();
    }

    private static int register(Json state, int number) {
        return state.get("registers").list(Json::word).get(number);
    }

    @Test
    void theHandlersRunAndTheSumIsUnharmed() {
        Json state = run("handler-table");
        assertThat(List.of(register(state, 2), register(state, 20), register(state, 21)))
                .containsExactly(55, 2, 65);
    }

    @Test
    void aRoutineWithoutDiLosesItsWayBack() {
        assertThat(run("lost-return").get("status").string()).isEqualTo("limit");
    }

    @Test
    void theMaskedUnitIsServedSecond() {
        assertThat(run("masking").map("memory", Json::word)).isEqualTo(Map.of(100, 555, 101, 222));
    }

    @Test
    void theQueueDriverKeepsEveryWordInOrder() {
        assertThat(run("queue-driver").map("memory", Json::word).values()).containsExactly(10, 20, 30, 40, 50);
    }

    @Test
    void theDiskFillsTheBlockWhileTheProgramCounts() {
        Json state = run("disk-read");
        assertThat(List.of(register(state, 6), register(state, 7))).containsExactly(100, 0);
        assertThat(register(state, 5)).isGreaterThan(1);
    }

    @Test
    void eachProcessCountsInItsOwnMemory() throws IOException {
        MachineScenario scenario = scenario("context-switch");
        Map<Integer, List<Integer>> counts = trace(scenario).steps().stream()
                .flatMap(step -> step.accesses().stream())
                .filter(access -> access.offset() >= 1024)
                .collect(Collectors.groupingBy(
                        MachineTrace.Access::offset,
                        Collectors.mapping(MachineTrace.Access::value, Collectors.toList())));
        assertThat(counts)
                .containsOnlyKeys(1024, 2048)
                .allSatisfy((word, values) -> assertThat(values)
                        .hasSizeGreaterThan(3)
                        .isEqualTo(
                                IntStream.rangeClosed(1, values.size()).boxed().toList()));
    }

    @Test
    void eachProcessorReceivesWhatTheOtherSends() throws IOException {
        MachineScenario client = scenario("two-processors/client");
        MachineScenario server = scenario("two-processors/server");
        assertThat(server.requests()).isEqualTo(sent(client));
        assertThat(client.requests()).isEqualTo(sent(server));
        assertThat(trace(client).registers().get(5)).isEqualTo(9 + 4 + 1);
        assertThat(trace(server).status()).isEqualTo(MachineTrace.Status.END);
    }

    @Test
    void courseCodeAndDataShareAddresses() {
        assertThat(run("vector-sum").map("memory", Json::word))
                .containsEntry(0, 10)
                .containsEntry(5, 150);
    }

    private static MachineScenario scenario(String name) throws IOException {
        return (MachineScenario)
                Assembler.assemble(name, SourceText.read(Ran.ROOT.resolve("programs/" + name + ".drisc")))
                        .scenario();
    }

    private static MachineTrace trace(MachineScenario scenario) {
        return new Reference().machine().orElseThrow().run(scenario);
    }

    /** A word stored in step s is a request of the other side in step s + 1. */
    private static List<Request> sent(MachineScenario scenario) {
        List<MachineTrace.Step> steps = trace(scenario).steps();
        return IntStream.range(0, steps.size())
                .boxed()
                .flatMap(i -> steps.get(i).accesses().stream()
                        .map(store -> Request.of(i + 2, store.module(), 0, store.value())))
                .toList();
    }
}
