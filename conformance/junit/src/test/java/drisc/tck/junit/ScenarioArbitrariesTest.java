package drisc.tck.junit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import drisc.tck.assembler.Assembler;
import drisc.tck.assembler.ScenarioDraft;
import drisc.tck.machine.Reference;
import drisc.tck.spi.Declaration;
import drisc.tck.spi.Instruction;
import drisc.tck.spi.MachineScenario;
import drisc.tck.spi.MachineTrace;
import drisc.tck.spi.Opcode;
import drisc.tck.spi.Port;
import drisc.tck.spi.PortKind;
import drisc.tck.spi.Scenario;
import drisc.tck.spi.Simulator;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.lifecycle.PerProperty;
import net.jqwik.api.lifecycle.PropertyExecutionResult;
import org.junit.jupiter.api.Test;

class ScenarioArbitrariesTest {
    private static final Declaration BARE = Declaration.of("subtracts backwards");

    private static final class SubtractsBackwards implements Simulator {
        @Override
        public Declaration declaration() {
            return BARE;
        }

        @Override
        public Optional<Port<MachineScenario, MachineTrace>> machine() {
            return Optional.of(s -> new Reference()
                    .machine()
                    .orElseThrow()
                    .run(ScenarioDraft.edited(
                            s,
                            draft -> draft.code.replaceAll((address, i) ->
                                    i.op() == Opcode.SUB ? Instruction.of(Opcode.SUB, i.b(), i.a(), i.c()) : i))));
        }
    }

    @Provide
    Arbitrary<Scenario> programs() {
        return ScenarioArbitraries.of(BARE, PortKind.MACHINE);
    }

    @Property(seed = "1", shrinking = ShrinkingMode.FULL)
    @PerProperty(MustShrink.class)
    void aFailureShrinksAndNamesItsRule(@ForAll("programs") Scenario scenario) {
        Conformance.of(SubtractsBackwards::new).assertOn(scenario);
    }

    static final class MustShrink implements PerProperty.Lifecycle {
        @Override
        public void onSuccess() {
            throw new AssertionError("the planted bug was not found");
        }

        @Override
        public PropertyExecutionResult onFailure(PropertyExecutionResult result) {
            assertThat(result.throwable().orElseThrow()).hasMessageContaining("FAIL ALU-2");
            MachineScenario first = (MachineScenario)
                    result.originalSample().orElseThrow().parameters().get(0);
            MachineScenario shrunk = (MachineScenario)
                    result.shrunkSample().orElseThrow().parameters().get(0);
            assertThat(shrunk.code()).hasSizeLessThan(first.code().size()).hasSizeLessThanOrEqualTo(12);
            return result.mapToSuccessful();
        }
    }

    @Test
    void aScenarioThatNeedsWhatIsNotDeclaredIsRefusedAndNotPassed() {
        assertThatThrownBy(() -> Conformance.of(SubtractsBackwards::new)
                        .assertOn(Assembler.assemble("", "DI\nEND").scenario()))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining("interrupts");
    }

    @Test
    void theManualShowsTheExampleThatIsBuilt() throws IOException {
        Path root = Path.of(System.getProperty("project.root"));
        String source = Files.readString(
                root.resolve("conformance/junit/src/test/java/drisc/tck/junit/ExampleScenariosTest.java"));
        assertThat(Files.readString(root.resolve("docs/spi.md"))).contains(source.substring(source.indexOf("class ")));
    }
}
