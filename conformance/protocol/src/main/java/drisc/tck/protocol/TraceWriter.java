package drisc.tck.protocol;

import drisc.tck.spi.AddressTrace;
import drisc.tck.spi.ArbiterTrace;
import drisc.tck.spi.FirmwareTrace;
import drisc.tck.spi.MachineScenario;
import drisc.tck.spi.MachineTrace;
import drisc.tck.spi.Registers;
import drisc.tck.spi.Scenario;
import drisc.tck.spi.Trace;
import drisc.tck.spi.UnintTrace;

/** A trace as a line. */
public final class TraceWriter {
    private final JsonOut out;
    private Registers before;

    private TraceWriter(JsonOut out, Registers first) {
        this.out = out;
        this.before = first;
    }

    public static void write(JsonOut out, int id, Scenario scenario, Trace trace) {
        out.put("id", id);
        if (trace instanceof MachineTrace machine && scenario instanceof MachineScenario given) {
            new TraceWriter(out, Registers.of(given.registers())).machine(machine);
        } else if (trace instanceof AddressTrace address) {
            out.objects("answers", address.answers(), answer -> {
                if (answer instanceof AddressTrace.Route route) {
                    out.put("module", route.module())
                            .put("offset", route.offset())
                            .put("io", route.io());
                } else if (answer instanceof AddressTrace.Fault fault) {
                    out.put("fault", fault.cause());
                }
            });
        } else if (trace instanceof FirmwareTrace firmware) {
            out.objects("clocks", firmware.clocks(), clock -> {
                ScenarioWriter.state(out, clock.state());
                out.put("reset-int", clock.resetInt())
                        .put("ackint", clock.ackint())
                        .put("reset-rdyin", clock.resetRdyin())
                        .put("ackin", clock.ackin());
            });
        } else if (trace instanceof UnintTrace unint) {
            out.objects(
                    "clocks",
                    unint.clocks(),
                    clock -> out.put("int", clock.interrupt()).put("acks", clock.acks()));
        } else if (trace instanceof ArbiterTrace arbiter) {
            out.objects(
                    "served",
                    arbiter.served(),
                    served -> out.put("clock", served.clock())
                            .put("index", served.index())
                            .put("value", served.value()));
        }
    }

    private void machine(MachineTrace trace) {
        out.objects("steps", trace.steps(), this::step)
                .put("status", trace.status())
                .put("ic", trace.ic());
        changes(trace.registers());
        out.map("memory", trace.memory());
        out.object("devices", () -> trace.devices().forEach((unit, words) -> out.values(unit.toString(), words)));
    }

    private void step(MachineTrace.Step step) {
        out.put("ic", step.ic());
        changes(step.registers());
        if (!step.accesses().isEmpty()) {
            out.objects(
                    "accesses",
                    step.accesses(),
                    access -> out.put("kind", access.kind())
                            .put("module", access.module())
                            .put("offset", access.offset())
                            .put("value", access.value()));
        }
        if (!step.acks().isEmpty()) {
            out.values("acks", step.acks());
        }
        if (!step.dma().isEmpty()) {
            out.objects(
                    "dma",
                    step.dma(),
                    word -> out.put("unit", word.unit())
                            .put("address", word.address())
                            .put("value", word.value())
                            .put("after", word.after()));
        }
    }

    private void changes(Registers now) {
        if (!now.equals(before)) {
            out.object("registers", () -> {
                for (int number = 0; number < Registers.COUNT; number++) {
                    if (now.get(number) != before.get(number)) {
                        out.put(Integer.toString(number), now.get(number));
                    }
                }
            });
        }
        before = now;
    }
}
