package drisc.tck.properties;

import static drisc.tck.properties.support.Instructions.op;
import static drisc.tck.spi.Opcode.CALL;
import static drisc.tck.spi.Opcode.GOTO;
import static drisc.tck.spi.Opcode.GOTO_R;
import static drisc.tck.spi.Opcode.IF_EQ;
import static drisc.tck.spi.Opcode.IF_EQ0;
import static drisc.tck.spi.Opcode.IF_GE;
import static drisc.tck.spi.Opcode.IF_GE0;
import static drisc.tck.spi.Opcode.IF_GT;
import static drisc.tck.spi.Opcode.IF_GT0;
import static drisc.tck.spi.Opcode.IF_LE;
import static drisc.tck.spi.Opcode.IF_LE0;
import static drisc.tck.spi.Opcode.IF_LT;
import static drisc.tck.spi.Opcode.IF_LT0;
import static drisc.tck.spi.Opcode.IF_NE;
import static drisc.tck.spi.Opcode.IF_NE0;
import static org.assertj.core.api.Assertions.assertThat;

import drisc.tck.properties.support.Bench;
import drisc.tck.properties.support.Checks;
import drisc.tck.properties.support.Conditions;
import drisc.tck.properties.support.Run;
import drisc.tck.properties.support.Seeded;
import drisc.tck.rules.Rule;
import drisc.tck.spi.Opcode;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class JumpProperties extends Seeded {
    @Property
    @Checks(Rule.IF_EQUAL)
    void jumpsOnEquality(
            @ForAll Bench bench,
            @ForAll int x,
            @ForAll @IntRange(min = 0, max = 31) int bit,
            @ForAll @IntRange(min = -2048, max = 2047) int k) {
        check(bench, List.of(IF_EQ, IF_NE), x, x, k);
        check(bench, List.of(IF_EQ, IF_NE), x, x ^ (1 << bit), k);
    }

    @Property
    @Checks(Rule.IF_ORDERED)
    void jumpsOnOrder(
            @ForAll Bench bench, @ForAll int x, @ForAll int y, @ForAll @IntRange(min = -2048, max = 2047) int k) {
        for (int other : List.of(x - 1, x, x + 1, y)) {
            check(bench, List.of(IF_LT, IF_LE, IF_GT, IF_GE), x, other, k);
        }
    }

    @Property
    @Checks(Rule.IF_ZERO)
    void jumpsOnZero(@ForAll Bench bench, @ForAll int x, @ForAll @IntRange(min = -131072, max = 131071) int k) {
        checkAroundZero(bench, List.of(IF_EQ0, IF_NE0), x, k);
    }

    @Property
    @Checks(Rule.IF_NEGATIVE)
    void jumpsBelowZero(@ForAll Bench bench, @ForAll int x, @ForAll @IntRange(min = -131072, max = 131071) int k) {
        checkAroundZero(bench, List.of(IF_LT0, IF_LE0), x, k);
    }

    @Property
    @Checks(Rule.IF_POSITIVE)
    void jumpsAboveZero(@ForAll Bench bench, @ForAll int x, @ForAll @IntRange(min = -131072, max = 131071) int k) {
        checkAroundZero(bench, List.of(IF_GT0, IF_GE0), x, k);
    }

    @Property
    @Checks(Rule.SIGNED_COMPARISON)
    void comparesWordsWhoseDifferenceOverflows(
            @ForAll Bench bench,
            @ForAll @IntRange(min = 0, max = 1_000_000_000) int inward,
            @ForAll @IntRange(min = 2, max = 2047) int k) {
        int low = Integer.MIN_VALUE + inward;
        int high = Integer.MAX_VALUE - inward;
        check(bench, List.of(IF_LT, IF_LE, IF_GT, IF_GE), low, high, k);
        check(bench, List.of(IF_LT, IF_LE, IF_GT, IF_GE), high, low, k);
    }

    @Property
    @Checks(Rule.GOTO_LABEL)
    void goesToALabel(@ForAll Bench bench, @ForAll @IntRange(min = -8388608, max = 8388607) int k) {
        assertThat(bench.program().then(op(GOTO, k)).run(1).ic()).isEqualTo(bench.origin() + k);
    }

    @Property
    @Checks(Rule.GOTO_REGISTER)
    void goesToARegistersAddress(@ForAll Bench bench, @ForAll int target) {
        Run run = bench.program()
                .set(bench.a(), target)
                .then(op(GOTO_R, bench.a()))
                .run(1);
        assertThat(run.ic()).isEqualTo(target);
    }

    @Property
    @Checks(Rule.CALLS)
    void aCallSavesTheNextAddress(@ForAll Bench bench, @ForAll int target) {
        Run run = bench.program()
                .set(bench.a(), target)
                .then(op(CALL, bench.a(), bench.c()))
                .run(1);
        assertThat(run.ic()).isEqualTo(target);
        assertThat(run.register(bench.c())).isEqualTo(bench.origin() + 1);
    }

    @Property
    @Checks(Rule.CALL_AT_ONCE)
    void aCallThroughItsOwnLinkJumpsToTheOldValue(@ForAll Bench bench, @ForAll int target) {
        Run run = bench.program()
                .set(bench.a(), target)
                .then(op(CALL, bench.a(), bench.a()))
                .run(1);
        assertThat(run.ic()).isEqualTo(target);
        assertThat(run.register(bench.a())).isEqualTo(bench.origin() + 1);
    }

    private static void checkAroundZero(Bench bench, List<Opcode> jumps, int x, int k) {
        for (int value : List.of(-1, 0, 1, x)) {
            check(bench, jumps, value, x, k);
        }
    }

    private static void check(Bench bench, List<Opcode> jumps, int x, int y, int k) {
        for (Opcode jump : jumps) {
            Run run = bench.program()
                    .set(bench.a(), x)
                    .set(bench.b(), y)
                    .then(jump.registers().length() == 2 ? op(jump, bench.a(), bench.b(), k) : op(jump, bench.a(), k))
                    .run(1);
            assertThat(run.ic())
                    .as("%s on %d and %d", jump, x, y)
                    .isEqualTo(bench.origin() + (Conditions.holds(jump, x, y) ? k : 1));
        }
    }
}
