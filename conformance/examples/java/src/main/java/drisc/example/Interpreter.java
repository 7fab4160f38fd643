package drisc.example;

import drisc.tck.spi.AccessKind;
import drisc.tck.spi.Instruction;
import drisc.tck.spi.Opcode;

/** Fetches and runs one instruction. */
final class Interpreter {
    private final Cpu cpu;
    private final Mmu mmu;
    private final Bus bus;
    private final Interrupts interrupts;

    Interpreter(Cpu cpu, Mmu mmu, Bus bus, Interrupts interrupts) {
        this.cpu = cpu;
        this.mmu = mmu;
        this.bus = bus;
        this.interrupts = interrupts;
    }

    Instruction fetch() throws Trap {
        int physical = mmu.translate(cpu.table, cpu.ic, AccessKind.EXECUTE);
        return Decoder.decode(bus.fetch(physical));
    }

    Outcome execute(Instruction instruction) throws Trap {
        Opcode op = instruction.op();
        int a = cpu.get(instruction.a());
        int b = cpu.get(instruction.b());
        int k = instruction.k();
        int rc = instruction.c();
        int next = cpu.ic + 1;
        switch (op) {
            case ADD, SUB, MUL, DIV, MOD, AND, OR -> cpu.set(rc, Alu.compute(op, a, b));
            case ADDI, SUBI, MULI, DIVI, MODI, ANDI, ORI -> cpu.set(rc, Alu.compute(op, a, k));
            case LOAD -> cpu.set(rc, load(a + b));
            case LOADI -> cpu.set(rc, load(a + k));
            case STORE -> store(a + b, cpu.get(rc));
            case STOREI -> store(a + k, cpu.get(rc));
            case IF_EQ, IF_NE, IF_LT, IF_LE, IF_GT, IF_GE, IF_EQ0, IF_NE0, IF_LT0, IF_LE0, IF_GT0, IF_GE0 -> {
                if (Alu.holds(op, a, b)) {
                    next = cpu.ic + k;
                }
            }
            case GOTO -> next = cpu.ic + k;
            case GOTO_R -> next = a;
            case CALL -> {
                cpu.set(rc, next);
                next = a;
            }
            case CLEAR -> cpu.set(rc, 0);
            case INC -> cpu.set(rc, cpu.get(rc) + 1);
            case DEC -> cpu.set(rc, cpu.get(rc) - 1);
            case MOVE -> cpu.set(rc, a);
            // DI and EI act around the interrupt test, like the flags: see Machine.
            case NOP, DI, EI -> {}
            case END -> {
                return Outcome.ENDED;
            }
            case MASKINT -> cpu.mask = a;
            case WAITINT -> {
                if (!interrupts.receive(a, rc, instruction.d())) {
                    return Outcome.WAITING;
                }
            }
            case START_PROCESS -> {
                cpu.table = a;
                next = b;
            }
        }
        cpu.ic = next;
        return Outcome.COMPLETED;
    }

    private int load(int address) throws Trap {
        return bus.load(mmu.translate(cpu.table, address, AccessKind.READ));
    }

    private void store(int address, int value) throws Trap {
        bus.store(mmu.translate(cpu.table, address, AccessKind.WRITE), value);
    }
}
