package drisc.tck.generators;

import drisc.tck.spi.Choices;
import drisc.tck.spi.Feature;
import drisc.tck.spi.Instruction;
import drisc.tck.spi.Opcode;
import drisc.tck.spi.Page;
import drisc.tck.spi.Request;
import drisc.tck.spi.Unit;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Random instructions in a world so small that things coincide: a few registers, and a few words on both sides of one
 * page border, behind which may lie the code itself, a unit, or no right. Nothing here keeps a run within the
 * specification, so the kit rehearses each of these before it sends it.
 */
final class SmallWorld {
    private static final int REGISTERS = 6;
    private static final int STEPS = 20;
    private static final List<Opcode> ACCESSES = Snippets.range(Opcode.LOAD, Opcode.STOREI);
    private static final List<Opcode> CONTROL = Snippets.range(Opcode.GOTO, Opcode.START_PROCESS);

    private final Sketch s;
    private final Dice dice;
    private final Board board;
    private final int length;
    private final int requester;
    /** Whether every path is defined, so that the simulator may have free choices which the rehearsal does not see. */
    private final boolean closed;

    private final List<Integer> unitNumbers = new ArrayList<>();
    private int border;

    private SmallWorld(Sketch sketch) {
        s = sketch;
        dice = s.dice;
        board = s.board;
        length = dice.between(3, 8);
        requester = board.unit();
        closed = s.choices.linkage() == Choices.Linkage.REGISTERS
                && Stream.of(Feature.INTERRUPTS, Feature.WAITINT, Feature.EXCEPTIONS, Feature.MMU, Feature.ENCODING)
                        .allMatch(s::has)
                && Stream.of(Opcode.values()).allMatch(s::has);
        unitNumbers.add(requester);
    }

    static void write(Sketch s) {
        SmallWorld world = new SmallWorld(s);
        s.startAtZero();
        world.layOut();
        world.fillRegisters();
        world.requests();
        s.dice.repeat(world.length, world.length, world::instruction);
        s.stopAfter(STEPS);
    }

    private void layOut() {
        border = s.data(8) + 4;
        if (!s.has(Feature.MMU)) {
            return;
        }
        int usual = board.firstSparePage() + 1;
        border = dice.oneIn(4) ? Integer.MIN_VALUE : board.inPage(usual, 0);
        int far = board.frame(board.main(board.geometry.mainWords() - 1));
        page(border - 1, far, true);
        switch (dice.between(0, 5)) {
            case 0 -> page(border, s.has(Feature.ENCODING) ? board.frame(board.main(0)) : far, true);
            case 1, 2 -> {
                Unit unit = unit();
                board.units.add(unit);
                unitNumbers.add(unit.id());
                page(
                        border,
                        board.frame(board.local(unit.id(), 0)),
                        unit instanceof Unit.Memory || unit instanceof Unit.Absent);
            }
            default -> {
                page(border, far - 2, true);
                s.aside(border, board.inPage(far - 2, 0), () -> contents(board.inPage(far - 2, 0)));
            }
        }
        s.aside(border - 1, board.inPage(far, -1), () -> contents(board.inPage(far, -1)));
    }

    private void contents(int physical) {
        if (dice.coin() && s.has(Feature.ENCODING)) {
            instruction();
        } else {
            board.memory.put(physical, value());
        }
    }

    private void page(int logical, int frame, boolean executable) {
        boolean all = !s.has(Feature.EXCEPTIONS) || dice.coin();
        board.pages.add(new Page(
                0,
                board.frame(logical),
                frame,
                all || !dice.oneIn(3),
                all || !dice.oneIn(3),
                executable && (all || !dice.oneIn(3))));
    }

    private Unit unit() {
        int id = board.unit();
        int kind = dice.between(0, 5);
        if (kind == 0 && s.has(Feature.COMMAND_UNIT)) {
            return new Unit.Command(id, 4, dice.payloads(2));
        } else if (kind == 1 && s.has(Feature.QUEUE_UNIT) && closed) {
            return new Unit.Queue(
                    id,
                    4,
                    dice.marker(),
                    dice.between(1, 3),
                    IntStream.rangeClosed(1, 4)
                            .mapToObj(i -> new Unit.Arrival(2 * i - dice.between(0, 1), dice.payload()))
                            .toList());
        } else if (kind <= 3 && s.has(Feature.DISK) && closed && s.showsDma()) {
            board.memory.put(board.local(id, 1), dice.between(0, 2));
            board.memory.put(board.local(id, 2), board.main(dice.between(0, length)));
            return new Unit.Disk(
                    id,
                    4,
                    dice.marker(),
                    dice.between(1, 2),
                    OptionalInt.empty(),
                    List.of(randomInstruction().word(), dice.payload()));
        }
        return kind == 4 && s.has(Feature.EXCEPTIONS) ? new Unit.Absent(id) : new Unit.Memory(id, dice.between(1, 4));
    }

    private int value() {
        return switch (dice.between(0, 7)) {
            case 0 -> 0;
            case 1, 2 -> dice.between(1, length);
            case 3 -> dice.pickFrom(unitNumbers);
            case 4 -> border + dice.between(-2, 2);
            case 5 -> dice.word();
            default -> border - dice.between(0, 1);
        };
    }

    private void fillRegisters() {
        for (int register = 1; register < REGISTERS; register++) {
            set(register, value());
        }
        set(1, border);
        set(60, dice.between(0, length));
        set(59, dice.between(0, length));
        if (s.has(Feature.EXCEPTIONS) && dice.coin()) {
            Snippets.exceptionRoutine(s, () -> s.op(Opcode.INC, 63).op(Opcode.GOTO_R, 63));
        }
        set(58, s.has(Feature.ENCODING) && dice.oneIn(4) ? dice.between(0, length) : border - dice.between(0, 3));
    }

    private void set(int register, int value) {
        s.registers.put(register, value);
        s.registers.remove(register, 0);
    }

    private void requests() {
        if (s.has(Feature.INTERRUPTS)) {
            int other = closed && board.hasFreeUnit() && dice.coin() ? board.unit() : requester;
            dice.repeat(
                    0,
                    4,
                    () -> s.request(new Request(
                            dice.between(1, length + 4),
                            dice.coin() ? requester : other,
                            value(),
                            value(),
                            s.has(Feature.TRANSFER_FAILURES) && dice.oneIn(4) ? dice.between(1, 2) : 0)));
        }
    }

    private void instruction() {
        Instruction i = randomInstruction();
        s.op(
                        i.op(),
                        i.op().operands()
                                .chars()
                                .map(field -> i.operand((char) field))
                                .toArray())
                .flags(i.di(), i.ei());
    }

    private Instruction randomInstruction() {
        Opcode op = opcode();
        int[] operands = op.operands()
                .chars()
                .map(field -> switch (field) {
                    case '#' -> dice.pick(0, 0, 1, -1, 2);
                    case '@' -> dice.pick(-2, -1, 0, 1, 2, 2);
                    default -> dice.oneIn(12) ? dice.between(58, 63) : dice.between(0, REGISTERS - 1);
                })
                .toArray();
        if (ACCESSES.contains(op) && !dice.oneIn(3)) {
            operands[0] = 1;
            operands[1] = op.constantBits() > 0 ? operands[1] : 0;
        }
        boolean flags = s.has(Feature.INTERRUPTS);
        return Instruction.of(op, operands).withFlags(flags && dice.oneIn(6), flags && dice.oneIn(5));
    }

    private Opcode opcode() {
        Opcode op =
                switch (dice.between(0, 7)) {
                    case 0, 1, 2 -> s.oneOf(ACCESSES);
                    case 3, 4 -> s.oneOf(CONTROL);
                    case 5 -> dice.pick(Opcode.WAITINT, Opcode.GOTO_R, Opcode.CALL);
                    default -> s.oneOf(Snippets.range(Opcode.ADD, Opcode.IF_GE0));
                };
        boolean offered =
                switch (op) {
                    case WAITINT -> s.has(Feature.WAITINT);
                    case DI, EI, MASKINT -> s.has(Feature.INTERRUPTS);
                    case START_PROCESS -> s.has(Feature.MMU);
                    default -> true;
                };
        return offered && s.has(op) ? op : s.oneOf(Opcode.INC, Opcode.MOVE);
    }
}
