package drisc.tck.search;

import static drisc.tck.search.Situations.bit;
import static drisc.tck.search.Situations.id;

import drisc.tck.machine.Mmu;
import drisc.tck.machine.Reference;
import drisc.tck.spi.AddressScenario;
import drisc.tck.spi.AddressTrace;
import drisc.tck.spi.ArbiterScenario;
import drisc.tck.spi.ArbiterTrace;
import drisc.tck.spi.FirmwareScenario;
import drisc.tck.spi.FirmwareState;
import drisc.tck.spi.FirmwareTrace;
import drisc.tck.spi.Geometry;
import drisc.tck.spi.Label;
import drisc.tck.spi.UnintScenario;
import drisc.tck.spi.UnintTrace;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** What the four ports that run no program meet. Each method returns the length of the run. */
final class PortSituations {
    private static final Reference REFERENCE = new Reference();

    private PortSituations() {}

    static int address(AddressScenario scenario, Situations situations) {
        Geometry geometry = scenario.choices().geometry();
        Mmu mmu = new Mmu(geometry, scenario.pages(), scenario.units());
        PageSituations pages = new PageSituations(mmu, geometry, situations);
        for (AddressScenario.Query query : scenario.queries()) {
            pages.use(query.table(), query.address(), query.kind());
            if (mmu.answer(query.table(), query.address(), query.kind()) instanceof AddressTrace.Route route) {
                situations.width("an offset", route.offset(), bit(route.io()));
                situations.width("a module", route.module(), 0);
            }
        }
        situations.count("entries", scenario.pages().size());
        return scenario.queries().size() + scenario.pages().size();
    }

    static int firmware(FirmwareScenario scenario, Situations situations) {
        List<FirmwareTrace.Clock> clocks =
                REFERENCE.firmware().orElseThrow().run(scenario).clocks();
        FirmwareState before = scenario.start();
        int history = 0;
        int waited = 0;
        for (int i = 0; i < clocks.size(); i++) {
            FirmwareScenario.Clock in = scenario.clocks().get(i);
            FirmwareState after = clocks.get(i).state();
            int label = id(before.label());
            history = (history << 3 | (bit(in.interrupt()) + 2 * bit(in.rdyin()) + 4 * bit(in.esito() != 0))) & 63;
            situations.meet(Topic.CLOCKS, "handshake", label, history, bit(waited > 0), 0);
            if (after.label() != before.label()) {
                situations.count("clocks waited", waited, 10, label, bit(in.esito() != 0));
                situations.meet(Topic.CLOCKS, "error", label, in.esito(), before.n() & 7, 0);
                situations.meet(
                        Topic.CLOCKS,
                        "registers",
                        id(after.label()) + 16 * label,
                        scenario.a(),
                        scenario.b(),
                        bit(i > 0 && in.datain() == scenario.clocks().get(i - 1).datain()));
                situations.meet(
                        Topic.CLOCKS,
                        "unit",
                        bit(before.label() == Label.WAIT0) * scenario.unit(),
                        Integer.signum(before.mask()));
                situations.meet(
                        Topic.CLOCKS,
                        "mask",
                        label,
                        bit(before.mask() == scenario.start().mask()),
                        id(after.label()),
                        0);
                situations.width("DATAIN", in.datain(), label);
                situations.width("IC", before.ic(), bit(after.label() == Label.CH0) * label);
                situations.width("the next IC", after.ic(), bit(after.label() == Label.CH0) * label);
            }
            situations.meet(
                    Topic.CLOCKS,
                    "words",
                    label,
                    bit(in.datain() == 0)
                            + 2
                                    * bit(in.datain()
                                            == List.of(before.r60(), before.r61(), before.r62(), before.r63())
                                                    .get(scenario.b() & 3))
                            + 4
                                    * bit(i > 0
                                            && in.datain()
                                                    == scenario.clocks()
                                                            .get(i - 1)
                                                            .datain()),
                    bit(scenario.a() == scenario.b()),
                    id(after.label()));
            waited = after.label() == before.label() ? waited + 1 : 0;
            before = after;
        }
        return scenario.clocks().size();
    }

    static int unint(UnintScenario scenario, Situations situations) {
        List<UnintTrace.Clock> clocks =
                REFERENCE.unint().orElseThrow().run(scenario).clocks();
        UnintScenario.Clock before = scenario.clocks().get(0);
        int history = 0;
        int last = 0;
        int acks = 0;
        int idle = 0;
        int[] likeClocks = new int[2];
        for (int i = 0; i < clocks.size(); i++) {
            UnintScenario.Clock in = scenario.clocks().get(i);
            UnintTrace.Clock out = clocks.get(i);
            history = (history << 3 | (bit(in.enabled()) + 2 * bit(in.ackint()) + 4 * bit(out.interrupt()))) & 511;
            situations.meet(
                    Topic.CLOCKS,
                    "inputs",
                    history,
                    bit(in.lines() != before.lines()),
                    bit(in.mask() != before.mask())
                            + bit(in.mask() != before.mask()
                                    && Integer.bitCount(in.mask() ^ before.mask())
                                            == Integer.bitCount(in.lines() ^ before.lines())),
                    Math.min(2, Integer.bitCount(in.lines())));
            if (out.acks() != 0) {
                int unit = Integer.numberOfTrailingZeros(out.acks());
                situations.meet(Topic.CLOCKS, "pick", unit, last, bit(Integer.bitCount(in.lines()) > 1), 0);
                situations.count("acknowledgements", ++acks, 10, bit(Integer.bitCount(in.lines()) > 1), 0);
                situations.count(
                        "clocks with none",
                        idle,
                        10,
                        bit(Integer.bitCount(in.lines()) > 1),
                        bit(before.lines() == 0)
                                + 2 * Integer.compare(unit, last)
                                + 8 * bit(Integer.numberOfTrailingZeros(in.lines() & in.mask()) < unit));
                last = unit;
            }
            situations.count("lines", Integer.bitCount(in.lines()) + 2, 5, bit(out.interrupt()), 0);
            situations.streak(
                    "like clocks",
                    likeClocks,
                    (history & 7) + 8 * bit(in.lines() != before.lines()) + 16 * bit(in.mask() != before.mask()),
                    8);
            idle = out.acks() == 0 ? idle + 1 : 0;
            before = in;
        }
        return clocks.size();
    }

    static int arbiter(ArbiterScenario scenario, Situations situations) {
        List<ArbiterScenario.Arrival> arrivals = scenario.arrivals();
        Map<Integer, ArbiterScenario.Arrival> lastAt = new HashMap<>();
        int[] waiting = new int[2];
        int arrived = 0;
        int history = 0;
        int served = 0;
        int lastClock = 0;
        int[] likeAccesses = new int[2];
        ArbiterScenario.Arrival last = arrivals.get(0);
        for (ArbiterTrace.Served each :
                REFERENCE.arbiter().orElseThrow().run(scenario).served()) {
            for (; arrived < arrivals.size() && arrivals.get(arrived).clock() <= each.clock(); arrived++) {
                waiting[bit(arrivals.get(arrived).source() == ArbiterScenario.CPU)]++;
            }
            ArbiterScenario.Arrival access = arrivals.get(each.index());
            int side = bit(access.source() == ArbiterScenario.CPU);
            int rivals = bit(waiting[1 - side] > 0);
            history = (history << 3 | (side + 2 * bit(access.write()) + 4 * bit(access.address() == last.address())))
                    & 511;
            situations.meet(
                    Topic.CLOCKS,
                    "served",
                    history,
                    rivals,
                    Math.min(2, each.clock() - lastClock),
                    bit(access.source() == last.source()));
            situations.meet(Topic.CLOCKS, "source", access.source(), rivals);
            ArbiterScenario.Arrival before = lastAt.getOrDefault(access.address(), last);
            situations.meet(
                    Topic.CLOCKS,
                    "equal words",
                    history & 63,
                    bit(before.value() == access.value()),
                    bit(before.value() == 0),
                    bit(before.clock() == access.clock()));
            situations.count("accesses waiting", waiting[side]--, 9, side, rivals);
            situations.count("clocks waited", each.clock() - access.clock(), 10, side, 0);
            situations.count("idle clocks", each.clock() - lastClock, 11, rivals, 0);
            situations.count("accesses served", ++served, 9, rivals, 0);
            situations.count("the clock", each.clock(), 12, rivals, 0);
            situations.twins("two words", access.address(), last.address(), history & 18);
            if (!access.write() && lastAt.containsKey(access.address())) {
                situations.width("a word", each.value(), side);
                situations.width("an address", access.address(), side);
                situations.count("words written", lastAt.size());
            } else if (access.write()) {
                lastAt.put(access.address(), access);
            }
            situations.streak(
                    "like accesses",
                    likeAccesses,
                    side
                            + 2 * bit(access.address() == last.address() + 1)
                            + 4 * bit(access.write())
                            + 8 * bit(side == 1 && rivals == 1),
                    6);
            last = access;
            lastClock = each.clock();
        }
        return scenario.clocks();
    }
}
