package drisc.tck.stress;

import drisc.tck.generators.Genome;
import drisc.tck.generators.HardwareBuilder;
import drisc.tck.generators.SeededRandom;
import drisc.tck.generators.Snippets;
import drisc.tck.rules.Features;
import drisc.tck.spi.Choices;
import drisc.tck.spi.Declaration;
import drisc.tck.spi.Feature;
import drisc.tck.spi.Opcode;
import drisc.tck.spi.Unit;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;

/** What is settled before a stress program starts: what it is about, and its units. */
final class Setting {
    enum Theme {
        ARITHMETIC,
        MEMORY,
        INTERRUPTS,
        COMMANDS,
        QUEUES,
        DISKS
    }

    /** Units that a program has only if it asks for them. */
    enum Extra {
        NONE,

        /** Every unit makes requests. */
        EVERY_UNIT,

        /** The first disk has more blocks than the program's size, and a command unit twice as many words. */
        LONG_DEVICE,

        /** As many deep queues or disks as the program's size. The first disk has a block of one word, and the others have long ones, which could starve it. */
        MANY_UNITS,

        /** The first disk's transfers last for longer than a simulator may stay awake. */
        LONG_BLOCK,

        /** There are several disks, whose blocks are about as long as the program's size. */
        LIKE_DISKS,

        LOCAL_MEMORY,

        /** No block and no queue holds more than a short block's words. */
        SMALL_UNITS
    }

    record Wish(Theme theme, int size, Extra extra) {
        Wish(Theme theme, int size) {
            this(theme, size, Extra.NONE);
        }

        Wish with(Extra wanted) {
            return new Wish(theme, size, wanted);
        }

        /** With a size some powers of two away, and often a little off: a simulator's limits are not ours, and its count starts elsewhere. */
        Wish resized(SeededRandom random) {
            int scaled =
                    size > 200 && random.coin() ? size >> random.between(1, 4) : size << random.pick(0, 0, 0, 1, 1, 2);
            int other = scaled > Genome.MOST_ITEMS ? size : scaled;
            return new Wish(theme, other > 12 && random.coin() ? other + random.pick(1, -1, -2, -3) : other, extra);
        }
    }

    /** The most words in the first disk's block, unless the program is about long transfers. */
    static final int SHORT_BLOCK = 4;

    /** The size from which a program gets a disk only if it is about disks. */
    static final int LONG_RUN = 256;

    final SeededRandom random;
    final Declaration declaration;
    final HardwareBuilder hardware;
    final Theme theme;

    /** How often the program does what it does. Some units are made to last that long. */
    final int size;

    final List<Integer> requesters = new ArrayList<>();

    /** A unit that only ever ends a wait, which puts a simulator whose disks are faster back in step with the reference. */
    final OptionalInt timer;

    private final Set<Theme> themes = EnumSet.noneOf(Theme.class);

    Setting(SeededRandom random, Declaration declaration, Wish wish) {
        this.random = random;
        this.size = wish.size();

        this.declaration = declaration;
        this.hardware = new HardwareBuilder(random, declaration.choices().geometry());
        this.theme = allows(wish.theme())
                ? wish.theme()
                : random.pick(
                        Theme.ARITHMETIC, Theme.MEMORY, allows(Theme.INTERRUPTS) ? Theme.INTERRUPTS : Theme.MEMORY);
        themes.add(theme);
        for (Theme other : Theme.values()) {
            // A simulator may take fewer short cuts where there is a disk, which would waste a long program.
            boolean wasteful = other == Theme.DISKS && size >= LONG_RUN;
            if (allows(other)
                    && !wasteful
                    && random.oneIn(other == Theme.INTERRUPTS ? 3 : other == Theme.DISKS ? 6 : 12)) {
                themes.add(other);
            }
        }
        // Where a stray run might need what is not declared, only one unit asks, so that there is only one legal run.
        boolean anyRun = Features.suitAnyRun(declaration);
        if (has(Feature.INTERRUPTS) && (anyRun || !isAbout(Theme.QUEUES))) {
            int most = !anyRun ? 1 : theme == Theme.INTERRUPTS ? 4 : 2;
            random.repeat(Math.min(2, most), most, () -> {
                if (requesters.size() < hardware.geometry.ioModules() - 1 || requesters.isEmpty()) {
                    requesters.add(hardware.unit());
                }
            });
        }
        while (anyRun && theme == Theme.INTERRUPTS && wish.extra() == Extra.EVERY_UNIT && hardware.hasFreeUnit()) {
            requesters.add(hardware.unit());
        }
        new Equipment(this, wish.extra()).install();
        this.timer =
                isAbout(Theme.DISKS) && hardware.hasFreeUnit() ? OptionalInt.of(hardware.unit()) : OptionalInt.empty();
    }

    private boolean allows(Theme wanted) {
        return switch (wanted) {
            case ARITHMETIC, MEMORY -> true;
            case INTERRUPTS -> has(Feature.INTERRUPTS);
            case COMMANDS -> has(Feature.COMMAND_UNIT);
            case QUEUES -> has(Feature.QUEUE_UNIT);
            case DISKS -> Features.suitAnyRun(declaration) && (has(Feature.DISK) || has(Feature.DISK_MMU));
        };
    }

    boolean isAbout(Theme wanted) {
        return themes.contains(wanted);
    }

    boolean has(Feature feature) {
        return declaration.features().contains(feature);
    }

    boolean has(Opcode op) {
        return Features.offers(declaration, op);
    }

    boolean linksThroughAPcb() {
        return declaration.choices().linkage() == Choices.Linkage.PCB;
    }

    /** The mask word in which just these units, by bit 2^i, are unmasked. */
    int mask(int units) {
        return Snippets.mask(declaration.choices(), units);
    }

    boolean hasPageFaults() {
        return has(Feature.EXCEPTIONS) && has(Feature.MMU);
    }

    /** One that the simulator has, if it has any. */
    Opcode oneOf(Opcode... options) {
        return oneOf(List.of(options));
    }

    Opcode oneOf(List<Opcode> options) {
        return Snippets.oneOffered(random, declaration, options);
    }

    <U extends Unit> List<U> units(Class<U> kind) {
        return hardware.units.stream().filter(kind::isInstance).map(kind::cast).toList();
    }

    Unit unit(int id) {
        return hardware.units.stream()
                .filter(unit -> unit.id() == id)
                .findFirst()
                .orElseGet(() -> new Unit.Memory(id, hardware.geometry.defaultCapacity()));
    }
}
