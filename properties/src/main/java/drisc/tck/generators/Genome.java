package drisc.tck.generators;

import drisc.tck.spi.Declaration;
import drisc.tck.spi.PortKind;
import drisc.tck.spi.Scenario;
import java.util.List;

/**
 * The plan of a scenario that aims at no rule. Any list of genes gives a well-formed scenario, so the search can mutate and
 * splice them, and jqwik can shrink them.
 *
 * @param style the seed of what holds for the whole scenario, such as how often an instruction has a flag
 */
public record Genome(long style, List<Gene> genes) {
    /** Each port takes a kind modulo the number that it has. */
    public static final int KINDS = 840;

    /** The kinds that, in a program, repeat the genes after them. */
    public static final List<Integer> LOOPS = ProgramGenes.loops();

    public static final int LARGEST_SIZE = 13;

    /** The specification's limits on a generated scenario. */
    public static final int MOST_STEPS = 10_000;

    public static final int MOST_ITEMS = 4096;
    public static final int MOST_ACCESSES = 1024;

    /**
     * One thing that happens.
     *
     * @param size its count or length is about 2^size
     * @param seed the seed of its details
     */
    public record Gene(int kind, int size, long seed) {}

    public Genome {
        genes = List.copyOf(genes);
    }

    /** Chance as the style has it, before any gene has drawn. */
    SeededRandom random() {
        SeededRandom random = new SeededRandom(style);
        if (random.oneIn(4)) {
            random.favourFewWords();
        }
        return random;
    }

    /** Its run may still need a feature that is not declared, or go where the specification says nothing. */
    public Scenario scenario(PortKind port, Declaration declaration) {
        return switch (port) {
            case MACHINE -> ProgramGenes.write(this, declaration);
            case ADDRESS -> PortGenes.address(this, declaration);
            case FIRMWARE -> PortGenes.firmware(this, declaration);
            case UNINT -> PortGenes.unint(this, declaration);
            case ARBITER -> PortGenes.arbiter(this, declaration);
        };
    }
}
