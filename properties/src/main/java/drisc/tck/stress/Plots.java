package drisc.tck.stress;

import static drisc.tck.stress.Setting.Theme.ARITHMETIC;
import static drisc.tck.stress.Setting.Theme.COMMANDS;
import static drisc.tck.stress.Setting.Theme.DISKS;
import static drisc.tck.stress.Setting.Theme.INTERRUPTS;
import static drisc.tck.stress.Setting.Theme.MEMORY;
import static drisc.tck.stress.Setting.Theme.QUEUES;

import drisc.tck.generators.SeededRandom;
import drisc.tck.spi.Declaration;
import drisc.tck.spi.MachineScenario;
import drisc.tck.stress.Setting.Theme;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** How many stress programs of each kind a lap has, and in what order. */
final class Plots {
    /** @param twinOneIn one program in that many is followed by its twin, or none if it is 0 */
    private record Plot(int count, IntFunction<Setting.Wish> wishes, ObjIntConsumer<Stage> writer, int twinOneIn) {
        /** Its nth program has the nth theme and the nth size, round and round. */
        Plot(int count, List<Theme> themes, List<Integer> sizes, ObjIntConsumer<Stage> writer) {
            this(
                    count,
                    nth -> new Setting.Wish(themes.get(nth % themes.size()), sizes.get(nth % sizes.size())),
                    writer,
                    0);
        }

        Plot with(Setting.Extra extra) {
            return new Plot(count, nth -> wishes.apply(nth).with(extra), writer, twinOneIn);
        }

        Plot withATwinAfterOneIn(int programs) {
            return new Plot(count, wishes, writer, programs);
        }
    }

    private record Slot(Plot plot, int nth, boolean twin) {
        Stream<Slot> withItsTwin() {
            return plot.twinOneIn() > 0 && nth % plot.twinOneIn() == 0
                    ? Stream.of(this, new Slot(plot, nth, true))
                    : Stream.of(this);
        }
    }

    /** Each plot is spread evenly, so that a part of a lap has its share of them all. */
    private static final List<Slot> LAP = plots().stream()
            .flatMap(plot -> IntStream.range(0, plot.count()).mapToObj(nth -> new Slot(plot, nth, false)))
            .sorted(Comparator.comparingDouble(
                    slot -> (slot.nth() + 0.4) / slot.plot().count()))
            .flatMap(Slot::withItsTwin)
            .toList();

    private Plots() {}

    /** The dear programs are the rare ones. */
    private static List<Plot> plots() {
        RoundSteps.Event[] events = RoundSteps.Event.values();
        Plot leftovers = new Plot(1, List.of(ARITHMETIC), List.of(256), (stage, nth) -> Marathons.leftovers(stage));
        List<Plot> plots = new ArrayList<>(List.of(
                new Plot(
                                260,
                                List.of(
                                        MEMORY,
                                        INTERRUPTS,
                                        DISKS,
                                        INTERRUPTS,
                                        COMMANDS,
                                        MEMORY,
                                        DISKS,
                                        INTERRUPTS,
                                        QUEUES),
                                List.of(124, 252, 188, 252),
                                (stage, nth) -> Medley.run(stage, stage.size()))
                        .withATwinAfterOneIn(11),
                new Plot(
                                680,
                                List.of(
                                        INTERRUPTS,
                                        DISKS,
                                        QUEUES,
                                        MEMORY,
                                        DISKS,
                                        INTERRUPTS,
                                        QUEUES,
                                        DISKS,
                                        COMMANDS,
                                        ARITHMETIC),
                                List.of(90),
                                (stage, nth) -> Tangle.run(stage, nth % 7 < 4))
                        .with(Setting.Extra.SMALL_UNITS),
                new Plot(60, List.of(ARITHMETIC), List.of(4), (stage, nth) -> Splits.run(stage)),
                new Plot(140, List.of(ARITHMETIC), List.of(1), (stage, nth) -> Reckonings.run(stage)),
                new Plot(
                        6,
                        List.of(INTERRUPTS, DISKS, MEMORY),
                        List.of(40, 140, 300, 70, 140),
                        (stage, nth) -> LongCode.run(stage)),
                new Plot(1, List.of(ARITHMETIC), List.of(2100), (stage, nth) -> LongCode.run(stage)),
                new Plot(
                        16,
                        List.of(DISKS),
                        List.of(1024, 600, 1024, 300),
                        (stage, nth) -> Marathons.longTransfers(stage)),
                new Plot(63, List.of(MEMORY), List.of(10, 20, 40, 70, 70, 150, 280), Cycles::run),
                new Plot(120, List.of(DISKS), List.of(8), (stage, nth) -> stage.transfers.racesOrBuffers()),
                new Plot(120, List.of(DISKS, INTERRUPTS, DISKS), List.of(12, 40, 70, 110, 140, 24, 40), Idling::run),
                new Plot(21, List.of(QUEUES), List.of(40, 70, 140), Idling::run),
                new Plot(20, List.of(DISKS), List.of(300), Idling::run),
                new Plot(7, List.of(INTERRUPTS), List.of(560), Idling::run),
                new Plot(4, List.of(ARITHMETIC, INTERRUPTS, ARITHMETIC), List.of(1060), Idling::run),
                new Plot(104, List.of(DISKS), List.of(40, 70, 70), Idling::besideATransfer),
                new Plot(
                        events.length,
                        List.of(INTERRUPTS),
                        List.of(4096),
                        (stage, nth) -> RoundSteps.run(stage, events[nth % events.length])),
                new Plot(4, List.of(DISKS), List.of(10, 29), (stage, nth) -> Marathons.manyTransfers(stage))
                        .with(Setting.Extra.MANY_UNITS),
                new Plot(2, List.of(QUEUES), List.of(5), (stage, nth) -> Marathons.manyQueues(stage))
                        .with(Setting.Extra.MANY_UNITS),
                new Plot(78, List.of(DISKS), List.of(24, 24, 70), Idling::run).with(Setting.Extra.LIKE_DISKS),
                new Plot(18, List.of(DISKS), List.of(10, 20, 40), (stage, nth) -> Cycles.ofTransfers(stage))
                        .with(Setting.Extra.SMALL_UNITS),
                // Listed twice, so that one follows the other.
                leftovers,
                leftovers,
                each(2, ProcessorFloods.ALL),
                each(2, UnitFloods.ALL),
                each(3, QueueFloods.ALL)));
        Regimen.ALL.forEach(regimen ->
                plots.add(new Plot(regimen.drills(), regimen.themes(), List.of(regimen.turns()), regimen::run)
                        .with(regimen.extra())));
        return plots;
    }

    private static Plot each(int times, List<Flood> floods) {
        return new Plot(
                times * floods.size(),
                nth -> floods.get(nth % floods.size()).wish(),
                (stage, nth) -> floods.get(nth % floods.size()).run(stage, nth / floods.size() % 2 == 1),
                0);
    }

    static int inALap() {
        return LAP.size();
    }

    /** {@code chance} gives each index its own. */
    static MachineScenario program(IntFunction<SeededRandom> chance, int index, Declaration declaration) {
        Slot slot = LAP.get(index % LAP.size());
        Plot plot = slot.plot();
        int nth = index / LAP.size() * plot.count() + slot.nth();
        if (slot.twin()) {
            return Twins.of(program(chance, index - 1, declaration), nth / plot.twinOneIn(), chance.apply(index));
        }
        // Later laps would otherwise only meet again what the first has met.
        Setting.Wish planned = plot.wishes().apply(nth);
        Setting.Wish wish = index < LAP.size() ? planned : planned.resized(chance.apply(~index));
        return Attempts.program(
                () -> new Setting(chance.apply(index), declaration, wish),
                stage -> plot.writer().accept(stage, nth));
    }
}
