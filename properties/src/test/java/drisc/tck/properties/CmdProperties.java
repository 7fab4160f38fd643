package drisc.tck.properties;

import static drisc.tck.properties.support.Instructions.op;
import static drisc.tck.properties.support.Program.WINDOW;
import static drisc.tck.spi.Opcode.LOAD;
import static drisc.tck.spi.Opcode.LOADI;
import static drisc.tck.spi.Opcode.STORE;
import static drisc.tck.spi.Opcode.STOREI;
import static org.assertj.core.api.Assertions.assertThat;

import drisc.tck.properties.support.Bench;
import drisc.tck.properties.support.Checks;
import drisc.tck.properties.support.Program;
import drisc.tck.properties.support.Run;
import drisc.tck.properties.support.Seeded;
import drisc.tck.rules.Rule;
import drisc.tck.spi.Instruction;
import drisc.tck.spi.Unit;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;

class CmdProperties extends Seeded {
    private static final int CAPACITY = 16;

    @Property
    @Checks(Rule.EVEN_COMMAND)
    void anEvenCommandFillsTheLocalMemory(
            @ForAll Bench bench, @ForAll @Size(min = 1, max = 15) List<Integer> block, @ForAll int half) {
        Run run = commanding(bench, block, 2 * half)
                .then(command(bench), op(LOADI, bench.a(), block.size(), bench.d()))
                .run(2);
        assertThat(local(bench, run))
                .isEqualTo(Stream.concat(block.stream(), firstLocal().stream().skip(block.size()))
                        .toList());
        assertThat(run.register(bench.d())).isEqualTo(block.get(block.size() - 1));
        assertThat(run.device(bench.unit())).isEqualTo(block);
        assertThat(run.acks()).isEmpty();
    }

    @Property
    @Checks(Rule.ODD_COMMAND)
    void anOddCommandFillsTheDevice(
            @ForAll Bench bench, @ForAll @Size(min = 1, max = 15) List<Integer> block, @ForAll int half) {
        Run run = commanding(bench, block, 2 * half + 1).then(command(bench)).run(2);
        assertThat(run.device(bench.unit())).isEqualTo(firstLocal().subList(0, block.size()));
        assertThat(run.changedWords()).isEmpty();
        assertThat(run.acks()).isEmpty();
    }

    @Property
    @Checks(Rule.FICTITIOUS_WORD)
    void wordZeroKeepsNothingAndALoadThereMovesNothing(
            @ForAll Bench bench, @ForAll @Size(min = 1, max = 15) List<Integer> block, @ForAll int value) {
        Instruction load = op(LOAD, bench.a(), 0, bench.d());
        Run stored = commanding(bench, block, value).then(command(bench), load).run(2);
        assertThat(stored.register(bench.d())).isZero();
        assertThat(stored.physicalWord(bench.addresses().inUnit(bench.unit(), 0)))
                .isZero();
        Run loaded = commanding(bench, block, value).then(load).run(1);
        assertThat(loaded.changedWords()).isEmpty();
        assertThat(loaded.device(bench.unit())).isEqualTo(block);
    }

    @Property
    @Checks(Rule.COMMAND_PLAIN_WORDS)
    void theOtherWordsArePlain(
            @ForAll Bench bench,
            @ForAll @Size(min = 1, max = 15) List<Integer> block,
            @ForAll @IntRange(min = 1, max = 15) int offset,
            @ForAll int value) {
        int physical = bench.addresses().inUnit(bench.unit(), offset);
        Run run = commanding(bench, block, value)
                .physicalData(physical, ~value)
                .then(op(STOREI, bench.a(), offset, bench.c()), op(LOADI, bench.a(), offset, bench.d()))
                .run(2);
        assertThat(run.register(bench.d())).isEqualTo(value);
        assertThat(run.changedWords()).isEqualTo(Map.of(physical, value));
        assertThat(run.device(bench.unit())).isEqualTo(block);
    }

    private static Program commanding(Bench bench, List<Integer> block, int value) {
        Program program = bench.program().unitAt(WINDOW, new Unit.Command(bench.unit(), CAPACITY, block));
        for (int offset = 1; offset < CAPACITY; offset++) {
            program.physicalData(
                    bench.addresses().inUnit(bench.unit(), offset), firstLocal().get(offset - 1));
        }
        return program.set(bench.a(), WINDOW).set(bench.c(), value);
    }

    private static Instruction command(Bench bench) {
        return op(STORE, bench.a(), 0, bench.c());
    }

    private static List<Integer> firstLocal() {
        return IntStream.range(1, CAPACITY).mapToObj(offset -> 1000 + offset).toList();
    }

    private static List<Integer> local(Bench bench, Run run) {
        return IntStream.range(1, CAPACITY)
                .mapToObj(offset -> run.physicalWord(bench.addresses().inUnit(bench.unit(), offset)))
                .toList();
    }
}
