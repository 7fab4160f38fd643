package drisc.tck.stress;

import drisc.tck.generators.SeededRandom;
import drisc.tck.spi.Declaration;
import drisc.tck.spi.PortKind;
import drisc.tck.spi.Scenario;
import java.util.SplittableRandom;

/**
 * The stress scenarios. The search sends only what meets a situation that somebody has named; these are sent as they come. Each
 * depends only on the seed, its index and the declaration.
 */
public final class Stress {
    private Stress() {}

    /** How many a port has in one lap. */
    public static int inALap(PortKind port) {
        return switch (port) {
            case MACHINE -> Plots.inALap();
            case ADDRESS -> 630;
            case FIRMWARE -> 800;
            case UNINT -> 180;
            case ARBITER -> 400;
        };
    }

    /** A program's run may need what is not declared. */
    public static Scenario scenario(PortKind port, long seed, int index, Declaration declaration) {
        return switch (port) {
            case MACHINE -> Plots.program(each -> random(seed, each), index, declaration);
            case ADDRESS ->
                index % 3 == 2
                        ? AddressWalks.scenario(random(seed, index), declaration.choices())
                        : AddressStress.scenario(
                                random(seed, index - index % 3), index / 3, index % 3 == 1, declaration.choices());
            case FIRMWARE -> ClockStress.firmware(random(seed, index), index, declaration);
            case UNINT -> ClockStress.unint(random(seed, index), index % inALap(port) == 0, declaration.choices());
            case ARBITER -> ArbiterStress.scenario(random(seed, index), index, declaration.choices());
        };
    }

    private static SeededRandom random(long seed, int index) {
        SeededRandom random = new SeededRandom(new SplittableRandom(~seed).nextLong() + index);
        if (random.oneIn(6)) {
            random.favourFewWords();
        }
        return random;
    }
}
