package drisc.tck.properties;

import static drisc.tck.properties.support.Instructions.op;
import static drisc.tck.properties.support.Instructions.withDi;
import static drisc.tck.properties.support.Instructions.withEi;
import static drisc.tck.spi.Opcode.DI;
import static drisc.tck.spi.Opcode.EI;
import static drisc.tck.spi.Opcode.MASKINT;
import static drisc.tck.spi.Opcode.NOP;
import static org.assertj.core.api.Assertions.assertThat;

import drisc.tck.properties.support.Bench;
import drisc.tck.properties.support.Checks;
import drisc.tck.properties.support.Message;
import drisc.tck.properties.support.Run;
import drisc.tck.properties.support.Run.Ack;
import drisc.tck.properties.support.Seeded;
import drisc.tck.rules.Rule;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class MaskProperties extends Seeded {
    @Property
    @Checks(Rule.MASK_BLOCKS)
    void aZeroBitBlocksItsUnit(@ForAll Bench bench, @ForAll int bits) {
        Run run = bench.program()
                .maskint(bits & ~bench.bit(bench.unit()))
                .requestFromEveryUnit(2)
                .runAndDrain(2);
        assertThat(run.ackedUnits())
                .containsExactlyInAnyOrderElementsOf(bench.unmasked(bits & ~bench.bit(bench.unit())));
    }

    @Property
    @Checks(Rule.MASK_ADMITS)
    void aNewMaskReplacesTheOld(@ForAll Bench bench, @ForAll int old, @ForAll int mask) {
        Run run = bench.program()
                .set(bench.a(), old)
                .then(op(MASKINT, bench.a()))
                .maskint(mask)
                .requestFromEveryUnit(3)
                .runAndDrain(3);
        assertThat(run.ackedUnits()).containsExactlyInAnyOrderElementsOf(bench.unmasked(mask));
    }

    @Property
    @Checks(Rule.HELD_WHILE_MASKED)
    void aRequestWaitsToBeUnmasked(
            @ForAll Bench bench, @ForAll Message message, @ForAll @IntRange(min = 0, max = 40) int masked) {
        Run run = bench.program()
                .then(op(MASKINT, 0))
                .nops(masked)
                .maskint(bench.bit(bench.unit()))
                .request(1, bench.unit(), message)
                .run(masked + 4);
        assertThat(run.acks()).containsExactly(new Ack(masked + 2, bench.unit()));
        assertThat(run.saved().message()).isEqualTo(message);
    }

    @Property
    @Checks(Rule.MASK_AT_ONCE)
    void maskintsOwnTestSeesTheNewMask(@ForAll Bench bench, @ForAll int mask) {
        Run run = bench.program()
                .set(bench.a(), ~mask)
                .then(op(MASKINT, bench.a()))
                .maskint(mask)
                .request(2, bench.unit())
                .run(2);
        assertThat(run.ackedUnits())
                .isEqualTo(bench.unmasked(mask).contains(bench.unit()) ? List.of(bench.unit()) : List.of());
    }

    @Property
    @Checks(Rule.ENABLE_KEEPS_MASK)
    void diAndEiKeepTheMask(@ForAll Bench bench, @ForAll int mask, @ForAll boolean diAsFlag, @ForAll boolean eiAsFlag) {
        Run run = bench.program()
                .maskint(mask)
                .then(diAsFlag ? withDi(op(NOP)) : op(DI), eiAsFlag ? withEi(op(NOP)) : op(EI))
                .requestFromEveryUnit(2)
                .runAndDrain(3);
        assertThat(run.ackedUnits()).containsExactlyInAnyOrderElementsOf(bench.unmasked(mask));
    }

    @Property
    @Checks(Rule.MASK_KEEPS_ENABLE)
    void aMaskSetWhileDisabledWaitsForEi(@ForAll Bench bench, @ForAll int mask) {
        Run run = bench.program()
                .then(op(DI))
                .maskint(mask)
                .then(op(NOP), withEi(op(NOP)))
                .requestFromEveryUnit(1)
                .runAndDrain(4);
        assertThat(run.acks()).allMatch(ack -> ack.step() > 4);
        assertThat(run.ackedUnits()).containsExactlyInAnyOrderElementsOf(bench.unmasked(mask));
    }
}
