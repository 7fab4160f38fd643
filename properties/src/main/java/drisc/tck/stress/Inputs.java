package drisc.tck.stress;

import drisc.tck.generators.SeededRandom;
import drisc.tck.generators.Snippets;
import drisc.tck.spi.Feature;
import drisc.tck.spi.Instruction;
import drisc.tck.spi.Opcode;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** What the registers of a {@link Site} hold. Each is tame at first, and is then changed to values at which short cuts fail. */
final class Inputs {
    private static final Set<Role> RESULTS = EnumSet.of(Role.T, Role.U, Role.COUNT, Role.LINK);
    private static final Set<Role> FIXED = EnumSet.of(Role.STRIDE, Role.RELAY);
    private static final Set<Role> NUMBERS = EnumSet.range(Role.T, Role.FLAG);

    /** Many a short cut lasts only while the second operand stays, so that seldom changes in this many first rounds. */
    private static final int EARLY = 4;

    private final Stage stage;
    private final LiveProgram live;
    private final Setting setting;
    private final SeededRandom random;
    private final Pointers pointers;
    private final List<Instruction> code;
    private final Map<Role, Integer> registers;
    private final int usual;

    /** The address of the word that the pointer leads to at first. */
    private int home = Operands.DATA;

    private int changes;

    /** The site fills {@code code} and {@code registers} before it calls {@link #start}. */
    Inputs(Stage stage, List<Instruction> code, Map<Role, Integer> registers, int usual) {
        this.stage = stage;
        this.live = stage.live;
        this.setting = live.setting;
        this.random = stage.random;
        this.pointers = new Pointers(stage);
        this.code = code;
        this.registers = registers;
        this.usual = usual;
    }

    /** It fits an instruction. */
    int constant(Role role) {
        return switch (role) {
            case Y -> usual;
            case POWER -> 1 << random.between(1, 10);
            case EDGE -> Values.constant(random);
            case INDEX -> random.coin() ? 0 : Values.constant(random);
            case STRIDE -> random.pick(1, -1, 2, -2, 4, stage.size() < 40 ? random.pick(64, 256, 1024, -1024) : -1);
            default -> random.between(3, 2047);
        };
    }

    void start() {
        registers.forEach((role, register) -> {
            if (!RESULTS.contains(role)) {
                stage.siteOperands.start(register, first(role) - (role.isAnAddress() ? otherOperand(register) : 0));
            }
        });
    }

    private int first(Role role) {
        return switch (role) {
            case X -> Values.tame(random, usual);
            case FLAG -> random.between(0, 1);
            case POINTER, LINKED -> {
                home = pointers.place();
                live.words.fillAt(home, () -> role == Role.LINKED ? pointers.place() : usual);
                yield pointers.view(home);
            }
            case OTHER -> pointers.place();
            case BAD -> pointers.bad();
            case STREAM -> pointers.streamStart(stride(), !Snippets.writes(reader(register(role))));
            case MASK ->
                setting.mask(live.machine.unmasked() & random.pick(-1, ~stage.routines.requesters(), ~(1 << unit())));
            case OPEN -> setting.mask(live.machine.unmasked());
            case UNIT -> unit();
            case CALLEE -> callee(random.coin() ? live.spare(40) : live.pages.border());
            case RELAY -> jumpAt(live.spare(40), live.given(callee(live.spare(40))));
            case TABLE -> live.pages.fork(home);
            default -> constant(role);
        };
    }

    /** Whether any values in its registers would do. */
    boolean areNumbers() {
        return NUMBERS.containsAll(registers.keySet());
    }

    /** A computation always gets a new first operand, which suits its second. */
    void change() {
        List<Role> roles = registers.keySet().stream()
                .filter(role -> !RESULTS.contains(role) && !FIXED.contains(role))
                .toList();
        if (roles.isEmpty()) {
            return;
        }
        Role role = random.pickFrom(roles);
        boolean computes = areNumbers() && roles.contains(Role.X);
        if (!computes || (role != Role.X && random.oneIn(changes < EARLY ? 4 : 2))) {
            change(role);
        }
        if (computes) {
            change(Role.X);
        }
        changes++;
    }

    /** A pointer moves, or what it points to changes. */
    private void change(Role role) {
        int register = register(role);
        int old = live.machine.register(register);
        int offset = role.isAnAddress() || role == Role.INDEX ? otherOperand(register) : 0;
        boolean points = role.isAnAddress() && role != Role.OTHER;
        if (points && setting.has(Opcode.START_PROCESS) && random.oneIn(role == Role.BAD ? 3 : 8)) {
            stage.assignments.switchTo(live.pages.fork(old + offset));
        } else if (points && role != Role.BAD && random.coin()) {
            overwrite(role, old + offset);
        } else {
            stage.siteOperands.change(register, next(role, old + offset) - offset);
        }
    }

    private void overwrite(Role role, int logical) {
        boolean hasNeighbour = code.stream().skip(1).anyMatch(i -> i.k() == 1);
        stage.writes.overwrite(
                role == Role.STREAM
                        ? logical + stride() * random.pick(0, 0, 1, 2)
                        : random.pick(home, logical) + (hasNeighbour ? 1 : 0),
                role == Role.LINKED ? pointers.elsewhere(logical) : Values.after(random, usual),
                Setting.SHORT_BLOCK);
    }

    /** For a pointer or an index, both values are whole addresses. */
    private int next(Role role, int old) {
        int register = register(role);
        return switch (role) {
            case X -> {
                Instruction first = code.get(0).c() == register ? code.get(0) : reader(register);
                yield Values.first(random, first.op(), otherOperand(register));
            }
            case FLAG -> old ^ 1;
            case INDEX -> registers.containsKey(Role.STREAM) ? old + random.between(-2, 2) : pointers.elsewhere(old);
            case STREAM -> pointers.elsewhere(old) - stride() * random.between(0, 1);
            case POINTER, LINKED, BAD -> random.oneIn(4) ? home : pointers.elsewhere(old);
            case OTHER -> {
                int met = live.machine.register(register(Role.POINTER)) + otherOperand(register(Role.POINTER));
                yield random.oneIn(3) ? live.pages.alias(met, 1) : met;
            }
            case MASK, OPEN -> random.oneIn(4) ? -1 : old ^ setting.mask(1 << unit());
            case UNIT -> unit() + (setting.has(Feature.EXCEPTIONS) && random.oneIn(4) ? 1 << random.between(5, 31) : 0);
            case CALLEE -> callee(random.oneIn(4) ? live.pages.alias(old, 1) : live.pages.twin(old));
            case TABLE -> live.pages.fork(home);
            default -> {
                int second = random.oneIn(7) ? usual : Values.after(random, old);
                yield second == 0 && !setting.has(Feature.EXCEPTIONS) ? usual : second;
            }
        };
    }

    private int register(Role role) {
        return registers.getOrDefault(role, 0);
    }

    /** The first instruction that has the register as a source. */
    private Instruction reader(int register) {
        return code.stream()
                .filter(i -> i.a() == register || i.b() == register)
                .findFirst()
                .orElse(Instruction.of(Opcode.NOP));
    }

    private int otherOperand(int register) {
        return otherOperand(reader(register), register);
    }

    private int otherOperand(Instruction i, int register) {
        return live.machine.register(i.a() == register ? i.b() : i.a())
                + (i.op().operands().contains("#") ? i.k() : 0);
    }

    private int stride() {
        Instruction step = code.get(Phrases.accesses(code.get(0).op()) ? code.size() - 1 : 0);
        return step.op() == Opcode.INC ? 1 : step.op() == Opcode.DEC ? -1 : otherOperand(step, step.c());
    }

    private int unit() {
        return stage.routines.canInterrupt() ? random.pickFrom(setting.requesters) : 0;
    }

    private int callee(int address) {
        return jumpAt(address, register(Role.LINK));
    }

    /** Puts a jump through that register at the address, and gives the address. */
    private int jumpAt(int address, int register) {
        live.pages.prepareForCode(address);
        live.write(address, List.of(stage.phrases.flagged(Instruction.of(Opcode.GOTO_R, register))));
        return address;
    }
}
