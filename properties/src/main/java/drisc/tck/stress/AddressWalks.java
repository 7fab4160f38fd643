package drisc.tck.stress;

import drisc.tck.generators.HardwareBuilder;
import drisc.tck.generators.SeededRandom;
import drisc.tck.spi.AccessKind;
import drisc.tck.spi.AddressScenario;
import drisc.tck.spi.AddressScenario.Query;
import drisc.tck.spi.Choices;
import drisc.tck.spi.Geometry;
import drisc.tck.spi.Page;
import drisc.tck.spi.Unit;
import java.util.ArrayList;
import java.util.List;

/** Queries of word after word, which come to the end of a page, a unit or a module, or to another table or kind of access. */
final class AddressWalks {
    private AddressWalks() {}

    static AddressScenario scenario(SeededRandom random, Choices choices) {
        Geometry geometry = choices.geometry();
        HardwareBuilder hardware = new HardwareBuilder(random, geometry);
        int unit = random.between(0, geometry.ioModules() - 2);
        int capacity = hardware.capacity(1);
        int edge = random.coin()
                ? hardware.local(unit, capacity)
                : hardware.main(hardware.farWord() - random.pick(0, 0, 100));
        int table = hardware.anyTable();
        int page = Math.max(1, hardware.freshPage());
        List<Page> pages = List.of(
                Page.of(table, page - 1, Math.max(0, hardware.frame(edge) - 1)),
                new Page(table, page, hardware.frame(edge), !random.oneIn(4), !random.oneIn(4), !random.oneIn(4)));
        int stride = random.pick(1, 1, 1, -1);
        int before = random.count(random.between(3, 6));
        AccessKind kind = random.pick(AccessKind.values());
        List<Query> queries = new ArrayList<>();
        for (int place = -before; place < 3; place++) {
            boolean changes = place >= 0 && random.coin();
            queries.add(new Query(
                    changes && random.oneIn(3) ? 0 : table,
                    hardware.inPage(page, edge) + place * stride,
                    changes ? random.pick(AccessKind.values()) : kind));
        }
        return new AddressScenario(
                choices, pages, List.of(new Unit.Memory(unit, capacity), new Unit.Absent(unit + 1)), queries);
    }
}
