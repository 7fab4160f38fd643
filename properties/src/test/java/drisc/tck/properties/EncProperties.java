package drisc.tck.properties;

import static drisc.tck.properties.support.Instructions.op;
import static drisc.tck.properties.support.Program.DATA;
import static drisc.tck.spi.Opcode.ADDI;
import static drisc.tck.spi.Opcode.GOTO;
import static drisc.tck.spi.Opcode.INC;
import static drisc.tck.spi.Opcode.LOADI;
import static drisc.tck.spi.Opcode.STOREI;
import static org.assertj.core.api.Assertions.assertThat;

import drisc.tck.properties.support.Bench;
import drisc.tck.properties.support.Checks;
import drisc.tck.properties.support.Program;
import drisc.tck.properties.support.Run;
import drisc.tck.properties.support.Run.Raised;
import drisc.tck.properties.support.Seeded;
import drisc.tck.properties.support.Specimen;
import drisc.tck.rules.Rule;
import drisc.tck.spi.Cause;
import drisc.tck.spi.Instruction;
import drisc.tck.spi.Opcode;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class EncProperties extends Seeded {
    @Property
    @Checks(Rule.CODE_IS_WORDS)
    void aLoadReadsAnInstructionsEncoding(@ForAll Bench bench, @ForAll long seed) {
        Random random = new Random(seed);
        Program program = bench.program().set(bench.a(), DATA);
        List<Integer> expected = new ArrayList<>();
        for (Opcode opcode : Opcode.values()) {
            int[] operands = opcode.operands()
                    .chars()
                    .map(field -> field >= 'a' ? random.nextInt(64) : random.nextInt() >> (32 - opcode.constantBits()))
                    .toArray();
            Instruction instruction = op(opcode, operands).withFlags(random.nextBoolean(), random.nextBoolean());
            program.at(DATA + expected.size(), instruction).then(op(LOADI, bench.a(), expected.size(), bench.c()));
            expected.add(encoding(instruction));
        }
        assertThat(program.run(expected.size()).loaded()).isEqualTo(expected);
    }

    @Property
    @Checks(Rule.FETCH_DECODES)
    void aFetchSeesAStoreOverCodeThatHasRun(@ForAll Bench bench, @ForAll @IntRange(min = -2048, max = 2047) int k) {
        Run run = bench.program()
                .set(bench.a(), encoding(op(ADDI, bench.c(), k, bench.c())))
                .set(bench.c(), 0)
                .then(op(INC, bench.c()), op(STOREI, 0, bench.origin(), bench.a()), op(GOTO, -2))
                .run(4);
        assertThat(run.register(bench.c())).isEqualTo(1 + k);
    }

    @Property
    @Checks(Rule.FETCH_DECODES)
    void spareBitsChangeNothing(@ForAll Bench bench, @ForAll int junk) {
        for (Specimen specimen : Specimen.every(bench)) {
            Program program = specimen.alone();
            Run clean = program.run(1);
            Instruction instruction =
                    clean.scenario().code().get(bench.addresses().inMain(bench.origin()));
            String fields = instruction.op().operands();
            int spareBits = fields.matches("[a-d]*") ? 24 - 6 * fields.length() : 0;
            program.data(bench.origin(), encoding(instruction) + 4 * Math.floorMod(junk, 1 << spareBits));
            assertThat(program.run(1).trace().steps())
                    .as("%s", specimen.opcode())
                    .isEqualTo(clean.trace().steps());
        }
    }

    @Property
    @Checks(Rule.UNASSIGNED_OPCODE)
    void anUnassignedOpcodeIsIllegal(
            @ForAll Bench bench,
            @ForAll @IntRange(min = 1, max = 0x3FFFFFF) int rest,
            @ForAll @IntRange(min = 45, max = 63) int high) {
        for (int opcode : List.of(0, 45, high)) {
            Run run =
                    bench.program().data(bench.origin(), (opcode << 26) + rest).run(1);
            assertThat(run.raised()).isEqualTo(Raised.of(Cause.ILLEGAL_INSTRUCTION, 0, bench.origin()));
        }
    }

    /** Spells the word out from the top bit down, apart from the SPI's encoder. */
    private static int encoding(Instruction instruction) {
        StringBuilder bits = new StringBuilder(binary(instruction.op().number(), 6));
        for (char field : instruction.op().registers().toCharArray()) {
            bits.append(binary(instruction.operand(field), 6));
        }
        bits.append(binary(instruction.k(), 30 - bits.length()));
        bits.append(instruction.di() ? '1' : '0').append(instruction.ei() ? '1' : '0');
        return Integer.parseUnsignedInt(bits.toString(), 2);
    }

    private static String binary(int value, int width) {
        String padded = "0".repeat(32) + Integer.toBinaryString(value);
        return padded.substring(padded.length() - width);
    }
}
