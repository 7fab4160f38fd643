package drisc.tck.stress;

import static java.util.Objects.requireNonNull;

import drisc.tck.generators.Genome;
import drisc.tck.generators.HardwareBuilder;
import drisc.tck.generators.Snippets;
import drisc.tck.generators.Units;
import drisc.tck.machine.DiskUnit;
import drisc.tck.machine.Listener;
import drisc.tck.machine.Machine;
import drisc.tck.machine.QueueUnit;
import drisc.tck.machine.Schedule;
import drisc.tck.spi.Cause;
import drisc.tck.spi.Feature;
import drisc.tck.spi.Instruction;
import drisc.tck.spi.MachineScenario;
import drisc.tck.spi.Opcode;
import drisc.tck.spi.Registers;
import drisc.tck.spi.Request;
import drisc.tck.spi.Unit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A program that is written while the reference runs it. Whenever IC comes to a blank word, the next instruction goes there. So the
 * writer knows the machine's state, and gets control back after any jump, interrupt or exception.
 */
final class LiveProgram implements Listener {
    /** Constants lie below the program, where R0 and a displacement reach them. */
    static final int START = 2048;

    /** The steps that an instruction may spend in routines and waits before the program counts as stuck. */
    private static final int SLACK = 60;

    static final int LAST_GENERAL = 57;

    /** The program can go no further: it is stuck, out of room, or about to need what is not declared. */
    static final class Over extends RuntimeException {
        private static final long serialVersionUID = 1;

        Over() {
            super(null, null, false, false);
        }
    }

    final Setting setting;
    final Machine machine;
    final Pages pages;
    final Words words;

    /** The logical addresses of the loads and stores so far, those that failed too. */
    final List<Integer> addresses = new ArrayList<>();

    final List<Runnable> beforeEachStep = new ArrayList<>();
    final List<Consumer<Instruction>> beforeEachInstruction = new ArrayList<>();

    /** From a register to the first value of a blank word that is loaded into it. */
    IntUnaryOperator firstValue = register -> 0;

    /** The return address of the last interrupt or exception. */
    int interruptedAt;

    int exceptions;

    /** The requests and arrivals so far. */
    int events;

    /** IC before the last step. */
    int cameFrom;

    /** How many of the words before IC ran one after another. */
    int straight;

    /** If there is one, it fills each blank word that the run comes to away from the program's own ground. */
    Optional<Instruction> wayBack = Optional.empty();

    /** While it is set, no request and no word comes but those that are asked for. */
    boolean quiet;

    private final List<Integer> freeRegisters = new ArrayList<>();
    private final Map<Integer, Integer> registers = new HashMap<>();
    private final List<Request> requests = new ArrayList<>();
    private final List<List<Unit.Arrival>> arrivals =
            Stream.<List<Unit.Arrival>>generate(ArrayList::new).limit(32).toList();
    private final int[] lastEventAt = new int[32];
    private int frontier = START;
    private int steps;
    private boolean undeclared;
    private boolean endless;

    LiveProgram(Setting setting) {
        this.setting = setting;
        List<Unit> units = new ArrayList<>(setting.hardware.units);
        // The reference builds only the units that are listed.
        IntStream.concat(setting.requesters.stream().mapToInt(id -> id), setting.timer.stream())
                .forEach(id -> units.add(setting.unit(id)));
        this.machine = new Machine(
                new MachineScenario(
                        setting.declaration.choices(),
                        START,
                        1,
                        Map.of(),
                        Map.of(),
                        Map.of(),
                        List.of(),
                        units,
                        List.of(),
                        ""),
                Schedule.STEADY,
                this);
        this.pages = new Pages(setting, machine);
        this.words = new Words(setting, machine, pages);
        Set<Integer> hidden = setting.declaration.hiddenRegisters();
        IntStream.rangeClosed(1, LAST_GENERAL)
                .filter(number -> hidden.size() > 30 || !hidden.contains(number))
                .forEach(freeRegisters::add);
    }

    int here() {
        return machine.ic();
    }

    /** The logical address that the load or store would use now. */
    int addressOf(Instruction access) {
        return machine.register(access.a()) + machine.register(access.b()) + access.k();
    }

    int freeRegisters() {
        return freeRegisters.size();
    }

    /** A register that nothing has used, and that has had this value from the start; R0 if none is left. */
    int given(int value) {
        if (freeRegisters.isEmpty()) {
            return 0;
        }
        int register = freeRegisters.remove((int) setting.random.edgy(0, freeRegisters.size() - 1));
        give(register, value);
        return register;
    }

    /** Only for a register that the run has not used yet. */
    void give(int register, int value) {
        int[] all = machine.registers().toArray();
        all[register] = value;
        machine.resumeFrom(here(), Registers.of(all));
        if (value != 0) {
            registers.put(register, value);
        }
    }

    /** An address past all the program's code, with room for that many more instructions before it. */
    int spare(int room) {
        frontier += room;
        return frontier;
    }

    /** Goes on where nothing lies ahead. */
    void moveToOpenGround() {
        if (here() != frontier) {
            jumpTo(spare(2));
        }
    }

    /** In one instruction, from wherever the run has strayed to. */
    void jumpTo(int logical) {
        long distance = logical - Integer.toUnsignedLong(here());
        if (Opcode.GOTO.holds(distance)) {
            run(Opcode.GOTO, (int) distance);
        } else {
            run(Opcode.GOTO_R, given(logical));
        }
    }

    /** What the simulator lacks is left out. */
    void write(int logical, List<Instruction> code) {
        for (int i = 0; i < code.size(); i++) {
            Instruction wanted = setting.has(code.get(i).op()) ? code.get(i) : Instruction.of(Opcode.NOP);
            words.write(logical + i, setting.has(Feature.INTERRUPTS) ? wanted : wanted.withFlags(false, false));
        }
        if (logical >= START && logical < Pages.PLAIN) {
            frontier = Math.max(frontier, logical + code.size());
        }
    }

    void run(Opcode op, int... operands) {
        run(Instruction.of(op, operands));
    }

    void run(Instruction instruction) {
        run(List.of(instruction), 0);
    }

    /** Writes the code at IC, and runs until IC comes to a blank word, which should take about that many steps. */
    void run(List<Instruction> code, int expected) {
        write(here(), code);
        int limit = Math.min(Genome.MOST_STEPS, steps + code.size() + expected + SLACK);
        do {
            if (steps >= limit
                    || machine.ended()
                    || frontier >= Pages.PLAIN
                    || words.code.size() >= Genome.MOST_ITEMS) {
                throw new Over();
            }
            beforeEachStep.forEach(Runnable::run);
            undeclared |= !pages.isInReach(here());
            cameFrom = here();
            machine.step();
            if (undeclared) {
                throw new Over();
            }
            steps++;
            straight = here() == cameFrom + 1 ? straight + 1 : 0;
            if (wayBack.isPresent() && (here() < START || here() >= Pages.PLAIN) && words.hasRoomForCode(here())) {
                write(here(), List.of(wayBack.get()));
            }
        } while (!words.hasRoomForCode(here()));
    }

    /** The hook runs before each of the writer's steps. */
    void meanwhile(Runnable hook, Runnable writer) {
        beforeEachStep.add(hook);
        writer.run();
        beforeEachStep.remove(hook);
    }

    /** Like {@link #run(List, int)}, for code that is not meant to come to an end. */
    void runLast(List<Instruction> code, int expected) {
        endless = true;
        run(code, expected);
    }

    /** Whether the program is over before it was meant to be, while it still had room. */
    boolean isStuck() {
        return !endless && steps < Genome.MOST_STEPS && frontier < Pages.PLAIN && words.code.size() < Genome.MOST_ITEMS;
    }

    /** With no delay it is due in the next step. */
    void request(int unit, int delay, int word1, int word2, int failingWord) {
        if (events < Genome.MOST_ITEMS) {
            events++;
            Request request = new Request(due(unit, delay), unit, word1, word2, failingWord);
            requests.add(request);
            requireNonNull(machine.bus().unit(unit)).plan(request);
        }
    }

    void arrive(int unit, int delay, int word) {
        if (events < Genome.MOST_ITEMS && machine.bus().unit(unit) instanceof QueueUnit queue) {
            events++;
            Unit.Arrival arrival = new Unit.Arrival(due(unit, delay), word);
            arrivals.get(unit).add(arrival);
            queue.plan(arrival);
        }
    }

    /** A request or a word that is due long after the run, where a narrow field would put it within the run. */
    void planFarAhead() {
        int delay = 1 << setting.random.between(14, 30);
        setting.requesters.stream()
                .limit(1)
                .forEach(unit -> request(unit, delay - setting.random.between(0, steps), 1, 2, 0));
        setting.units(Unit.Queue.class)
                .forEach(queue -> arrive(queue.id(), delay - setting.random.between(0, steps), 3));
    }

    /** Whether the unit has a request raised, or one to come. */
    boolean willAsk(int unit) {
        return lastEventAt[unit] > machine.steps() || isAsking(unit);
    }

    boolean isAskingOrBusy(int unit) {
        return isAsking(unit) || isBusy(unit);
    }

    boolean isBusy(int unit) {
        return machine.bus().unit(unit) instanceof DiskUnit disk && disk.busy();
    }

    private boolean isAsking(int unit) {
        return (machine.bus().lines() >>> unit & 1) != 0;
    }

    private int due(int unit, int delay) {
        lastEventAt[unit] = Math.max(lastEventAt[unit], machine.steps() + 1 + delay);
        return lastEventAt[unit];
    }

    /** If the program ends, the simulator gets that many steps more than the reference took. */
    MachineScenario scenario(int spareSteps) {
        HardwareBuilder hardware = setting.hardware;
        requests.sort(Comparator.comparingInt(Request::step));
        return new MachineScenario(
                setting.declaration.choices(),
                START,
                Math.min(Genome.MOST_STEPS, Math.max(1, steps) + (machine.ended() ? spareSteps : 0)),
                registers,
                words.code,
                hardware.memory,
                hardware.pages,
                hardware.units.stream()
                        .map(unit -> unit instanceof Unit.Queue q ? Units.withArrivals(q, arrivals.get(q.id())) : unit)
                        .toList(),
                requests,
                "");
    }

    @Override
    public void fetched(int physical, int word) {
        undeclared |= !setting.has(Feature.ENCODING) && !words.code.containsKey(physical);
    }

    @Override
    public void executing(Instruction i) {
        if (Phrases.accesses(i.op())) {
            int logical = addressOf(i);
            addresses.add(logical);
            undeclared |= !pages.isInReach(logical);
            words.at(logical).ifPresent(physical -> {
                undeclared |= !setting.has(Feature.ENCODING) && words.code.containsKey(physical);
                words.fill(physical, () -> Snippets.writes(i) ? firstValue.applyAsInt(i.c()) : 0);
                words.use(physical);
            });
        }
        beforeEachInstruction.forEach(each -> each.accept(i));
    }

    @Override
    public void testing() {
        interruptedAt = here();
        if (setting.linksThroughAPcb()) {
            words.settle(machine.register(58), 4);
        }
    }

    @Override
    public void trapping(Cause cause, int address) {
        interruptedAt = here();
        exceptions++;
        undeclared |= !setting.has(Feature.EXCEPTIONS);
    }
}
