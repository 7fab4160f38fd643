package drisc.tck.properties;

import static drisc.tck.properties.support.Instructions.op;
import static drisc.tck.properties.support.Program.DATA;
import static drisc.tck.spi.AccessKind.READ;
import static drisc.tck.spi.AccessKind.WRITE;
import static drisc.tck.spi.Opcode.ADDI;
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
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;

class MemProperties extends Seeded {
    @Property
    @Checks(Rule.LOADS)
    void aLoadReadsOneWordOnce(
            @ForAll Bench bench, @ForAll @IntRange(min = -2048, max = 2047) int index, @ForAll int word) {
        for (Instruction load :
                List.of(op(LOAD, bench.a(), bench.b(), bench.c()), op(LOADI, bench.a(), index, bench.c()))) {
            Run run =
                    addressing(bench, index).data(DATA + index, word).then(load).run(2);
            int physical = bench.addresses().inMain(DATA + index);
            assertThat(run.register(bench.c())).isEqualTo(word);
            assertThat(run.accesses()).containsExactly(bench.addresses().access(READ, physical, word));
        }
    }

    @Property
    @Checks(Rule.STORES)
    void aStoreWritesOneWordOnce(
            @ForAll Bench bench, @ForAll @IntRange(min = -2048, max = 2047) int index, @ForAll int word) {
        for (Instruction store :
                List.of(op(STORE, bench.a(), bench.b(), bench.c()), op(STOREI, bench.a(), index, bench.c()))) {
            Run run = addressing(bench, index)
                    .data(DATA + index, ~word)
                    .set(bench.c(), word)
                    .then(store)
                    .run(2);
            int physical = bench.addresses().inMain(DATA + index);
            assertThat(run.changedWords()).isEqualTo(Map.of(physical, word));
            assertThat(run.accesses()).containsExactly(bench.addresses().access(WRITE, physical, word));
        }
    }

    @Property
    @Checks(Rule.LOADS)
    void aLoadGivesTheLastStoreToItsWord(@ForAll Bench bench, @ForAll @Size(min = 1, max = 30) List<Integer> words) {
        Program program = bench.program().set(bench.a(), DATA);
        Map<Integer, Integer> stored = new HashMap<>();
        List<Integer> expected = new ArrayList<>();
        for (int i = 0; i < words.size(); i++) {
            // Far apart as well as adjacent, as a sparse memory may confuse either.
            int written = Math.floorMod(words.get(i), 7) * 341;
            int read = Math.floorMod(words.get(i) / 7, 7) * 341;
            program.then(
                    op(ADDI, 0, i + 1, bench.c()),
                    op(STOREI, bench.a(), written, bench.c()),
                    op(LOADI, bench.a(), read, bench.d()));
            stored.put(written, i + 1);
            expected.add(stored.getOrDefault(read, 0));
        }
        assertThat(program.run(3 * words.size()).loaded()).isEqualTo(expected);
    }

    @Property
    @Checks(Rule.UNWRITTEN_IS_ZERO)
    void anUnwrittenWordIsZeroWhateverAnEarlierRunWrote(
            @ForAll Bench bench, @ForAll @IntRange(min = -2048, max = 2047) int index) {
        Run earlier = addressing(bench, index)
                .then(op(STORE, bench.a(), bench.b(), bench.a()))
                .run(1);
        Run run = addressing(bench, index)
                .data(DATA + index - 1, -1)
                .data(DATA + index + 1, -1)
                .then(op(LOAD, bench.a(), bench.b(), bench.c()))
                .run(1);
        assertThat(earlier.word(DATA + index)).isEqualTo(DATA);
        assertThat(run.register(bench.c())).isZero();
    }

    private static Program addressing(Bench bench, int index) {
        return bench.program().set(bench.a(), DATA).set(bench.b(), index);
    }
}
