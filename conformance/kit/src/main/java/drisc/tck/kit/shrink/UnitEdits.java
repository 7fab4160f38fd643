package drisc.tck.kit.shrink;

import drisc.tck.generators.Units;
import drisc.tck.spi.Geometry;
import drisc.tck.spi.Unit;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Simpler versions of a unit. */
final class UnitEdits {
    private UnitEdits() {}

    static List<Supplier<Unit>> of(Unit unit, Geometry geometry) {
        List<Supplier<Unit>> edits = new ArrayList<>();
        int usual = geometry.defaultCapacity();
        if (unit instanceof Unit.Command command) {
            Smaller.pieces(
                    command.device().size(),
                    (from, to) -> edits.add(() ->
                            new Unit.Command(unit.id(), unit.capacity(), Smaller.without(command.device(), from, to))));
            edits.add(() -> new Unit.Command(unit.id(), usual, command.device()));
            edits.add(() -> new Unit.Command(
                    unit.id(), unit.capacity(), counting(command.device().size())));
        } else if (unit instanceof Unit.Queue queue) {
            Smaller.pieces(
                    queue.arrivals().size(),
                    (from, to) ->
                            edits.add(() -> Units.withArrivals(queue, Smaller.without(queue.arrivals(), from, to))));
            edits.add(() -> new Unit.Queue(unit.id(), usual, 1, queue.depth(), queue.arrivals()));
            edits.add(() -> new Unit.Queue(unit.id(), unit.capacity(), queue.event(), 1, queue.arrivals()));
            edits.add(() -> Units.withArrivals(
                    queue,
                    IntStream.range(0, queue.arrivals().size())
                            .mapToObj(i ->
                                    new Unit.Arrival(queue.arrivals().get(i).step(), i + 1))
                            .toList()));
        } else if (unit instanceof Unit.Disk disk) {
            int size = disk.device().size();
            for (int block : List.of(1, Math.max(1, disk.block() / 2), Math.max(1, disk.block() - 1))) {
                edits.add(() -> new Unit.Disk(
                        unit.id(),
                        unit.capacity(),
                        disk.event(),
                        block,
                        disk.table(),
                        disk.device().subList(0, Math.max(0, size - disk.block() + block))));
            }
            edits.add(() -> new Unit.Disk(
                    unit.id(),
                    unit.capacity(),
                    disk.event(),
                    disk.block(),
                    disk.table(),
                    disk.device().subList(0, Math.min(size, disk.block()))));
            edits.add(() -> new Unit.Disk(unit.id(), usual, 1, disk.block(), disk.table(), disk.device()));
            edits.add(() -> new Unit.Disk(
                    unit.id(), unit.capacity(), disk.event(), disk.block(), disk.table(), counting(size)));
        }
        return edits;
    }

    private static List<Integer> counting(int size) {
        return IntStream.rangeClosed(1, size).boxed().toList();
    }
}
