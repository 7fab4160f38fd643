package drisc.tck.assembler;

import drisc.tck.assembler.names.Names;
import drisc.tck.assembler.names.UnitKind;
import drisc.tck.spi.Choices;
import drisc.tck.spi.Geometry;
import drisc.tck.spi.Instruction;
import drisc.tck.spi.MachineScenario;
import drisc.tck.spi.Registers;
import drisc.tck.spi.Request;
import drisc.tck.spi.Unit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;

/** Reads a scenario of the machine port: it places the code first, so that any operand can be a label. */
final class ProgramReader {
    private static final Set<String> STATE_DIRECTIVES =
            Set.of("regval", "memloc", "data", "physdata", "start", "steps", "irq");

    private record Placed(Line line, int address, boolean physical) {}

    private final Choices choices;
    private final Directives directives;
    private final HardwareReader hardware;
    private final Symbols symbols = new Symbols();
    private final List<Placed> placed = new ArrayList<>();
    private final Map<Integer, Integer> registers = new HashMap<>();
    private final Map<Integer, Instruction> code = new HashMap<>();
    private final Map<Integer, Integer> memory = new HashMap<>();
    private final List<Request> requests = new ArrayList<>();
    private OptionalInt start = OptionalInt.empty();
    private int steps = Assembler.DEFAULT_STEPS;
    private int location;
    private boolean locationIsPhysical;

    ProgramReader(Choices choices, Directives directives) {
        this.choices = choices;
        this.directives = directives;
        this.hardware = new HardwareReader(choices.geometry(), directives);
    }

    MachineScenario read(List<Line> lines, Mistakes mistakes) {
        directives.read(Map.of(
                "define", operands -> symbols.defineRegister(operands.next("a name"), operands.next("a register"))));
        directives.read(
                Map.of("loc", operands -> locate(operands, false), "physloc", operands -> locate(operands, true)),
                line -> place(line, mistakes));
        directives.read(Map.of(
                "regval", this::regval,
                "memloc", operands -> data(operands, false, false),
                "data", operands -> data(operands, false, true),
                "physdata", operands -> data(operands, true, true),
                "start", this::start,
                "steps",
                        operands ->
                                steps = operands.next("a number").within(1, Integer.MAX_VALUE, "the number of steps"),
                "irq", this::irq));
        for (Line line : lines) {
            mistakes.attempt(line.number(), () -> refuseLabelOnDirective(line));
        }
        placed.forEach(each -> mistakes.attempt(each.line().number(), () -> assemble(each)));
        requests.sort(Comparator.comparingInt(Request::step));
        return new MachineScenario(
                choices,
                start.orElse(0),
                steps,
                registers,
                code,
                memory,
                hardware.pages(),
                hardware.units(),
                requests,
                "");
    }

    private void locate(Operands operands, boolean physical) {
        location = operands.next("an address").word();
        locationIsPhysical = physical;
    }

    private void place(Line line, Mistakes mistakes) {
        if (STATE_DIRECTIVES.contains(line.head().lower())) {
            return;
        }
        for (Token label : line.labels()) {
            mistakes.attempt(line.number(), () -> symbols.defineLabel(label, location, line.number()));
        }
        if (!line.head().text().isEmpty()) {
            placed.add(new Placed(line, location++, locationIsPhysical));
        }
    }

    private void refuseLabelOnDirective(Line line) {
        if (!line.labels().isEmpty() && directives.known().contains(line.head().lower())) {
            throw line.labels()
                    .get(0)
                    .mistake("a label marks an instruction, and " + line.head().lower() + " is a directive");
        }
    }

    private void assemble(Placed each) {
        Instruction instruction = InstructionReader.read(each.line(), each.address(), symbols, directives.known());
        Token head = each.line().head();
        if (code.putIfAbsent(plainWord(each.address(), each.physical(), head), instruction) != null) {
            throw head.mistake("address " + Integer.toUnsignedString(each.address()) + " already holds an instruction");
        }
    }

    private void regval(Operands operands) {
        Token register = operands.next("a register");
        int number = register.isNumber()
                ? register.within(0, Registers.COUNT - 1, "a register")
                : symbols.register(register);
        int value = symbols.value(operands.next("a value"));
        if (number != 0) {
            registers.put(number, value);
        } else if (value != 0) {
            throw register.mistake("R0 is always zero");
        }
    }

    private void data(Operands operands, boolean physical, boolean many) {
        int address = symbols.value(operands.next("an address"));
        do {
            Token value = operands.next("a value");
            memory.put(plainWord(address++, physical, value), symbols.value(value));
        } while (many && operands.hasNext());
    }

    /** The first one counts, as in the course's interpreter. */
    private void start(Operands operands) {
        int address = symbols.value(operands.next("an address"));
        start = OptionalInt.of(start.orElse(address));
    }

    private void irq(Operands operands) {
        int step = operands.next("a step").within(1, Integer.MAX_VALUE, "a step");
        Token number = operands.next("a unit");
        Unit unit = hardware.unit(hardware.unitNumber(number));
        if (!(unit instanceof Unit.Memory || unit instanceof Unit.Command)) {
            throw number.mistake("unit " + unit.id() + " is configured as " + Names.of(UnitKind.of(unit))
                    + "; irq needs a memory or command unit");
        }
        int word1 = symbols.value(operands.next("word 1 of the message"));
        int word2 = symbols.value(operands.next("word 2 of the message"));
        requests.add(new Request(
                step, unit.id(), word1, word2, operands.option("fail", 0).within(0, 2, "the failing word")));
    }

    /** The physical address of a word that can hold a first value. */
    private int plainWord(int address, boolean isPhysical, Token at) {
        Geometry geometry = choices.geometry();
        String shown = "address " + Integer.toUnsignedString(address);
        int physical = isPhysical
                ? address
                : hardware.physical(address).orElseThrow(() -> at.mistake(shown + " is in no mapped page"));
        if (Integer.toUnsignedLong(physical) >> geometry.addressBits() != 0) {
            throw at.mistake(shown + " has more than " + geometry.addressBits() + " bits");
        }
        int module = physical >>> geometry.offsetBits();
        if (module < geometry.ioModules()) {
            Unit unit = hardware.unit(module);
            long offset = physical & (geometry.moduleWords() - 1);
            if (offset < UnitKind.of(unit).specialWords() || offset >= unit.capacity()) {
                throw at.mistake(shown + " is word " + offset + " of unit " + module
                        + ", which is special or past its capacity of " + unit.capacity());
            }
        }
        return physical;
    }
}
