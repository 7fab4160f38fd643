package drisc.tck.properties;

import static drisc.tck.properties.support.Instructions.op;
import static drisc.tck.properties.support.Instructions.withDi;
import static drisc.tck.properties.support.Instructions.withEi;
import static drisc.tck.properties.support.Program.ROUTINE;
import static drisc.tck.properties.support.Program.WINDOW;
import static drisc.tck.spi.Opcode.DI;
import static drisc.tck.spi.Opcode.GOTO;
import static drisc.tck.spi.Opcode.LOADI;
import static drisc.tck.spi.Opcode.NOP;
import static drisc.tck.spi.Opcode.STORE;
import static drisc.tck.spi.Opcode.STOREI;
import static org.assertj.core.api.Assertions.assertThat;

import drisc.tck.properties.support.Bench;
import drisc.tck.properties.support.Checks;
import drisc.tck.properties.support.Message;
import drisc.tck.properties.support.Program;
import drisc.tck.properties.support.Run;
import drisc.tck.properties.support.Run.Ack;
import drisc.tck.properties.support.Seeded;
import drisc.tck.rules.Rule;
import drisc.tck.spi.Instruction;
import drisc.tck.spi.Unit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;

class QueueProperties extends Seeded {
    @Property
    @Checks(Rule.QUEUE_ORDER)
    void wordsLeaveInTheOrderTheyCame(@ForAll Bench bench, @ForAll @Size(min = 1, max = 8) List<Integer> words) {
        Program program = queue(bench, 0, 1024, arriving(1, words)).then(op(DI));
        List<Integer> expected = new ArrayList<>();
        for (int i = 0; i < words.size(); i++) {
            program.then(op(STOREI, bench.a(), i % 2, bench.d()), count(bench), take(bench));
            expected.addAll(List.of(words.size() - i, words.get(i)));
        }
        Run run = program.run(1 + 3 * words.size());
        assertThat(run.loaded()).isEqualTo(expected);
        assertThat(run.changedWords()).isEmpty();
    }

    @Property
    @Checks(Rule.QUEUE_ORDER)
    void aWordIsThereFromItsOwnStep(
            @ForAll Bench bench, @ForAll @IntRange(min = 1, max = 6) int due, @ForAll int word) {
        Program program = queue(bench, 0, 4, arriving(due, List.of(word)));
        IntStream.range(0, 6).forEach(i -> program.then(withDi(count(bench))));
        assertThat(program.run(6).loaded())
                .isEqualTo(IntStream.rangeClosed(1, 6)
                        .mapToObj(step -> step < due ? 0 : 1)
                        .toList());
    }

    @Property
    @Checks(Rule.QUEUE_ORDER)
    void theOtherWordsArePlain(
            @ForAll Bench bench,
            @ForAll @IntRange(min = 2, max = 15) int offset,
            @ForAll @IntRange(min = 2, max = 9999) int value) {
        Run run = queue(bench, 0, 4, arriving(1, List.of(7)))
                .set(bench.d(), value)
                .then(
                        op(DI),
                        op(STOREI, bench.a(), offset, bench.d()),
                        op(LOADI, bench.a(), offset, bench.c()),
                        count(bench))
                .run(4);
        assertThat(run.loaded()).containsExactly(value, 1);
        assertThat(run.changedWords()).isEqualTo(Map.of(bench.addresses().inUnit(bench.unit(), offset), value));
    }

    @Property
    @Checks(Rule.QUEUE_SIGNALS)
    void itSignalsOnceUntilALoadArmsIt(
            @ForAll Bench bench,
            @ForAll int event,
            @ForAll @IntRange(min = 1, max = 4) int due,
            @ForAll @IntRange(min = 1, max = 3) int words,
            @ForAll boolean takes) {
        Run run = queue(bench, event, 8, arriving(due, Collections.nCopies(words, 7)))
                .at(ROUTINE, count(bench), op(STORE, bench.a(), 0, 0), takes ? take(bench) : op(NOP))
                .run(due + 16);
        // The routine's third step takes a word, and the unit signals in the step after.
        assertThat(run.acks())
                .isEqualTo(IntStream.range(0, takes ? words : 1)
                        .mapToObj(i -> new Ack(due + 4 * i, bench.unit()))
                        .toList());
        assertThat(run.saved().message()).isEqualTo(new Message(event, bench.unit()));
    }

    @Property
    @Checks(Rule.QUEUE_SIGNALS)
    void aLoadFromTheEmptyQueueArmsIt(@ForAll Bench bench, @ForAll @IntRange(min = 6, max = 12) int later) {
        // The first request outlasts its word, so the routine's load finds nothing.
        Run run = queue(bench, 0, 8, List.of(new Unit.Arrival(1, 7), new Unit.Arrival(later, 8)))
                .then(withDi(take(bench)), withEi(op(NOP)))
                .at(ROUTINE, take(bench))
                .run(later + 1);
        assertThat(run.acks()).containsExactly(new Ack(3, bench.unit()), new Ack(later, bench.unit()));
        assertThat(run.loaded()).containsExactly(7, 0, 8);
    }

    @Property
    @Checks(Rule.QUEUE_SIGNALS)
    void loadsWhileARequestIsRaisedAddNoOther(@ForAll Bench bench, @ForAll @IntRange(min = 1, max = 4) int loads) {
        Program program = queue(bench, 0, 8, arriving(1, Collections.nCopies(6, 7)));
        IntStream.range(0, loads).forEach(i -> program.then(withDi(take(bench))));
        assertThat(program.then(withEi(op(NOP))).run(loads + 6).acks())
                .containsExactly(new Ack(loads + 2, bench.unit()));
    }

    @Property
    @Checks(Rule.QUEUE_FULL)
    void aFullQueueDropsTheNewcomer(
            @ForAll Bench bench,
            @ForAll @IntRange(min = 1, max = 1024) int depth,
            @ForAll @IntRange(min = 0, max = 3) int excess) {
        List<Unit.Arrival> arrivals = new ArrayList<>(
                arriving(1, IntStream.rangeClosed(1, depth + excess).boxed().toList()));
        arrivals.add(new Unit.Arrival(3, -1));
        Run run = queue(bench, 0, depth, arrivals)
                .then(withDi(count(bench)), take(bench), op(GOTO, -1))
                .run(2 * depth + 4);
        List<Integer> expected = new ArrayList<>(List.of(depth));
        IntStream.rangeClosed(1, depth).forEach(expected::add);
        expected.addAll(List.of(-1, 0));
        assertThat(run.loaded()).isEqualTo(expected);
    }

    @Property
    @Checks(Rule.QUEUE_EMPTY)
    void anEmptyQueueReadsZeroAndStaysEmpty(@ForAll Bench bench, @ForAll int word) {
        Run run = queue(bench, 0, 4, arriving(3, List.of(word)))
                .then(withDi(take(bench)), count(bench), take(bench), take(bench), count(bench))
                .run(5);
        assertThat(run.loaded()).containsExactly(0, 0, word, 0, 0);
    }

    private static Program queue(Bench bench, int event, int depth, List<Unit.Arrival> arrivals) {
        return bench.program()
                .unitAt(WINDOW, new Unit.Queue(bench.unit(), 16, event, depth, arrivals))
                .set(bench.a(), WINDOW);
    }

    private static List<Unit.Arrival> arriving(int step, List<Integer> words) {
        return words.stream().map(word -> new Unit.Arrival(step, word)).toList();
    }

    private static Instruction take(Bench bench) {
        return op(LOADI, bench.a(), 0, bench.c());
    }

    private static Instruction count(Bench bench) {
        return op(LOADI, bench.a(), 1, bench.c());
    }
}
