package drisc.tck.stress;

import drisc.tck.spi.Instruction;
import java.util.List;

/**
 * A few instructions of a {@link Drill}, with registers of their own. Left alone they do the same in every turn.
 *
 * @param change runs instructions that change one of the things that they depend on
 */
record Site(List<Instruction> code, Runnable change) {
    Site(Instruction... code) {
        this(List.of(code), () -> {});
    }
}
