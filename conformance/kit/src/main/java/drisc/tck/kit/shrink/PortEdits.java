package drisc.tck.kit.shrink;

import drisc.tck.generators.Generators;
import drisc.tck.spi.AddressScenario;
import drisc.tck.spi.ArbiterScenario;
import drisc.tck.spi.FirmwareScenario;
import drisc.tck.spi.FirmwareState;
import drisc.tck.spi.Page;
import drisc.tck.spi.Scenario;
import drisc.tck.spi.UnintScenario;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** The edits that may make smaller a scenario of the four ports that run no program. */
final class PortEdits {
    private static final int MOST_SINGLY = 12;

    private final List<Supplier<Scenario>> edits = new ArrayList<>();

    private PortEdits() {}

    static List<Supplier<Scenario>> of(Scenario scenario) {
        PortEdits all = new PortEdits();
        if (scenario instanceof AddressScenario s) {
            all.list(
                    s.queries(),
                    q -> Stream.empty(),
                    queries -> new AddressScenario(s.choices(), s.pages(), s.units(), queries));
            all.list(
                    s.pages(),
                    p -> Stream.of(Page.of(p.table(), p.page(), Math.max(0, p.frame()))),
                    pages -> new AddressScenario(s.choices(), pages, s.units(), s.queries()));
            all.list(
                    s.units(),
                    u -> Stream.empty(),
                    units -> new AddressScenario(s.choices(), s.pages(), units, s.queries()));
        } else if (scenario instanceof FirmwareScenario s) {
            all.firmware(s);
        } else if (scenario instanceof UnintScenario s) {
            all.list(s.clocks(), PortEdits::simpler, clocks -> new UnintScenario(s.choices(), clocks));
        } else if (scenario instanceof ArbiterScenario s) {
            all.arbiter(s);
        }
        return all.edits;
    }

    private <T> void list(List<T> items, Function<T, Stream<T>> simpler, Function<List<T>, Scenario> rebuild) {
        Smaller.pieces(items.size(), (from, to) -> edits.add(() -> rebuild.apply(Smaller.without(items, from, to))));
        for (int i = 0; i < Math.min(items.size(), MOST_SINGLY); i++) {
            int index = i;
            simpler.apply(items.get(i))
                    .forEach(item -> edits.add(() -> rebuild.apply(Smaller.with(items, index, item))));
        }
    }

    private void firmware(FirmwareScenario s) {
        list(
                s.clocks(),
                in -> Stream.of(0, 5)
                        .map(datain -> new FirmwareScenario.Clock(in.interrupt(), in.rdyin(), in.esito(), datain)),
                clocks -> new FirmwareScenario(s.choices(), s.start(), s.unit(), s.a(), s.b(), clocks));
        FirmwareState start = s.start();
        List<Integer> words =
                List.of(start.ic(), start.n(), start.mask(), start.r60(), start.r61(), start.r62(), start.r63());
        for (int i = 0; i < words.size(); i++) {
            for (int value : List.of(0, 8 + i)) {
                List<Integer> w = Smaller.with(words, i, value);
                FirmwareState simpler = new FirmwareState(
                        start.label(), w.get(0), w.get(1), w.get(2), w.get(3), w.get(4), w.get(5), w.get(6));
                edits.add(() -> new FirmwareScenario(s.choices(), simpler, s.unit(), s.a(), s.b(), s.clocks()));
            }
        }
        edits.add(() -> new FirmwareScenario(s.choices(), start, 0, 60, 60, s.clocks()));
    }

    private static Stream<UnintScenario.Clock> simpler(UnintScenario.Clock in) {
        return Stream.of(
                new UnintScenario.Clock(in.lines() & (in.lines() - 1), in.mask(), in.enabled(), in.ackint()),
                new UnintScenario.Clock(
                        in.lines() & ~Integer.highestOneBit(in.lines()), in.mask(), in.enabled(), in.ackint()),
                new UnintScenario.Clock(in.lines(), in.mask() & in.lines(), in.enabled(), in.ackint()));
    }

    private void arbiter(ArbiterScenario s) {
        Function<List<ArbiterScenario.Arrival>, Scenario> rebuild = arrivals -> {
            int idle = arrivals.isEmpty() ? 0 : arrivals.get(0).clock() - 1;
            return Generators.arbiterScenario(
                    s.choices(),
                    arrivals.stream()
                            .map(a -> new ArbiterScenario.Arrival(
                                    a.clock() - idle, a.source(), a.write(), a.address(), a.value()))
                            .toList());
        };
        list(
                s.arrivals(),
                a -> Stream.of(
                        new ArbiterScenario.Arrival(a.clock(), a.source(), false, 0, 0),
                        new ArbiterScenario.Arrival(a.clock(), a.source(), a.write(), a.address(), a.write() ? 7 : 0)),
                rebuild);
        edits.add(() -> rebuild.apply(s.arrivals().stream()
                .map(a -> new ArbiterScenario.Arrival(a.clock(), a.source(), a.write(), 0, a.value()))
                .toList()));
    }
}
