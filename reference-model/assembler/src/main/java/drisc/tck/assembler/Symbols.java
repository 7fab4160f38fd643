package drisc.tck.assembler;

import drisc.tck.assembler.names.Names;
import drisc.tck.spi.Registers;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Pattern;

/** Labels and the names of registers. Letter case does not matter. */
final class Symbols {
    private static final Pattern REGISTER = Pattern.compile("[Rr][0-9]+");

    private record Place(int address, int line) {}

    private final Map<String, Place> labels = new LinkedHashMap<>();
    private final Map<String, Integer> registers = new LinkedHashMap<>();

    void defineLabel(Token name, int address, int line) {
        if (name.isNumber()) {
            throw name.mistake("a label cannot be a number");
        }
        Place first = labels.putIfAbsent(name.lower(), new Place(address, line));
        if (first != null) {
            throw name.mistake(
                    "the label " + Names.quote(name.text()) + " is defined twice; first on line " + first.line());
        }
    }

    void defineRegister(Token name, Token register) {
        int number = register(register);
        if (REGISTER.matcher(name.text()).matches()
                || name.isNumber()
                || registers.putIfAbsent(name.lower(), number) != null) {
            throw name.mistake(Names.quote(name.text()) + " already names a register");
        }
    }

    boolean meansRegister(Token token) {
        // The course's interpreter reads r1 as a label and R1 as a register.
        if (REGISTER.matcher(token.text()).matches()) {
            return token.text().startsWith("R") || !labels.containsKey(token.lower());
        }
        return registers.containsKey(token.lower()) && !labels.containsKey(token.lower());
    }

    int register(Token token) {
        Integer named = registers.get(token.lower());
        if (named != null) {
            return named;
        }
        if (!REGISTER.matcher(token.text()).matches()) {
            String hint = Names.closest(token.text(), registers.keySet())
                    .map(close -> "; did you mean " + close + "?")
                    .orElse("");
            throw token.mistake("expected a register, found " + Names.quote(token.text()) + hint);
        }
        String digits = token.text().substring(1);
        if (digits.length() > 6 || Integer.parseInt(digits) >= Registers.COUNT) {
            throw token.mistake("there is no register " + Names.quote(token.text()) + "; registers are R0 to R63");
        }
        return Integer.parseInt(digits);
    }

    int label(Token token) {
        Place place = labels.get(token.lower());
        if (place == null) {
            String hint = Names.closest(token.text(), labels.keySet())
                    .map(close -> "; did you mean " + close + "?")
                    .orElse("");
            throw token.mistake("undefined label " + Names.quote(token.text()) + hint);
        }
        return place.address();
    }

    /** A number, or a label's address. */
    int value(Token token) {
        boolean named = !token.text().isEmpty()
                && (Character.isLetter(token.text().charAt(0)) || labels.containsKey(token.lower()));
        return named ? label(token) : token.word();
    }
}
