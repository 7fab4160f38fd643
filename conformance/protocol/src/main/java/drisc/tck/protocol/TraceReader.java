package drisc.tck.protocol;

import drisc.tck.spi.AccessKind;
import drisc.tck.spi.AddressTrace;
import drisc.tck.spi.ArbiterTrace;
import drisc.tck.spi.Cause;
import drisc.tck.spi.FirmwareTrace;
import drisc.tck.spi.MachineScenario;
import drisc.tck.spi.MachineTrace;
import drisc.tck.spi.Registers;
import drisc.tck.spi.Scenario;
import drisc.tck.spi.Trace;
import drisc.tck.spi.UnintTrace;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;

/** A line as the trace of a scenario. Whatever the line holds, it gives a trace or a {@link ProtocolException}. */
public final class TraceReader {
    private Registers registers;

    private TraceReader(Registers first) {
        this.registers = first;
    }

    public static Trace read(Json line, Scenario scenario) {
        return switch (scenario.port()) {
            case MACHINE -> new TraceReader(Registers.of(((MachineScenario) scenario).registers())).machine(line);
            case ADDRESS -> new AddressTrace(line.list("answers", TraceReader::answer));
            case FIRMWARE ->
                new FirmwareTrace(line.list(
                        "clocks",
                        clock -> new FirmwareTrace.Clock(
                                ScenarioReader.state(clock),
                                clock.flag("reset-int"),
                                clock.flag("ackint"),
                                clock.flag("reset-rdyin"),
                                clock.flag("ackin"))));
            case UNINT ->
                new UnintTrace(line.list(
                        "clocks", clock -> new UnintTrace.Clock(clock.flag("int"), wordOrZero(clock, "acks"))));
            case ARBITER ->
                new ArbiterTrace(line.list(
                        "served",
                        served -> new ArbiterTrace.Served(
                                served.word("clock"), served.word("index"), wordOrZero(served, "value"))));
        };
    }

    private static int wordOrZero(Json object, String field) {
        return object.find(field) == null ? 0 : object.word(field);
    }

    private static AddressTrace.Answer answer(Json answer) {
        Json fault = answer.find("fault");
        return fault == null
                ? new AddressTrace.Route(answer.word("module"), answer.word("offset"), answer.flag("io"))
                : new AddressTrace.Fault(fault.constant(Cause.class, "fault"));
    }

    private MachineTrace machine(Json line) {
        MachineTrace.Status status = line.get("status").constant(MachineTrace.Status.class, "status");
        List<MachineTrace.Step> steps = line.list("steps", this::step);
        return new MachineTrace(
                status,
                line.word("ic"),
                registers(line),
                steps,
                line.map("memory", Json::word),
                line.map("devices", words -> words.list(Json::word)));
    }

    private MachineTrace.Step step(Json step) {
        return new MachineTrace.Step(
                step.word("ic"),
                registers(step),
                step.list(
                        "accesses",
                        access -> new MachineTrace.Access(
                                access.get("kind").constant(AccessKind.class, "kind"),
                                access.word("module"),
                                access.word("offset"),
                                access.word("value"))),
                step.list("acks", Json::word),
                step.list(
                        "dma",
                        word -> new MachineTrace.DmaWord(
                                word.word("unit"), word.word("address"), word.word("value"), word.flag("after"))));
    }

    private Registers registers(Json holder) {
        Json given = holder.find("registers");
        if (given == null) {
            return registers;
        }
        int[] values = registers.toArray();
        List<Json> items = given.isList() ? given.list(Function.identity()) : given.fields();
        if (!given.isList() || items.isEmpty()) {
            for (Json field : items) {
                int number = field.key();
                if (number < 0 || number >= Registers.COUNT) {
                    throw field.problem("is not a register; they are 0 to 63");
                }
                values[number] = field.word();
            }
        } else if (items.size() == Registers.COUNT) {
            Arrays.setAll(values, number -> items.get(number).word());
        } else {
            throw given.problem("must list 64 registers, not " + items.size());
        }
        registers = Registers.of(values);
        return registers;
    }
}
