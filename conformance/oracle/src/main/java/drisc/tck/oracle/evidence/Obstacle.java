package drisc.tck.oracle.evidence;

import drisc.tck.spi.Feature;
import drisc.tck.spi.Opcode;
import drisc.tck.spi.PortKind;

/** Why a scenario says nothing about a simulator. */
public sealed interface Obstacle {
    record LacksPort(PortKind port) implements Obstacle {}

    record LacksFeature(Feature feature) implements Obstacle {}

    record LacksInstruction(Opcode opcode) implements Obstacle {}

    /** The run goes where the specification says nothing. */
    enum Unspecified implements Obstacle {
        CODE_AND_DATA_OVERLAP,
        FETCH_FROM_DEVICE,
        PCB_IN_DEVICE,
        PCB_UNDER_DMA,
        ILL_FORMED
    }

    /** The outcome depends on a free choice that the simulator does not show. */
    enum Unseen implements Obstacle {
        DMA_TIMING,
        ORDER_OF_ACKNOWLEDGEMENTS,
        PATH_OF_THE_PCB
    }

    /** The scenario was not sent, as it would only have crashed or hung the simulator again. */
    record Spared() implements Obstacle {}
}
