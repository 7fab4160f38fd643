package drisc.example;

import drisc.tck.spi.AddressScenario;
import drisc.tck.spi.AddressTrace;
import java.util.ArrayList;
import java.util.List;

/** The address port: the machine's own MMU, asked one address at a time. */
final class AddressPort {
    private AddressPort() {}

    static AddressTrace run(AddressScenario scenario) {
        Layout layout = new Layout(scenario.choices().geometry());
        Mmu mmu = new Mmu(layout, scenario.pages(), scenario.units());
        List<AddressTrace.Answer> answers = new ArrayList<>();
        for (AddressScenario.Query query : scenario.queries()) {
            try {
                int physical = mmu.translate(query.table(), query.address(), query.kind());
                answers.add(new AddressTrace.Route(
                        layout.module(physical), layout.offset(physical), layout.isIo(physical)));
            } catch (Trap trap) {
                answers.add(new AddressTrace.Fault(trap.reason()));
            }
        }
        return new AddressTrace(answers);
    }
}
