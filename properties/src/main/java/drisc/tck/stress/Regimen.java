package drisc.tck.stress;

import static drisc.tck.stress.Drill.Round.OF_ENTRIES;
import static drisc.tck.stress.Drill.Round.OF_INTERRUPTS;
import static drisc.tck.stress.Drill.Round.OF_SITES;
import static drisc.tck.stress.Drill.Round.OF_THE_WHOLE;
import static drisc.tck.stress.Motifs.ACCESSES;
import static drisc.tck.stress.Motifs.GATES;
import static drisc.tck.stress.Motifs.IDIOMS;
import static drisc.tck.stress.Motifs.JUMPS;
import static drisc.tck.stress.Motifs.LONE_ACCESSES;
import static drisc.tck.stress.Motifs.PAIRS;
import static drisc.tck.stress.Motifs.SINGLES;
import static drisc.tck.stress.Motifs.STREAMS;
import static drisc.tck.stress.Setting.Theme.ARITHMETIC;
import static drisc.tck.stress.Setting.Theme.COMMANDS;
import static drisc.tck.stress.Setting.Theme.DISKS;
import static drisc.tck.stress.Setting.Theme.INTERRUPTS;
import static drisc.tck.stress.Setting.Theme.MEMORY;
import static drisc.tck.stress.Setting.Theme.QUEUES;

import drisc.tck.stress.Drill.Round;
import drisc.tck.stress.Setting.Extra;
import drisc.tck.stress.Setting.Theme;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * One kind of {@link Drill}. Its motifs are dealt and not drawn, so that a lap has each of them.
 *
 * @param passes how often a lap goes through the first share's deck
 * @param turns a little past a threshold that simulators like
 * @param mix the first round is of its first kind, and the others of any
 */
record Regimen(
        double passes, int turns, List<Theme> themes, Extra extra, int rounds, List<Round> mix, List<Share> shares) {
    /** A loop gets that many of the deck's motifs, on average. */
    record Share(List<Motif> deck, double each) {
        Stream<Motif> dealt(int ordinal) {
            return IntStream.range((int) (ordinal * each), (int) ((ordinal + 1) * each))
                    .mapToObj(nth -> deck.get(nth % deck.size()));
        }
    }

    private static final List<Theme> OF_VALUES = List.of(ARITHMETIC, ARITHMETIC, INTERRUPTS);
    private static final List<Theme> OF_WORDS = List.of(MEMORY, DISKS, QUEUES, MEMORY, INTERRUPTS, COMMANDS, MEMORY);
    private static final List<Theme> ANY =
            List.of(MEMORY, INTERRUPTS, DISKS, MEMORY, ARITHMETIC, COMMANDS, MEMORY, INTERRUPTS, DISKS, QUEUES, MEMORY);

    private static final List<Round> PLAIN = List.of(OF_SITES);
    private static final List<Round> LONG = mix(12, OF_SITES, OF_THE_WHOLE, OF_INTERRUPTS, OF_ENTRIES);
    private static final List<Round> SHORT = mix(5, OF_SITES, OF_THE_WHOLE, OF_THE_WHOLE, OF_INTERRUPTS, OF_ENTRIES);
    private static final List<Round> WHOLE = mix(3, OF_THE_WHOLE, OF_SITES);

    /** Many sites share the cost of the turns. These are for a simulator that counts the runs of each address. */
    private static final List<Regimen> WIDE = List.of(
            new Regimen(1.3, 270, OF_VALUES, 24, LONG, new Share(SINGLES, 10), new Share(JUMPS, 1)),
            new Regimen(1.3, 135, OF_VALUES, 20, LONG, new Share(SINGLES, 10), new Share(JUMPS, 0.5)),
            new Regimen(1, 270, OF_VALUES, 24, LONG, new Share(IDIOMS, 7)),
            new Regimen(2, 70, OF_VALUES, 16, LONG, new Share(IDIOMS, 9)),
            new Regimen(6, 36, OF_VALUES, 10, LONG, new Share(PAIRS, 10)),
            new Regimen(28, 1, OF_VALUES, 6, PLAIN, new Share(PAIRS, 8), new Share(IDIOMS, 3)),
            new Regimen(0.9, 270, OF_WORDS, 16, SHORT, new Share(ACCESSES, 4), new Share(STREAMS, 1.5)),
            new Regimen(1.2, 70, OF_WORDS, 12, SHORT, new Share(ACCESSES, 5), new Share(JUMPS, 1)));

    /** These are for a simulator that watches only short loops, or only unbroken runs of one thing. The first changes tell most. */
    private static final List<Regimen> NARROW = List.of(
            new Regimen(1, 270, List.of(INTERRUPTS), 8, SHORT, new Share(GATES, 1)),
            new Regimen(2, 135, List.of(INTERRUPTS), 8, SHORT, new Share(GATES, 1)),
            new Regimen(3, 270, OF_WORDS, 8, SHORT, new Share(LONE_ACCESSES, 1)),
            new Regimen(
                    2.5,
                    70,
                    OF_WORDS,
                    4,
                    SHORT,
                    new Share(ACCESSES, 1),
                    new Share(SINGLES, 0.6),
                    new Share(JUMPS, 0.3)),
            new Regimen(
                    1.6,
                    36,
                    ANY,
                    4,
                    SHORT,
                    new Share(ACCESSES, 1),
                    new Share(IDIOMS, 0.5),
                    new Share(GATES, 0.3),
                    new Share(JUMPS, 0.3)),
            new Regimen(0.4, 52, List.of(ARITHMETIC, INTERRUPTS), 2, PLAIN, new Share(SINGLES, 0.4)),
            new Regimen(1, 22, ANY, 12, WHOLE, new Share(ACCESSES, 1), new Share(SINGLES, 0.5), new Share(JUMPS, 0.6)),
            new Regimen(
                    2,
                    2,
                    ANY,
                    14,
                    WHOLE,
                    new Share(ACCESSES, 1),
                    new Share(SINGLES, 0.5),
                    new Share(GATES, 0.3),
                    new Share(JUMPS, 0.4)),
            new Regimen(0.03, 1040, List.of(INTERRUPTS), 4, SHORT, new Share(SINGLES, 1)));

    private static final List<Regimen> OF_STREAMS = List.of(
            new Regimen(1, 135, List.of(MEMORY), 3, SHORT, new Share(STREAMS, 1)),
            new Regimen(2, 70, List.of(MEMORY, DISKS, MEMORY), 2, PLAIN, new Share(STREAMS, 1)),
            new Regimen(2, 54, List.of(MEMORY), 2, PLAIN, new Share(STREAMS, 1)).with(Extra.LOCAL_MEMORY),
            new Regimen(2, 19, List.of(COMMANDS), 2, PLAIN, new Share(STREAMS, 1)).with(Extra.LONG_DEVICE),
            new Regimen(2, 19, List.of(QUEUES, MEMORY, QUEUES), 3, PLAIN, new Share(STREAMS, 1)));

    static final List<Regimen> ALL =
            Stream.of(WIDE, NARROW, OF_STREAMS).flatMap(List::stream).toList();

    private Regimen(double passes, int turns, List<Theme> themes, int rounds, List<Round> mix, Share... shares) {
        this(passes, turns, themes, Extra.NONE, rounds, mix, List.of(shares));
    }

    private static List<Round> mix(int times, Round usual, Round... others) {
        return Stream.concat(Collections.nCopies(times, usual).stream(), Stream.of(others))
                .toList();
    }

    private Regimen with(Extra wanted) {
        return new Regimen(passes, turns, themes, wanted, rounds, mix, shares);
    }

    /** How many of them a lap has. */
    int drills() {
        return (int)
                Math.ceil(passes * shares.get(0).deck().size() / shares.get(0).each());
    }

    List<Motif> motifs(int ordinal) {
        return shares.stream().flatMap(share -> share.dealt(ordinal)).toList();
    }

    void run(Stage stage, int ordinal) {
        Drill.run(stage, motifs(ordinal), rounds, mix);
    }
}
