package drisc.tck.spi;

/**
 * The points on which conforming simulators may differ.
 *
 * @param waitBound under variable arbitration, the most clocks in a row that a waiting interface goes unserved
 */
public record Choices(
        Geometry geometry,
        Linkage linkage,
        MaskOrder maskOrder,
        EiTiming eiTiming,
        Selection selection,
        Arbitration arbitration,
        int waitBound) {

    public static final int MAX_WAIT_BOUND = 64;

    public static final Choices DEFAULT = new Choices(
            Geometry.DEFAULT,
            Linkage.REGISTERS,
            MaskOrder.LSB_FIRST,
            EiTiming.AFTER_NEXT,
            Selection.ANY,
            Arbitration.DMA_FIRST,
            4);

    public enum Linkage {
        REGISTERS,
        PCB
    }

    /** Which end of the mask belongs to unit 0. */
    public enum MaskOrder {
        LSB_FIRST,
        MSB_FIRST
    }

    public enum EiTiming {
        AFTER_NEXT,
        IMMEDIATE
    }

    public enum Selection {
        ANY,
        LOWEST_FIRST,
        ROUND_ROBIN
    }

    public enum Arbitration {
        DMA_FIRST,
        CPU_FIRST,
        VARIABLE
    }

    public Choices {
        if (waitBound < 1 || waitBound > MAX_WAIT_BOUND) {
            throw new IllegalArgumentException(
                    "the wait bound is " + waitBound + "; it must be from 1 to " + MAX_WAIT_BOUND);
        }
    }

    public Choices with(Geometry geometry) {
        return new Choices(geometry, linkage, maskOrder, eiTiming, selection, arbitration, waitBound);
    }

    public Choices with(Linkage linkage) {
        return new Choices(geometry, linkage, maskOrder, eiTiming, selection, arbitration, waitBound);
    }

    public Choices with(MaskOrder maskOrder) {
        return new Choices(geometry, linkage, maskOrder, eiTiming, selection, arbitration, waitBound);
    }

    public Choices with(EiTiming eiTiming) {
        return new Choices(geometry, linkage, maskOrder, eiTiming, selection, arbitration, waitBound);
    }

    public Choices with(Selection selection) {
        return new Choices(geometry, linkage, maskOrder, eiTiming, selection, arbitration, waitBound);
    }

    public Choices with(Arbitration arbitration) {
        return new Choices(geometry, linkage, maskOrder, eiTiming, selection, arbitration, waitBound);
    }

    public Choices withWaitBound(int waitBound) {
        return new Choices(geometry, linkage, maskOrder, eiTiming, selection, arbitration, waitBound);
    }
}
