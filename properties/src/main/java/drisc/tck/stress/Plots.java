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
    private static final List<Theme> DRILLED = List.of(
            INTERRUPTS,
            ARITHMETIC,
            MEMORY,
            QUEUES,
            INTERRUPTS,
            ARITHMETIC,
            MEMORY,
            DISKS,
            INTERRUPTS,
            ARITHMETIC,
            COMMANDS);
    private static final List<Theme> ANY =
            List.of(MEMORY, INTERRUPTS, DISKS, MEMORY, ARITHMETIC, COMMANDS, MEMORY, INTERRUPTS, DISKS, QUEUES, MEMORY);

    /** How many loops of each kind a lap warms for that many turns. */
    private record Heat(int turns, int fragments, int narrowDrills, int wideDrills) {}

    private static final List<Heat> HEATS = List.of(
            new Heat(2, 0, 0, 11),
            new Heat(11, 22, 0, 0),
            new Heat(22, 11, 55, 0),
            new Heat(36, 22, 55, 16),
            new Heat(70, 22, 99, 18),
            new Heat(135, 11, 22, 15),
            new Heat(270, 4, 0, 11),
            new Heat(520, 0, 0, 3));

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

    /** Each number of turns is a little past a threshold that simulators like. The dear programs are the rare ones. */
    private static List<Plot> plots() {
        Plot leftovers = new Plot(1, List.of(ARITHMETIC), List.of(256), (stage, nth) -> Marathons.leftovers(stage));
        RoundSteps.Event[] events = RoundSteps.Event.values();
        List<Plot> plots = new ArrayList<>(List.of(
                // Many of these end in a step whose number is a power of two.
                new Plot(
                        72,
                        List.of(ARITHMETIC),
                        List.of(252, 508, 252, 508, 1020),
                        (stage, nth) -> stage.until(stage.size(), Chains.actions(stage))),
                new Plot(
                        16,
                        List.of(INTERRUPTS, MEMORY, QUEUES, INTERRUPTS, DISKS, MEMORY, COMMANDS),
                        List.of(70, 36, 70, 135),
                        (stage, nth) -> WornGround.run(stage, Medley.actions(stage), 700)),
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
                new Plot(70, List.of(ARITHMETIC), List.of(1), (stage, nth) -> Reckonings.run(stage)),
                new Plot(16, List.of(ARITHMETIC), List.of(70, 36), Drill::wide),
                new Plot(160, ANY, List.of(1, 2, 3), Reuse::afterWarming),
                new Plot(
                        15,
                        List.of(INTERRUPTS, DISKS, MEMORY),
                        List.of(40, 140, 300, 70, 140),
                        (stage, nth) -> Reuse.ofLongCode(stage)),
                new Plot(1, List.of(ARITHMETIC), List.of(2100), (stage, nth) -> Reuse.ofLongCode(stage)),
                new Plot(10, List.of(DISKS), List.of(300, 1024), (stage, nth) -> Marathons.longTransfers(stage)),
                new Plot(42, List.of(MEMORY), List.of(10, 20, 40, 40, 70, 150, 280), Cycles::run),
                new Plot(
                        72,
                        List.of(MEMORY, MEMORY, QUEUES, MEMORY, COMMANDS),
                        List.of(9, 18, 34, 70, 70, 70, 270),
                        (stage, nth) -> Streams.run(stage)),
                new Plot(30, List.of(MEMORY), List.of(5), (stage, nth) -> Streams.run(stage)),
                new Plot(54, List.of(DISKS), List.of(8), (stage, nth) -> stage.transfers.racesOrBuffers()),
                new Plot(120, List.of(DISKS, INTERRUPTS, DISKS), List.of(12, 40, 70, 110, 140, 24, 40), Idling::run),
                new Plot(21, List.of(QUEUES), List.of(40, 70, 140), Idling::run),
                new Plot(20, List.of(DISKS), List.of(300), Idling::run),
                new Plot(13, List.of(INTERRUPTS), List.of(560), Idling::run),
                new Plot(10, List.of(ARITHMETIC, INTERRUPTS, ARITHMETIC), List.of(1060), Idling::run),
                new Plot(78, List.of(DISKS), List.of(40, 70, 70), Idling::besideATransfer),
                new Plot(
                        events.length,
                        List.of(INTERRUPTS),
                        List.of(4096),
                        (stage, nth) -> RoundSteps.run(stage, events[nth % events.length])),
                new Plot(4, List.of(DISKS), List.of(10, 27), (stage, nth) -> Marathons.manyTransfers(stage))
                        .with(Setting.Extra.MANY_DISKS),
                // Listed twice, so that each follows its like.
                leftovers,
                leftovers,
                twice(ProcessorFloods.ALL),
                twice(UnitFloods.ALL),
                twice(QueueFloods.ALL)));
        for (Heat heat : HEATS) {
            List<Integer> turns = List.of(heat.turns());
            plots.add(new Plot(heat.fragments(), ANY, turns, Reuse::afterWarming));
            plots.add(new Plot(heat.narrowDrills(), DRILLED, turns, Drill::narrow));
            plots.add(new Plot(heat.wideDrills(), DRILLED, turns, Drill::wide));
        }
        return plots;
    }

    private static Plot twice(List<Flood> floods) {
        return new Plot(
                2 * floods.size(),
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
        return Attempts.program(
                () -> new Setting(
                        chance.apply(index), declaration, plot.wishes().apply(nth)),
                stage -> plot.writer().accept(stage, nth));
    }
}
