package drisc.tck.stress;

import static drisc.tck.stress.Flood.Count.AT_LEAST;
import static drisc.tck.stress.Flood.Count.EXACT;
import static drisc.tck.stress.Setting.Theme.QUEUES;

import drisc.tck.spi.Instruction;
import drisc.tck.spi.Opcode;
import drisc.tck.spi.Unit;
import java.util.List;
import java.util.stream.Stream;

/** Floods of arrivals at a queue, and of loads from it. */
final class QueueFloods {
    private enum Level {
        FULL,
        RISING,
        FALLING,
        ONE_WORD
    }

    static final List<Flood> ALL = List.of(
            new Flood(QUEUES, 512, AT_LEAST, (stage, marks) -> poll(stage, 1)),
            takeOften(2048, Level.FULL),
            takeOften(512, Level.RISING),
            takeOften(1024, Level.FALLING),
            takeOften(512, Level.ONE_WORD),
            new Flood(QUEUES, 256, AT_LEAST, (stage, marks) -> poll(stage, 0)),
            new Flood(QUEUES, 2048, AT_LEAST, (stage, marks) -> overflow(stage)),
            new Flood(QUEUES, 256, EXACT, (stage, marks) -> takeAndAwait(stage)),
            new Flood(QUEUES, 512, AT_LEAST, (stage, marks) -> fillAndDrain(stage)));

    private QueueFloods() {}

    /** The words come in the step of a load, which may make room too late for them. */
    private static void overflow(Stage stage) {
        stage.first(Unit.Queue.class, queue -> {
            int base = stage.live.given(stage.devices.address(queue, 0));
            stage.devices.send(queue, queue.depth() + stage.size());
            Stream.of(stage.random.between(0, 1), 1)
                    .forEach(offset -> stage.live.run(Opcode.LOADI, base, offset, stage.operands.variable()));
        });
    }

    /** The loads start just after an acknowledgement, and leave the queue empty. */
    private static void takeAndAwait(Stage stage) {
        stage.first(Unit.Queue.class, queue -> {
            int base = stage.live.given(stage.devices.address(queue, 0));
            Instruction await =
                    Instruction.of(Opcode.WAITINT, stage.live.given(queue.id()), 0, 0, stage.operands.variable());
            stage.devices.send(queue, 1);
            stage.devices.take(queue, stage.devices.size(queue), stage.assignments, stage.operands);
            stage.live.run(await);
            stage.assignments.often(Instruction.of(Opcode.LOADI, base, 0, stage.operands.variable()));
            stage.devices.send(queue, 1);
            stage.live.run(await);
        });
    }

    /** Its oldest word is well into the ring whenever that has to grow. */
    private static void fillAndDrain(Stage stage) {
        stage.first(Unit.Queue.class, queue -> {
            stage.live.run(Opcode.DI);
            for (int length = 16; length < 2 * queue.depth(); length *= 2) {
                stage.devices.send(queue, length - stage.devices.size(queue));
                stage.devices.take(
                        queue, Math.min(length, queue.depth() + 1) * 3 / 4, stage.assignments, stage.operands);
            }
            stage.devices.take(queue, stage.devices.size(queue), stage.assignments, stage.operands);
        });
    }

    /** One load, with interrupts disabled. Words come in its last turns. */
    private static void poll(Stage stage, int offset) {
        stage.first(Unit.Queue.class, queue -> {
            int base = stage.live.given(stage.devices.address(queue, 0));
            int turns = stage.size() + 16;
            stage.live.run(Opcode.DI);
            List.of(24, 9).forEach(early -> stage.live.arrive(queue.id(), 3 * turns - early, stage.random.marker()));
            stage.assignments.repeat(
                    turns,
                    1,
                    counter -> List.of(Instruction.of(Opcode.LOADI, base, offset, stage.operands.variable())));
        });
    }

    private static Flood takeOften(int times, Level level) {
        return new Flood(QUEUES, times, AT_LEAST, (stage, marks) -> takeOften(stage, level));
    }

    /** The words come in bursts, which wrap round the end of a ring, and bring the queue up to that level. */
    private static void takeOften(Stage stage, Level level) {
        LiveProgram live = stage.live;
        stage.first(Unit.Queue.class, queue -> {
            Runnable refill = () -> {
                int size = stage.devices.size(queue);
                if (size == 0 || stage.random.oneIn(4)) {
                    int wanted =
                            switch (level) {
                                case FULL -> queue.depth() + 1;
                                case RISING -> live.machine.steps();
                                case FALLING -> (stage.size() - live.machine.steps()) * 2 / 3;
                                case ONE_WORD -> 1;
                            };
                    stage.devices.send(queue, Math.max(0, Math.min(queue.depth() + 1, wanted) - size));
                }
            };
            live.run(Opcode.DI);

            int base = live.given(stage.devices.address(queue, 0));
            live.meanwhile(
                    refill,
                    () -> stage.assignments.often(Instruction.of(Opcode.LOADI, base, 0, stage.operands.variable())));
        });
    }
}
