package drisc.tck.generators;

import drisc.tck.rules.Rule;
import drisc.tck.spi.ArbiterScenario;
import drisc.tck.spi.Choices;
import drisc.tck.spi.Geometry;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Each rule's own generator, simplest rules first. */
public final class Generators {

    private static final int LEAST_MAIN_WORDS = 8192;
    private static final int LEAST_PAGES = 16;

    private Generators() {}

    public static List<Generator> all() {
        return Stream.of(Rule.values())
                .map(rule -> new Generator(rule, aimedAt(rule)))
                .toList();
    }

    /** Refuses a geometry that exists, but has no room for the generated programs. */
    public static void requireRoom(Geometry geometry) {
        if (geometry.ioModules() < 2
                || geometry.pageWords() < 16
                || geometry.mainWords() < Math.max(LEAST_MAIN_WORDS, LEAST_PAGES * geometry.pageWords())) {
            throw new IllegalArgumentException(String.format(
                    Locale.ROOT,
                    "the geometry is too small to check: it has %d units, pages of %d words, and an M of 2^%d - %d x %d = %d words;"
                            + " the kit needs 2 units, pages of 16 words, and an M of %d words and %d pages",
                    geometry.ioModules(),
                    geometry.pageWords(),
                    geometry.addressBits(),
                    geometry.ioModules(),
                    geometry.moduleWords(),
                    geometry.mainWords(),
                    LEAST_MAIN_WORDS,
                    LEAST_PAGES));
        }
    }

    private static Generator.Recipe aimedAt(Rule rule) {
        return switch (rule.group()) {
            case "CPU", "ALU", "MEM" -> program(builder -> ProcessorPrograms.write(rule, builder));
            case "JUMP" -> program(builder -> JumpPrograms.write(rule, builder));
            case "ENC", "MMU" -> program(builder -> MemoryPrograms.write(rule, builder));
            case "EXC" -> program(builder -> ExceptionPrograms.write(rule, builder));
            case "INT" -> program(builder -> InterruptPrograms.write(rule, builder));
            case "DI", "EI", "MASK" -> program(builder -> ControlPrograms.write(rule, builder));
            case "WAIT" -> program(builder -> WaitPrograms.write(rule, builder));
            case "CMD", "QUEUE" -> program(builder -> UnitPrograms.write(rule, builder));
            case "DMA" -> program(builder -> DiskPrograms.write(rule, builder));
            case "ADDR" -> (random, declaration) -> AddressScenarios.aimed(rule, random, declaration);
            case "FW" -> (random, declaration) -> ClockScenarios.handshake(rule, random, declaration);
            case "UNINT" -> (random, declaration) -> ClockScenarios.requests(rule, random, declaration);
            case "ARB" -> (random, declaration) -> ArbiterScenarios.aimed(rule, random, declaration);
            default -> throw noGenerator(rule);
        };
    }

    /** Spare clocks tell an access that is late from one that is lost, and leave room for a repeat to show. */
    public static ArbiterScenario arbiterScenario(Choices choices, List<ArbiterScenario.Arrival> arrivals) {
        int last = arrivals.isEmpty() ? 0 : arrivals.get(arrivals.size() - 1).clock();
        return new ArbiterScenario(choices, last + 2 * arrivals.size() + 2, arrivals);
    }

    /** The clock in which an M that is never idle serves the last of them. */
    public static int lastBusyClock(List<ArbiterScenario.Arrival> arrivals) {
        return arrivals.stream()
                .mapToInt(ArbiterScenario.Arrival::clock)
                .reduce(0, (busyUntil, clock) -> Math.max(busyUntil + 1, clock));
    }

    static IllegalStateException noGenerator(Rule rule) {
        return new IllegalStateException("no generator aims at " + rule.id());
    }

    private static Generator.Recipe program(Consumer<ProgramBuilder> writer) {
        return (random, declaration) -> {
            ProgramBuilder builder = new ProgramBuilder(random, declaration);
            writer.accept(builder);
            return builder.finish();
        };
    }
}
