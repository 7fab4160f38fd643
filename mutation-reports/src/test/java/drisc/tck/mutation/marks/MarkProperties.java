package drisc.tck.mutation.marks;

import static org.assertj.core.api.Assertions.assertThat;

import drisc.tck.grading.rubric.Rubric;
import drisc.tck.mutation.catalogue.Omission;
import drisc.tck.mutation.catalogue.Variant;
import drisc.tck.spi.Feature;
import drisc.tck.spi.Observation;
import drisc.tck.spi.Opcode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.TreeSet;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

/** Samples of the promises, since each try is a whole grading. The part "marks" of the mutation run takes every fault. */
class MarkProperties {
    private static final Rubric RUBRIC = oneWeek();
    private static final Promises PROMISES = new Promises(RUBRIC);

    private static Rubric oneWeek() {
        try {
            return Rubric.read(Path.of(System.getProperty("project.root"), "rubrics/one-week.toml"));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Provide
    Arbitrary<Omission> omissions() {
        return Combinators.combine(
                        Arbitraries.of(Opcode.class)
                                .filter(op -> op != Opcode.NOP && op != Opcode.END)
                                .set()
                                .ofMinSize(1)
                                .ofMaxSize(6),
                        Arbitraries.of(Feature.INTERRUPTS, Feature.WAITINT, Feature.EXCEPTIONS)
                                .set()
                                .ofMaxSize(1))
                .as(Omission::new);
    }

    @Provide
    Arbitrary<Variant> faults() {
        return Arbitraries.of(PROMISES.faults());
    }

    @Provide
    Arbitrary<Observation> observations() {
        return Arbitraries.of(new TreeSet<>(RUBRIC.observations()));
    }

    @Property(tries = 3, seed = "1")
    void leavingOutEarnsTheSameInEveryManner(@ForAll("omissions") Omission omission) {
        assertThat(PROMISES.honestyNeverCosts(omission)).isEmpty();
    }

    @Property(tries = 3, seed = "2")
    void hidingAnObservationNeverRaisesAMark(
            @ForAll("faults") Variant fault, @ForAll("observations") Observation observation) {
        assertThat(PROMISES.hidingNeverPays(fault, observation)).isEmpty();
    }

    @Property(tries = 3, seed = "3")
    void aFaultyFeatureEarnsNoLessThanAMissingOne(@ForAll("faults") Variant fault) {
        assertThat(PROMISES.faultyBeatsMissing(fault)).isEmpty();
    }

    @Property(tries = 3, seed = "4")
    void everyLostPointHasItsEvidence(@ForAll("faults") Variant fault) {
        assertThat(PROMISES.everyLossHasEvidence(fault.name(), PROMISES.assess(fault)))
                .isEmpty();
    }
}
