package drisc.tck.protocol;

import static java.util.Objects.requireNonNull;

import drisc.tck.assembler.names.ChoiceNames;
import drisc.tck.assembler.names.Names;
import drisc.tck.spi.Choices;
import drisc.tck.spi.Declaration;
import drisc.tck.spi.Feature;
import drisc.tck.spi.Form;
import drisc.tck.spi.Observation;
import drisc.tck.spi.Opcode;
import drisc.tck.spi.PortKind;
import drisc.tck.spi.Simulator;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/** What a simulator offers: its first line. */
public record Greeting(Declaration declaration, Set<PortKind> ports) {
    public static final int PROTOCOL = 1;

    private static final List<String> FIELDS = List.of(
            "protocol",
            "name",
            "ports",
            "features",
            "observations",
            "forms",
            "choices",
            "missing-opcodes",
            "hidden-registers");

    public static Greeting of(Simulator simulator) {
        Set<PortKind> ports = EnumSet.allOf(PortKind.class);
        ports.removeIf(kind -> Ports.of(simulator, kind).isEmpty());
        return new Greeting(requireNonNull(simulator.declaration(), "declaration() returned null"), ports);
    }

    public void write(JsonOut out) {
        out.put("protocol", PROTOCOL)
                .put("name", declaration.name())
                .values("ports", ports)
                .values("features", declaration.features())
                .values("observations", declaration.observations())
                .values("forms", declaration.forms())
                .map("choices", ChoiceNames.of(declaration.choices()))
                .values("missing-opcodes", declaration.missingOpcodes())
                .values("hidden-registers", declaration.hiddenRegisters());
    }

    public static Greeting read(Json line, String defaultName) {
        if (line.word("protocol") != PROTOCOL) {
            throw line.problem(
                    "is in protocol " + line.word("protocol") + ", and this release speaks protocol " + PROTOCOL);
        }
        // A misspelt field would silently change what the simulator is held to.
        for (Json field : line.fields()) {
            if (!FIELDS.contains(field.name())
                    && Names.closest(field.name(), FIELDS).isPresent()) {
                throw line.problem("has an " + Names.unknown("field", field.name(), FIELDS));
            }
        }
        Json name = line.find("name");
        Set<Form> forms = constants(line, "forms", Form.class, "form");
        try {
            Declaration declaration = new Declaration(
                    name == null ? defaultName : name.string(),
                    constants(line, "features", Feature.class, "feature"),
                    line.find("observations") == null
                            ? EnumSet.allOf(Observation.class)
                            : constants(line, "observations", Observation.class, "observation"),
                    choices(line),
                    forms.isEmpty() ? Set.of(Form.DECODED) : forms,
                    constants(line, "missing-opcodes", Opcode.class, "opcode"),
                    Set.copyOf(line.list("hidden-registers", Json::word)));
            return new Greeting(
                    declaration, new TreeSet<>(line.get("ports").list(port -> port.constant(PortKind.class, "port"))));
        } catch (IllegalArgumentException refused) {
            throw new ProtocolException(String.valueOf(refused.getMessage()));
        }
    }

    static Choices choices(Json line) {
        Json choices = line.find("choices");
        Map<String, String> named = new LinkedHashMap<>();
        if (choices != null) {
            choices.fields().forEach(field -> named.put(field.name(), field.scalar()));
        }
        return ChoiceNames.apply(Choices.DEFAULT, named);
    }

    private static <E extends Enum<E>> Set<E> constants(Json line, String field, Class<E> type, String what) {
        return Set.copyOf(line.list(field, item -> item.constant(type, what)));
    }
}
