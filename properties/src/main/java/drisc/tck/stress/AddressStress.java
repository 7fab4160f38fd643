package drisc.tck.stress;

import drisc.tck.generators.HardwareBuilder;
import drisc.tck.generators.SeededRandom;
import drisc.tck.spi.AccessKind;
import drisc.tck.spi.AddressScenario;
import drisc.tck.spi.Choices;
import drisc.tck.spi.Geometry;
import drisc.tck.spi.Page;
import drisc.tck.spi.Unit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;

/** Tables that are regular but for a few entries, and alike but for a few, with queries all over them. */
final class AddressStress {
    /** How many tables there are, and how many pages in each. */
    private record Shape(int tables, int length) {}

    /** Each of these fills a count of some width, or overflows it by one. They have no odd entries. */
    private static final List<Shape> LARGE = List.of(
            new Shape(1, 256),
            new Shape(256, 1),
            new Shape(1, 129),
            new Shape(1, 513),
            new Shape(2, 256),
            new Shape(1, 257),
            new Shape(2, 1024),
            new Shape(1, 3900));

    private final SeededRandom random;
    private final HardwareBuilder hardware;
    private final Map<List<Integer>, Page> entries = new LinkedHashMap<>();
    private final List<AddressScenario.Query> queries = new ArrayList<>();

    /** The unit whose local memory the frames lie in, if they do. */
    private OptionalInt owner = OptionalInt.empty();

    private AddressStress(SeededRandom random, Geometry geometry) {
        this.random = random;
        this.hardware = new HardwareBuilder(random, geometry);
    }

    /** In a {@code twin}, one unit, one entry or the rights differ, for a simulator that keeps what it has worked out. */
    static AddressScenario scenario(SeededRandom random, int ordinal, boolean twin, Choices choices) {
        AddressStress stress = new AddressStress(random, choices.geometry());
        stress.layOutTables(ordinal);
        stress.askAgain();
        return twin
                ? stress.twin(choices)
                : new AddressScenario(choices, List.copyOf(stress.entries.values()), List.of(), stress.queries);
    }

    private void layOutTables(int ordinal) {
        boolean large = ordinal % 15 == 7;
        Geometry geometry = hardware.geometry;
        long allPages = 1L << (32 - geometry.pageBits());
        long allFrames = 1L << (geometry.addressBits() - geometry.pageBits());
        int few = random.count(random.between(1, 6));
        Shape shape = large
                ? LARGE.get(ordinal / 15 % LARGE.size())
                : random.oneIn(6)
                        ? new Shape(few, random.between(1, 2))
                        : new Shape(random.between(1, few > 20 ? 3 : 6), few);
        int length = (int) Math.min(allPages, shape.length());
        long firstPage = random.pick(
                0L,
                0L,
                hardware.freshPage() & -256L,
                allPages - length,
                large ? 0 : geometry.mainWords() / geometry.pageWords() - length / 2);
        // Evenly spaced pages would not crowd together in a hash table.
        boolean scattered = length >= 1024;
        long stride = !large && random.oneIn(4) ? 1L << random.between(1, 16) : 1;
        boolean inAUnit = !large && random.oneIn(4);
        int unit = hardware.anyUnit();
        owner = inAUnit ? OptionalInt.of(unit) : OptionalInt.empty();
        long unitEnd = random.pick((long) geometry.defaultCapacity(), geometry.moduleWords());
        long firstFrame =
                hardware.frame(inAUnit ? hardware.local(unit, unitEnd - 1) : hardware.main(hardware.farWord()))
                        & (random.coin() ? -1L : -64L);
        int firstTable = random.pick(0, 1, 9, hardware.anyTable(), -2, -shape.tables());
        int tablesApart = !large && random.oneIn(3) ? 1 << random.between(8, 24) : 1;
        int tables = shape.tables();
        // The tables share the pages out between them, or each has them all.
        boolean shared = !large && random.oneIn(3);
        // Or each has the same frames, in another order.
        int turn = random.pick(0, 0, 1);
        int oddOneIn = large || (turn > 0 && random.coin()) ? Integer.MAX_VALUE : random.pick(2, length, 2 * length);
        for (int t = 0; t < tables; t++) {
            for (int i = 0; i < length; i++) {
                int table = firstTable + t * tablesApart;
                int page = (int) Math.floorMod(scattered ? random.bits() : firstPage + i * stride, allPages);
                int odd = random.oneIn(oddOneIn) ? random.between(1, 7) : 0;
                int frame = odd > 5
                        ? hardware.frame(random.oneIn(3) ? 0 : hardware.main(hardware.farWord()))
                        : (int) Math.floorMod(firstFrame + (i + t * turn) % length, allFrames);
                if (odd != 4 && (!shared || i * tables / length == t)) {
                    entries.put(
                            List.of(table, page),
                            odd == 5
                                    ? Page.unmapped(table, page)
                                    : new Page(table, page, frame, odd != 1, odd != 2, odd != 3));
                }
                AccessKind kind = odd == 1
                        ? AccessKind.READ
                        : odd == 2
                                ? AccessKind.WRITE
                                : odd == 3 ? AccessKind.EXECUTE : random.pick(AccessKind.values());
                queries.add(new AddressScenario.Query(
                        table, hardware.inPage(page, random.pick(0, -1, random.bits())), kind));
            }
        }
    }

    private void askAgain() {
        if (random.oneIn(3)) {
            Collections.reverse(queries);
        }
        random.repeat(0, Math.min(100, queries.size() / 2), () -> {
            AddressScenario.Query old = random.pickFrom(queries);
            queries.add(new AddressScenario.Query(old.table(), old.address(), random.pick(AccessKind.values())));
        });
        random.repeat(
                0,
                4,
                () -> queries.add(new AddressScenario.Query(
                        random.pick(0, -1), random.pick(0, -1), random.pick(AccessKind.values()))));
    }

    private AddressScenario twin(Choices choices) {
        List<Page> pages = new ArrayList<>(entries.values());
        if (owner.isEmpty() && !pages.isEmpty()) {
            if (random.oneIn(3)) {
                pages.remove(pages.size() - 1);
            } else {
                pages.subList(random.coin() ? 0 : pages.size() * 3 / 4, pages.size())
                        .replaceAll(page -> Twins.withOtherRights(page, random));
            }
        }
        return new AddressScenario(
                choices, pages, owner.stream().<Unit>mapToObj(Unit.Absent::new).toList(), queries);
    }
}
