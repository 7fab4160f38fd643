package drisc.tck.protocol;

import drisc.tck.assembler.names.ChoiceNames;
import drisc.tck.assembler.names.UnitKind;
import drisc.tck.spi.AddressScenario;
import drisc.tck.spi.ArbiterScenario;
import drisc.tck.spi.FirmwareScenario;
import drisc.tck.spi.FirmwareState;
import drisc.tck.spi.Form;
import drisc.tck.spi.Instruction;
import drisc.tck.spi.MachineScenario;
import drisc.tck.spi.Page;
import drisc.tck.spi.Scenario;
import drisc.tck.spi.UnintScenario;
import drisc.tck.spi.Unit;
import java.util.List;
import java.util.Set;

/** A scenario as a line. */
public final class ScenarioWriter {
    private final JsonOut out;

    private ScenarioWriter(JsonOut out) {
        this.out = out;
    }

    public static void write(JsonOut out, int id, Scenario scenario, Set<Form> forms) {
        out.put("id", id).put("port", scenario.port()).map("choices", ChoiceNames.of(scenario.choices()));
        ScenarioWriter writer = new ScenarioWriter(out);
        if (scenario instanceof MachineScenario machine) {
            writer.machine(machine, forms);
        } else if (scenario instanceof AddressScenario address) {
            writer.hardware(address.pages(), address.units());
            out.objects(
                    "queries",
                    address.queries(),
                    query -> out.put("table", query.table())
                            .put("address", query.address())
                            .put("kind", query.kind()));
        } else if (scenario instanceof FirmwareScenario firmware) {
            out.object("start", () -> state(out, firmware.start()))
                    .put("unit", firmware.unit())
                    .put("a", firmware.a())
                    .put("b", firmware.b());
            out.objects(
                    "clocks",
                    firmware.clocks(),
                    in -> out.put("int", in.interrupt())
                            .put("rdyin", in.rdyin())
                            .put("esito", in.esito())
                            .put("datain", in.datain()));
        } else if (scenario instanceof UnintScenario unint) {
            out.objects(
                    "clocks",
                    unint.clocks(),
                    in -> out.put("lines", in.lines())
                            .put("mask", in.mask())
                            .put("enabled", in.enabled())
                            .put("ackint", in.ackint()));
        } else if (scenario instanceof ArbiterScenario arbiter) {
            out.put("clocks", arbiter.clocks());
            out.objects(
                    "arrivals",
                    arbiter.arrivals(),
                    access -> out.put("clock", access.clock())
                            .put("source", access.source())
                            .put("write", access.write())
                            .put("address", access.address())
                            .put("value", access.value()));
        }
    }

    static void state(JsonOut out, FirmwareState state) {
        out.put("label", state.label())
                .put("ic", state.ic())
                .put("n", state.n())
                .put("mask", state.mask());
        out.put("r60", state.r60())
                .put("r61", state.r61())
                .put("r62", state.r62())
                .put("r63", state.r63());
    }

    private void machine(MachineScenario scenario, Set<Form> forms) {
        out.put("start", scenario.start())
                .put("steps", scenario.steps())
                .map("registers", scenario.registers())
                .map("memory", scenario.memory());
        if (forms.contains(Form.DECODED)) {
            out.objects("code", scenario.code().entrySet(), entry -> {
                Instruction i = entry.getValue();
                out.put("address", entry.getKey())
                        .put("op", i.op())
                        .put("a", i.a())
                        .put("b", i.b())
                        .put("c", i.c())
                        .put("d", i.d());
                out.put("k", i.k()).put("di", i.di()).put("ei", i.ei());
            });
        }
        if (forms.contains(Form.WORDS)) {
            out.object(
                    "words",
                    () -> scenario.code()
                            .forEach((address, instruction) -> out.put(address.toString(), instruction.word())));
        }
        if (forms.contains(Form.TEXT)) {
            out.put("text", scenario.text());
        }
        hardware(scenario.pages(), scenario.units());
        out.objects(
                "requests",
                scenario.requests(),
                request -> out.put("step", request.step())
                        .put("unit", request.unit())
                        .put("word1", request.word1())
                        .put("word2", request.word2())
                        .put("failing-word", request.failingWord()));
    }

    private void hardware(List<Page> pages, List<Unit> units) {
        out.objects(
                "pages",
                pages,
                page -> out.put("table", page.table())
                        .put("page", page.page())
                        .put("frame", page.frame())
                        .put("read", page.read())
                        .put("write", page.write())
                        .put("execute", page.execute()));
        out.objects("units", units, this::unit);
    }

    private void unit(Unit unit) {
        out.put("id", unit.id()).put("kind", UnitKind.of(unit)).put("capacity", unit.capacity());
        if (unit instanceof Unit.Command command) {
            out.values("device", command.device());
        } else if (unit instanceof Unit.Queue queue) {
            out.put("event", queue.event()).put("depth", queue.depth());
            out.objects(
                    "arrivals",
                    queue.arrivals(),
                    arrival -> out.put("step", arrival.step()).put("word", arrival.word()));
        } else if (unit instanceof Unit.Disk disk) {
            out.put("event", disk.event()).put("block", disk.block()).values("device", disk.device());
            disk.table().ifPresent(table -> out.put("table", table));
        }
    }
}
