package drisc.tck.mutation.catalogue;

import drisc.tck.spi.Geometry;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Turns the options {@code choices} and {@code ports} into replacements, so that a variant's source says it all. */
final class Declarations {
    static final String FILE = "ExampleSimulator.java";

    private static final Map<String, String> PORTS = Map.of(
            "machine", "Optional.of(scenario -> new Machine(scenario).run())",
            "address", "Optional.of(AddressPort::run)",
            "firmware", "Optional.of(scenario -> new Microprogram(scenario).run())",
            "unint", "Optional.of(UnintPort::run)",
            "arbiter", "Optional.of(scenario -> new MemoryArbiter(scenario).run())");

    private static final Map<String, String> CHOICE_TYPES = Map.of(
            "linkage", "Linkage",
            "mask-order", "MaskOrder",
            "ei-timing", "EiTiming",
            "selection", "Selection",
            "arbitration", "Arbitration");

    private Declarations() {}

    static List<Replacement> offeringOnly(List<String> ports) {
        if (!PORTS.keySet().containsAll(ports)) {
            throw new IllegalArgumentException("not all of these are ports: " + ports);
        }
        return PORTS.entrySet().stream()
                .filter(port -> !ports.contains(port.getKey()))
                .map(port -> new Replacement(FILE, port.getValue(), "Optional.empty()"))
                .toList();
    }

    /** Each choice is a name and a value, as the specification writes them: {@code linkage pcb}. */
    static Replacement choosing(List<String> choices) {
        Map<String, String> geometry = defaultGeometry();
        StringBuilder code = new StringBuilder("Choices.DEFAULT");
        for (String choice : choices) {
            String name = choice.replaceFirst(" .*", "");
            String value = choice.substring(name.length()).strip();
            if (geometry.containsKey(name)) {
                geometry.put(name, value);
            } else if (name.equals("wait-bound")) {
                code.append(".withWaitBound(%s)".formatted(value));
            } else if (CHOICE_TYPES.containsKey(name)) {
                String constant = value.toUpperCase(Locale.ROOT).replace('-', '_');
                code.append(".with(Choices.%s.%s)".formatted(CHOICE_TYPES.get(name), constant));
            } else {
                throw new IllegalArgumentException("there is no choice '" + name + "'");
            }
        }
        if (!geometry.equals(defaultGeometry())) {
            code.append(".with(new Geometry(%s))".formatted(String.join(", ", geometry.values())));
        }
        return new Replacement(FILE, "Choices.DEFAULT", code.toString());
    }

    /** In the order of the constructor's arguments. */
    private static Map<String, String> defaultGeometry() {
        Map<String, String> fields = new LinkedHashMap<>();
        fields.put("address-bits", String.valueOf(Geometry.DEFAULT.addressBits()));
        fields.put("module-bits", String.valueOf(Geometry.DEFAULT.moduleBits()));
        fields.put("io-modules", String.valueOf(Geometry.DEFAULT.ioModules()));
        fields.put("page-bits", String.valueOf(Geometry.DEFAULT.pageBits()));
        return fields;
    }
}
