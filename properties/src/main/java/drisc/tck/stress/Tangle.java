package drisc.tck.stress;

import drisc.tck.generators.SeededRandom;
import drisc.tck.generators.Snippets;
import drisc.tck.spi.Feature;
import drisc.tck.spi.Instruction;
import drisc.tck.spi.Opcode;
import drisc.tck.spi.Unit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * Random code in a world so small that all things in it meet: a few registers, values, words and units. It has no routines. An
 * interrupt or an exception leads to a blank word, where more of the same follows.
 */
final class Tangle {
    private final Stage stage;
    private final LiveProgram live;
    private final Setting setting;
    private final SeededRandom random;
    private final Ground ground;
    private final List<Integer> registers = new ArrayList<>();
    private final List<Integer> values = new ArrayList<>(List.of(0, 1));
    private final List<Integer> words = new ArrayList<>();
    private final List<Integer> masks = new ArrayList<>(List.of(-1, -1, 0));
    private final List<Integer> units = new ArrayList<>();
    private final List<Opcode> opcodes = new ArrayList<>();

    /** Each gives the next instruction, and may first run others that set its operands. */
    private final List<Supplier<Instruction>> deck = new ArrayList<>();

    private final List<Instruction> past = new ArrayList<>(List.of(Instruction.of(Opcode.NOP)));
    private final int requestOneIn;
    private final int echoOneIn;
    private final int flagOneIn;
    private final boolean fails;
    private boolean stuttering;

    private Tangle(Stage stage) {
        this.stage = stage;
        this.live = stage.live;
        this.setting = live.setting;
        this.random = stage.random;
        this.ground = new Ground(stage);
        this.requestOneIn = setting.theme == Setting.Theme.INTERRUPTS ? random.pick(2, 3, 5) : random.pick(5, 1000);
        this.echoOneIn = random.pick(2, 3, 6);
        this.flagOneIn = random.pick(2, 4, 12);
        this.fails = setting.has(Feature.TRANSFER_FAILURES) && random.oneIn(3);
    }

    /** If it {@code stutters}, one instruction in its middle runs many times over. */
    static void run(Stage stage, boolean stutters) {
        stage.live.quiet = true;
        Tangle tangle = new Tangle(stage);
        tangle.chooseTheWorld();
        tangle.chooseTheDeck();
        tangle.setUp();
        stage.until(stage.size() / 2, tangle::next);
        int before = stage.live.machine.steps();
        if (stutters) {
            tangle.stutter();
        }
        stage.until(stage.size() + stage.live.machine.steps() - before, tangle::next);
    }

    private void chooseTheWorld() {
        registers.addAll(stage.operands.variables.subList(0, random.between(1, 2)));
        random.repeat(1, 2, () -> registers.add(random.between(61, 63)));
        random.repeat(1, 2, () -> values.add(random.payload()));
        int word = stage.operands.places.get(stage.operands.places.size() - 1);
        words.add(word);
        random.repeat(0, 1, () -> words.add(random.pick(word + 1, word + 8, live.pages.alias(word, 1))));
        units.addAll(setting.requesters);
        setting.hardware.units.forEach(unit -> units.add(unit.id()));
        units.forEach(unit -> masks.add(setting.mask(~(1 << unit))));
        opcodes.add(setting.oneOf(Opcode.CLEAR, Opcode.CLEAR, Opcode.MOVE, Opcode.INC, Opcode.DEC));
        opcodes.add(setting.oneOf(Snippets.ARITHMETIC));
        opcodes.add(setting.oneOf(Snippets.CONDITIONALS));
        opcodes.add(setting.oneOf(Opcode.IF_EQ0, Opcode.IF_NE0, Opcode.IF_LT0, Opcode.IF_EQ));
    }

    private void chooseTheDeck() {
        List<Supplier<Instruction>> all = List.of(
                this::computation,
                this::again,
                this::fault,
                this::jump,
                this::startProcess,
                this::gate,
                this::mask,
                this::waitint,
                this::access);
        random.repeat(2, 3, () -> deck.add(random.pickFrom(all)));
        setting.hardware.units.forEach(unit -> random.repeat(1, 2, () -> deck.add(() -> access(unit))));
        deck.addAll(
                switch (setting.theme) {
                    case ARITHMETIC ->
                        List.<Supplier<Instruction>>of(this::computation, this::computation, this::fault);
                    case INTERRUPTS -> List.of(random.pickFrom(all));
                    case MEMORY -> List.<Supplier<Instruction>>of(this::access, this::startProcess);
                    case COMMANDS -> List.of();
                    case QUEUES -> List.<Supplier<Instruction>>of(this::waitint);
                    case DISKS -> List.<Supplier<Instruction>>of(this::waitint, this::access, this::startAll);
                });
    }

    private void setUp() {
        setting.units(Unit.Disk.class).forEach(this::aim);
        for (Unit.Queue queue : setting.units(Unit.Queue.class)) {
            stage.devices.feed(queue, random.pick(3, 7, 15), () -> !stuttering, () -> random.pickFrom(values));
        }
        live.straight = 0;
        if (stage.routines.canInterrupt() && random.coin()) {
            stage.routines.mask(random.pick(-1, -1, 0));
        }
    }

    /** It is often one of the last few again, with whatever its registers hold now; most of all at the start of a routine. */
    private void next() {
        boolean atOnce = live.straight == 0 && random.oneIn(3);
        ground.clearTheWay(!atOnce);
        Instruction echo = atOnce ? past.get(past.size() - 1) : random.recent(past);
        Instruction next = (atOnce || random.oneIn(echoOneIn)) && goesOn(echo)
                ? echo
                : flagged(random.pickFrom(deck).get());
        if (ground.canBeInterrupted() && random.oneIn(requestOneIn)) {
            request(random.pickFrom(setting.requesters));
        }
        if (goesOn(next)) {
            past.add(next);
            live.run(next);
        }
    }

    /** The world is mostly still meanwhile, and what it has come to is kept waiting. */
    private void stutter() {
        stage.beginAction();
        ground.clearTheWay(true);
        Instruction repeated = random.pickFrom(deck).get().withFlags(false, false);
        if (!goesOn(repeated)
                || Set.of(Opcode.GOTO_R, Opcode.CALL, Opcode.START_PROCESS).contains(repeated.op())) {
            repeated = access();
        }
        if (!random.oneIn(4)) {
            live.run(Opcode.DI);
        }
        if (stage.routines.canInterrupt() && random.coin()) {
            request(random.pickFrom(setting.requesters));
        }
        int times = random.pick(12, 20, 20, 36, 68, 68, 256);
        List<Instruction> body = Collections.nCopies(times == 20 && random.coin() ? 1 : 4, repeated);
        stuttering = !random.oneIn(4);
        live.jumpTo(ground.newStart());
        stage.assignments.repeat(times / body.size(), 3 * body.size(), turns -> body);
        stuttering = false;
        past.addAll(body);
    }

    private void request(int unit) {
        if (!live.willAsk(unit)) {
            int failingWord = fails && ground.canFault() && random.oneIn(3) ? random.between(1, 2) : 0;
            live.request(unit, 0, anyOperand(), anyOperand(), failingWord);
        }
    }

    /** Whether the program would soon come to a blank word again. */
    private boolean goesOn(Instruction i) {
        int a = live.machine.register(i.a());
        int b = live.machine.register(i.b());
        return switch (i.op()) {
            case GOTO_R, CALL -> ground.isOpen(a);
            case START_PROCESS -> !past.contains(i) || (a == live.machine.table() && ground.isOpen(b));
            case LOADI, STOREI ->
                ground.canFault() || words.contains(a) || stage.devices.words().contains(a);
            case WAITINT -> setting.requesters.contains(a) || (units.contains(a) && live.isAskingOrBusy(a));
            case DIV, MOD -> b != 0 || ground.canFault();
            default -> true;
        };
    }

    private Instruction flagged(Instruction i) {
        return Phrases.withFlags(i, random.oneIn(flagOneIn) ? random.pick(1, 1, 1, 2, 2, 3) : 0);
    }

    /** A value that some instruction can use as it is. */
    private int anyOperand() {
        return random.oneIn(5) ? ground.newStart() : random.pickFrom(random.pick(values, masks, words, units));
    }

    private int anyRegister() {
        return random.oneIn(6) ? 0 : random.pickFrom(registers);
    }

    /** A register with one of those values, and mostly one that has come by it in the run. */
    private int holdingOneOf(List<Integer> wanted) {
        List<Integer> holders = registers.stream()
                .filter(register -> wanted.contains(live.machine.register(register)))
                .toList();
        if (!holders.isEmpty() && !random.oneIn(3)) {
            return random.pickFrom(holders);
        }
        if (random.oneIn(6)) {
            int register = random.pickFrom(registers);
            stage.assignments.assign(register, random.pickFrom(wanted));
            return register;
        }
        return stage.assignments.holding(random.pickFrom(wanted));
    }

    private Instruction computation() {
        return Phrases.instruction(random.pickFrom(opcodes), anyRegister(), anyRegister(), 2, anyRegister());
    }

    private Instruction fault() {
        return setting.hasPageFaults() && ground.canFault() && random.coin()
                ? access(live.pages.forbidden(random.coin()), random.oneIn(3))
                : Instruction.of(Opcode.DIV, anyRegister(), holdingOneOf(List.of(0)), anyRegister());
    }

    /** Some go where they cannot fetch, and some to an address that differs in one bit from what a register has held. */
    private Instruction jump() {
        if (random.oneIn(5)) {
            int register = random.pick(63, random.pickFrom(registers));
            int twin = live.pages.twin(live.machine.register(register));
            live.pages.prepareForCode(twin);
            stage.assignments.assign(register, twin);
            return Instruction.of(Opcode.GOTO_R, register);
        }
        if (setting.hasPageFaults() && ground.canFault() && random.oneIn(5)) {
            live.run(Opcode.CALL, stage.assignments.holding(live.pages.forbidden(random.coin())), anyRegister());
            return computation();
        }
        Stream<Integer> known = registers.stream().map(live.machine::register).filter(ground::isOpen);
        int target =
                holdingOneOf(Stream.concat(known, Stream.of(ground.newStart())).toList());
        return random.oneIn(3)
                ? Instruction.of(Opcode.CALL, target, anyRegister())
                : Instruction.of(Opcode.GOTO_R, target);
    }

    /** Under the new table the code's addresses are blank again, so the next instruction may take this one's. */
    private Instruction startProcess() {
        if (!setting.has(Opcode.START_PROCESS)) {
            return jump();
        }
        int table = stage.assignments.holding(ground.newTable(words.get(0)));
        int target = stage.assignments.scratch();
        stage.assignments.set(target, live.here() + random.between(0, 2));
        return Instruction.of(Opcode.START_PROCESS, table, target);
    }

    /** The last few words run once more, one of them perhaps changed. The call then leads on, as it has overwritten its own target. */
    private Instruction again() {
        int back = Math.min(live.straight, random.between(1, 5));
        if (back > 0 && stage.assignments.hasRegistersToSpare()) {
            int from = live.here() - back;
            if (setting.has(Feature.ENCODING) && random.coin()) {
                // It may be the store itself that changes.
                int patch = live.given(flagged(computation()).word());
                live.run(flagged(Instruction.of(Opcode.STOREI, live.given(from), random.between(0, back), patch)));
            }
            int target = live.given(from);
            live.run(List.of(Instruction.of(Opcode.CALL, target, target)), back);
            live.straight = 0;
        }
        return computation();
    }

    private Instruction gate() {
        return Instruction.of(random.pick(Opcode.EI, Opcode.EI, Opcode.DI, Opcode.NOP));
    }

    private Instruction mask() {
        return Instruction.of(Opcode.MASKINT, random.oneIn(3) ? anyRegister() : holdingOneOf(masks));
    }

    private Instruction waitint() {
        if (units.isEmpty()) {
            return gate();
        }
        List<Integer> asking = units.stream().filter(live::isAskingOrBusy).toList();
        int unit = holdingOneOf(asking.isEmpty() || random.oneIn(4) ? units : asking);
        return Instruction.of(Opcode.WAITINT, unit, anyRegister(), anyRegister(), anyRegister());
    }

    private Instruction access() {
        return access(random.pickFrom(words), random.oneIn(3));
    }

    private Instruction access(Unit unit) {
        if (unit instanceof Unit.Disk disk) {
            if (random.oneIn(8)) {
                aim(disk);
            }
            return access(stage.devices.address(disk, random.pick(0, 0, 0, 0, 1)), !random.oneIn(8));
        }
        int offset = Math.min(unit.capacity() - 1, random.pick(0, 0, 0, 1, 1, 2));
        return access(stage.devices.address(unit, offset), random.oneIn(unit instanceof Unit.Queue ? 8 : 2));
    }

    private Instruction access(int logical, boolean stores) {
        int register = stores && random.coin() ? holdingOneOf(values) : anyRegister();
        return Instruction.of(stores ? Opcode.STOREI : Opcode.LOADI, holdingOneOf(List.of(logical)), 0, register);
    }

    private void aim(Unit.Disk disk) {
        stage.transfers.aim(disk, random.pickFrom(words) - random.between(0, disk.block() - 1));
    }

    /** In steps one after another, so that the disks' words move together. */
    private Instruction startAll() {
        stage.transfers.startAll();
        return access();
    }
}
