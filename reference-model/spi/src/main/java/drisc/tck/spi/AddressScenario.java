package drisc.tck.spi;

import java.util.List;

/** Logical addresses for the MMU to translate and decode, each on its own. */
public record AddressScenario(Choices choices, List<Page> pages, List<Unit> units, List<Query> queries)
        implements Scenario {

    public AddressScenario {
        pages = List.copyOf(pages);
        units = List.copyOf(units);
        queries = List.copyOf(queries);
    }

    public record Query(int table, int address, AccessKind kind) {}

    @Override
    public PortKind port() {
        return PortKind.ADDRESS;
    }
}
