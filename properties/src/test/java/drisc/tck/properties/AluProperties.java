package drisc.tck.properties;

import static drisc.tck.properties.support.Instructions.op;
import static drisc.tck.properties.support.Program.DATA;
import static drisc.tck.spi.Opcode.ADD;
import static drisc.tck.spi.Opcode.ADDI;
import static drisc.tck.spi.Opcode.AND;
import static drisc.tck.spi.Opcode.ANDI;
import static drisc.tck.spi.Opcode.CLEAR;
import static drisc.tck.spi.Opcode.DEC;
import static drisc.tck.spi.Opcode.DIV;
import static drisc.tck.spi.Opcode.DIVI;
import static drisc.tck.spi.Opcode.INC;
import static drisc.tck.spi.Opcode.LOAD;
import static drisc.tck.spi.Opcode.LOADI;
import static drisc.tck.spi.Opcode.MOD;
import static drisc.tck.spi.Opcode.MODI;
import static drisc.tck.spi.Opcode.MOVE;
import static drisc.tck.spi.Opcode.MUL;
import static drisc.tck.spi.Opcode.MULI;
import static drisc.tck.spi.Opcode.OR;
import static drisc.tck.spi.Opcode.ORI;
import static drisc.tck.spi.Opcode.SUB;
import static drisc.tck.spi.Opcode.SUBI;
import static org.assertj.core.api.Assertions.assertThat;

import drisc.tck.properties.support.Bench;
import drisc.tck.properties.support.Checks;
import drisc.tck.properties.support.Program;
import drisc.tck.properties.support.Run;
import drisc.tck.properties.support.Seeded;
import drisc.tck.rules.Rule;
import drisc.tck.spi.Opcode;
import java.util.List;
import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class AluProperties extends Seeded {
    @Property
    @Checks(Rule.ADDS)
    void adds(@ForAll Bench bench, @ForAll int x, @ForAll int y, @ForAll @IntRange(min = -2048, max = 2047) int k) {
        assertThat(result(bench, ADD, x, y)).isEqualTo((int) ((long) x + y));
        assertThat(result(bench, ADDI, x, k)).isEqualTo((int) ((long) x + k));
    }

    @Property
    @Checks(Rule.ADDS)
    void anyRegisterCanBeBothOperandsAndTheDestination(
            @ForAll Bench bench, @ForAll @IntRange(min = 1, max = 63) int register, @ForAll int x) {
        Program program = bench.program().set(register, x).then(op(ADD, register, register, register));
        assertThat(program.run(1).registers()).isEqualTo(program.registersWith(Map.of(register, 2 * x)));
    }

    @Property
    @Checks(Rule.SUBTRACTS)
    void subtracts(
            @ForAll Bench bench, @ForAll int x, @ForAll int y, @ForAll @IntRange(min = -2048, max = 2047) int k) {
        assertThat(result(bench, SUB, x, y)).isEqualTo((int) ((long) x - y));
        assertThat(result(bench, SUBI, x, k)).isEqualTo((int) ((long) x - k));
    }

    @Property
    @Checks(Rule.MULTIPLIES)
    void multiplies(
            @ForAll Bench bench, @ForAll int x, @ForAll int y, @ForAll @IntRange(min = -2048, max = 2047) int k) {
        assertThat(result(bench, MUL, x, y)).isEqualTo((int) ((long) x * y));
        assertThat(result(bench, MULI, x, k)).isEqualTo((int) ((long) x * k));
    }

    @Property
    @Checks(Rule.DIVIDES)
    void findsTheQuotientThatTheDividendWasBuiltFrom(
            @ForAll Bench bench,
            @ForAll @IntRange(min = 0, max = 1_000_000) int quotient,
            @ForAll @IntRange(min = 1, max = 2047) int divisor,
            @ForAll int rest) {
        int dividend = quotient * divisor + Math.floorMod(rest, divisor);
        assertThat(result(bench, DIV, dividend, divisor)).isEqualTo(quotient);
        assertThat(result(bench, DIVI, dividend, divisor)).isEqualTo(quotient);
    }

    @Property
    @Checks(Rule.TAKES_REMAINDER)
    void findsTheRemainderThatTheDividendWasBuiltFrom(
            @ForAll Bench bench,
            @ForAll @IntRange(min = 0, max = 1_000_000) int quotient,
            @ForAll @IntRange(min = 1, max = 2047) int divisor,
            @ForAll int rest) {
        int remainder = Math.floorMod(rest, divisor);
        assertThat(result(bench, MOD, quotient * divisor + remainder, divisor)).isEqualTo(remainder);
        assertThat(result(bench, MODI, quotient * divisor + remainder, divisor)).isEqualTo(remainder);
    }

    @Property
    @Checks(Rule.ANDS)
    void ands(@ForAll Bench bench, @ForAll int x, @ForAll int y, @ForAll @IntRange(min = 0, max = 2047) int k) {
        assertThat(result(bench, AND, x, y)).isEqualTo(x & y);
        assertThat(result(bench, ANDI, x, k)).isEqualTo(x & k);
    }

    @Property
    @Checks(Rule.ORS)
    void ors(@ForAll Bench bench, @ForAll int x, @ForAll int y, @ForAll @IntRange(min = 0, max = 2047) int k) {
        assertThat(result(bench, OR, x, y)).isEqualTo(x | y);
        assertThat(result(bench, ORI, x, k)).isEqualTo(x | k);
    }

    @Property
    @Checks(Rule.SHORT_FORMS)
    void shortFormsClearCountAndCopy(@ForAll Bench bench, @ForAll int source, @ForAll int old) {
        int c = bench.c();
        Map.of(op(CLEAR, c), 0, op(INC, c), old + 1, op(DEC, c), old - 1, op(MOVE, bench.a(), c), source)
                .forEach((instruction, expected) -> assertThat(bench.program()
                                .set(bench.a(), source)
                                .set(c, old)
                                .then(instruction)
                                .run(1)
                                .register(c))
                        .as("%s", instruction.op())
                        .isEqualTo(expected));
    }

    @Property
    @Checks(Rule.SIGNED_CONSTANT)
    void aNegativeConstantIsExtended(
            @ForAll Bench bench, @ForAll int x, @ForAll @IntRange(min = -2048, max = -1) int k) {
        assertThat(result(bench, ADDI, 0, k)).isEqualTo(k);
        assertThat(result(bench, ANDI, x, k)).isEqualTo(x & k);
        assertThat(result(bench, ORI, x, k)).isEqualTo(x | k);
        Run load = bench.program()
                .data(DATA + k, x)
                .set(bench.a(), DATA)
                .then(op(LOADI, bench.a(), k, bench.c()))
                .run(1);
        assertThat(load.register(bench.c())).isEqualTo(x);
    }

    @Property
    @Checks(Rule.WRAPS)
    void resultsAndAddressesWrap(
            @ForAll Bench bench, @ForAll @IntRange(min = 1, max = 2047) int excess, @ForAll int word) {
        assertThat(result(bench, ADD, Integer.MAX_VALUE, excess)).isEqualTo(Integer.MIN_VALUE + excess - 1);
        assertThat(result(bench, SUB, Integer.MIN_VALUE, excess)).isEqualTo(Integer.MAX_VALUE - excess + 1);
        assertThat(result(bench, MUL, excess << 16, 1 << 16)).isZero();
        assertThat(result(bench, DIV, Integer.MIN_VALUE, -1)).isEqualTo(Integer.MIN_VALUE);
        assertThat(result(bench, MOD, Integer.MIN_VALUE, -1)).isZero();
        Run load = bench.program()
                .data(DATA + excess, word)
                .set(bench.a(), Integer.MIN_VALUE + DATA)
                .set(bench.b(), Integer.MIN_VALUE + excess)
                .then(op(LOAD, bench.a(), bench.b(), bench.c()))
                .run(1);
        assertThat(load.register(bench.c())).isEqualTo(word);
    }

    @Property
    @Checks(Rule.DIVISION_SIGNS)
    void divisionTruncatesTowardZero(
            @ForAll Bench bench,
            @ForAll @IntRange(min = 1, max = Integer.MAX_VALUE) int x,
            @ForAll @IntRange(min = 1, max = 2047) int y) {
        for (int xSign : List.of(1, -1)) {
            for (int ySign : List.of(1, -1)) {
                for (Opcode divide : List.of(DIV, DIVI)) {
                    assertThat(result(bench, divide, xSign * x, ySign * y)).isEqualTo(xSign * ySign * (x / y));
                }
                for (Opcode remainder : List.of(MOD, MODI)) {
                    assertThat(result(bench, remainder, xSign * x, ySign * y)).isEqualTo(xSign * (x % y));
                }
            }
        }
    }

    private static int result(Bench bench, Opcode opcode, int x, int y) {
        Program program = bench.program().set(bench.a(), x);
        if (opcode.constantBits() == 0) {
            program.set(bench.b(), y).then(op(opcode, bench.a(), bench.b(), bench.c()));
        } else {
            program.then(op(opcode, bench.a(), y, bench.c()));
        }
        Run run = program.run(1);
        assertThat(run.ic()).as("IC after %s", opcode).isEqualTo(bench.origin() + 1);
        return run.register(bench.c());
    }
}
