package drisc.tck.protocol;

import drisc.tck.assembler.names.UnitKind;
import drisc.tck.spi.AccessKind;
import drisc.tck.spi.AddressScenario;
import drisc.tck.spi.ArbiterScenario;
import drisc.tck.spi.Choices;
import drisc.tck.spi.FirmwareScenario;
import drisc.tck.spi.FirmwareState;
import drisc.tck.spi.Instruction;
import drisc.tck.spi.Label;
import drisc.tck.spi.MachineScenario;
import drisc.tck.spi.Opcode;
import drisc.tck.spi.Page;
import drisc.tck.spi.PortKind;
import drisc.tck.spi.Request;
import drisc.tck.spi.Scenario;
import drisc.tck.spi.UnintScenario;
import drisc.tck.spi.Unit;
import java.util.Map;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.function.Function;

/** A line as a scenario, whose program must be in the decoded form. */
public final class ScenarioReader {
    private ScenarioReader() {}

    public static Scenario read(Json line) {
        Choices choices = Greeting.choices(line);
        return switch (line.get("port").constant(PortKind.class, "port")) {
            case MACHINE -> machine(line, choices);
            case ADDRESS ->
                new AddressScenario(
                        choices,
                        line.list("pages", ScenarioReader::page),
                        line.list("units", ScenarioReader::unit),
                        line.list(
                                "queries",
                                query -> new AddressScenario.Query(
                                        query.word("table"),
                                        query.word("address"),
                                        query.get("kind").constant(AccessKind.class, "kind"))));
            case FIRMWARE ->
                new FirmwareScenario(
                        choices,
                        state(line.get("start")),
                        line.word("unit"),
                        line.word("a"),
                        line.word("b"),
                        line.list(
                                "clocks",
                                in -> new FirmwareScenario.Clock(
                                        in.flag("int"), in.flag("rdyin"), in.word("esito"), in.word("datain"))));
            case UNINT ->
                new UnintScenario(
                        choices,
                        line.list(
                                "clocks",
                                in -> new UnintScenario.Clock(
                                        in.word("lines"), in.word("mask"), in.flag("enabled"), in.flag("ackint"))));
            case ARBITER ->
                new ArbiterScenario(
                        choices,
                        line.word("clocks"),
                        line.list(
                                "arrivals",
                                access -> new ArbiterScenario.Arrival(
                                        access.word("clock"),
                                        access.word("source"),
                                        access.flag("write"),
                                        access.word("address"),
                                        access.word("value"))));
        };
    }

    static FirmwareState state(Json state) {
        return new FirmwareState(
                state.get("label").constant(Label.class, "label"),
                state.word("ic"),
                state.word("n"),
                state.word("mask"),
                state.word("r60"),
                state.word("r61"),
                state.word("r62"),
                state.word("r63"));
    }

    private static MachineScenario machine(Json line, Choices choices) {
        Map<Integer, Instruction> code = new TreeMap<>();
        for (Json i : line.list("code", Function.identity())) {
            code.put(
                    i.word("address"),
                    new Instruction(
                            i.get("op").constant(Opcode.class, "opcode"),
                            i.word("a"),
                            i.word("b"),
                            i.word("c"),
                            i.word("d"),
                            i.word("k"),
                            i.flag("di"),
                            i.flag("ei")));
        }
        Json text = line.find("text");
        return new MachineScenario(
                choices,
                line.word("start"),
                line.word("steps"),
                line.map("registers", Json::word),
                code,
                line.map("memory", Json::word),
                line.list("pages", ScenarioReader::page),
                line.list("units", ScenarioReader::unit),
                line.list(
                        "requests",
                        r -> new Request(
                                r.word("step"),
                                r.word("unit"),
                                r.word("word1"),
                                r.word("word2"),
                                r.word("failing-word"))),
                text == null ? "" : text.string());
    }

    private static Page page(Json page) {
        return new Page(
                page.word("table"),
                page.word("page"),
                page.word("frame"),
                page.flag("read"),
                page.flag("write"),
                page.flag("execute"));
    }

    private static Unit unit(Json unit) {
        int id = unit.word("id");
        int capacity = unit.word("capacity");
        UnitKind kind = unit.get("kind").constant(UnitKind.class, "kind");
        return switch (kind) {
            case ABSENT -> new Unit.Absent(id);
            case MEMORY -> new Unit.Memory(id, capacity);
            case COMMAND -> new Unit.Command(id, capacity, unit.list("device", Json::word));
            case QUEUE ->
                new Unit.Queue(
                        id,
                        capacity,
                        unit.word("event"),
                        unit.word("depth"),
                        unit.list("arrivals", arrival -> new Unit.Arrival(arrival.word("step"), arrival.word("word"))));
            case DISK, DISK_MMU ->
                new Unit.Disk(
                        id,
                        capacity,
                        unit.word("event"),
                        unit.word("block"),
                        kind == UnitKind.DISK ? OptionalInt.empty() : OptionalInt.of(unit.word("table")),
                        unit.list("device", Json::word));
        };
    }
}
