package drisc.tck.protocol;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import drisc.tck.assembler.names.Names;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A parsed JSON value that knows where it stands, so that a wrong shape is reported with its place. */
public final class Json {
    private static final JsonFactory FACTORY = JsonFactory.builder()
            .streamReadConstraints(
                    StreamReadConstraints.builder().maxNestingDepth(32).build())
            .disable(JsonFactory.Feature.CHARSET_DETECTION)
            .disable(JsonFactory.Feature.INTERN_FIELD_NAMES)
            .disable(JsonFactory.Feature.FAIL_ON_SYMBOL_HASH_OVERFLOW)
            .build();

    private final @Nullable Json parent;
    private final String name;
    private final JsonToken kind;
    private String text = "";
    private long number;

    // A check parses millions of values, so they are linked to each other and not put in lists.
    private @Nullable Json first;
    private @Nullable Json next;

    private Json(@Nullable Json parent, String name, JsonToken kind, JsonParser parser) throws IOException {
        this.parent = parent;
        this.name = name;
        this.kind = kind;
        if (kind.isStructStart()) {
            readChildren(parser);
        } else if (kind == JsonToken.VALUE_NUMBER_INT && parser.getTextLength() < 18) {
            number = parser.getLongValue();
        } else {
            text = parser.getText();
        }
    }

    private void readChildren(JsonParser parser) throws IOException {
        Json last = null;
        for (JsonToken token = parser.nextValue(); !token.isStructEnd(); token = parser.nextValue()) {
            Json child = new Json(this, isList() ? "" : parser.currentName(), token, parser);
            if (last == null) {
                first = child;
            } else {
                last.next = child;
            }
            last = child;
        }
    }

    public static Json parse(byte[] line) {
        try (JsonParser parser = FACTORY.createParser(line)) {
            if (parser.nextToken() != JsonToken.START_OBJECT) {
                throw new ProtocolException("the line is not a JSON object");
            }
            Json root = new Json(null, "", JsonToken.START_OBJECT, parser);
            if (parser.nextToken() != null) {
                throw new ProtocolException("the line goes on after its JSON object");
            }
            return root;
        } catch (JsonProcessingException malformed) {
            String cause = String.valueOf(malformed.getOriginalMessage())
                    .replaceAll("(?s)\\s*\\((start marker|for \\w+ starting).*", "");
            String place = malformed.getLocation() == null
                    ? ""
                    : " at column " + malformed.getLocation().getColumnNr();
            throw new ProtocolException("malformed JSON" + place + ": " + cause);
        } catch (IOException unreadable) {
            throw new ProtocolException("malformed JSON: " + unreadable.getMessage());
        }
    }

    /** A field that is there and is not null. */
    public @Nullable Json find(String field) {
        expect(kind == JsonToken.START_OBJECT, "an object");
        int hash = field.hashCode();
        for (Json child = first; child != null; child = child.next) {
            if (child.name.hashCode() == hash && child.name.equals(field) && child.kind != JsonToken.VALUE_NULL) {
                return child;
            }
        }
        return null;
    }

    public Json get(String field) {
        Json child = find(field);
        if (child == null) {
            throw problem("lacks the field \"" + field + "\"");
        }
        return child;
    }

    public int word(String field) {
        return get(field).word();
    }

    /** From -2^31 to 2^32-1. A whole number written as 7.0 counts, as some languages have no other kind. */
    public int word() {
        expect(kind.isNumeric(), "a number");
        double value = text.isEmpty() ? (double) number : Double.parseDouble(text);
        if (value != Math.rint(value) || value < Integer.MIN_VALUE || value >= 0x1p32) {
            throw new ProtocolException(path() + " is " + shown() + ", which is not a 32-bit word", true);
        }
        return (int) (long) value;
    }

    /** False if the field is left out. */
    public boolean flag(String field) {
        Json child = find(field);
        if (child == null || child.kind.isBoolean()) {
            return child != null && child.kind == JsonToken.VALUE_TRUE;
        }
        child.expect(
                child.kind == JsonToken.VALUE_NUMBER_INT && child.text.isEmpty() && (child.number & ~1L) == 0,
                "true or false");
        return child.number == 1;
    }

    public String string() {
        expect(kind == JsonToken.VALUE_STRING, "a string");
        return text;
    }

    /** A string in Base64. */
    byte[] bytes() {
        try {
            return Base64.getDecoder().decode(string());
        } catch (IllegalArgumentException malformed) {
            throw problem("is not Base64");
        }
    }

    /** A string or a number, as text. */
    public String scalar() {
        expect(kind.isScalarValue(), "a string or a number");
        return kind == JsonToken.VALUE_NUMBER_INT && text.isEmpty() ? Long.toString(number) : text;
    }

    public <E extends Enum<E>> E constant(Class<E> type, String what) {
        try {
            return Names.parse(type, string(), what);
        } catch (IllegalArgumentException unknown) {
            throw problem("has an " + unknown.getMessage());
        }
    }

    public boolean isList() {
        return kind == JsonToken.START_ARRAY;
    }

    public <T> List<T> list(Function<Json, T> reader) {
        expect(isList() || (kind == JsonToken.START_OBJECT && first == null), "a list");
        return children(reader);
    }

    private <T> List<T> children(Function<Json, T> reader) {
        List<T> items = new ArrayList<>();
        for (Json child = first; child != null; child = child.next) {
            items.add(reader.apply(child));
        }
        return items;
    }

    /** Empty if the field is left out. */
    public <T> List<T> list(String field, Function<Json, T> reader) {
        Json child = find(field);
        return child == null ? List.of() : child.list(reader);
    }

    /** An object's fields. An empty list counts, as some languages cannot tell the two apart. */
    public List<Json> fields() {
        expect(kind == JsonToken.START_OBJECT || (isList() && first == null), "an object");
        return children(Function.identity());
    }

    public String name() {
        return name;
    }

    /** This field's name, as a word. */
    public int key() {
        try {
            long key = Long.parseLong(name);
            if (key >= Integer.MIN_VALUE && key < 1L << 32) {
                return (int) key;
            }
            throw new ProtocolException(path() + " has a key that is not a 32-bit word", true);
        } catch (NumberFormatException notANumber) {
            throw problem("has a key that is not a decimal number");
        }
    }

    /** An object whose keys are words; empty if the field is left out. */
    public <T> Map<Integer, T> map(String field, Function<Json, T> reader) {
        Json child = find(field);
        Map<Integer, T> map = new TreeMap<>();
        for (Json entry : child == null ? List.<Json>of() : child.fields()) {
            map.put(entry.key(), reader.apply(entry));
        }
        return map;
    }

    public ProtocolException problem(String what) {
        return new ProtocolException(path() + " " + what);
    }

    private void expect(boolean holds, String what) {
        if (!holds) {
            throw problem("must be " + what + ", not " + shown());
        }
    }

    private String shown() {
        if (kind.isStructStart()) {
            return isList() ? "a list" : "an object";
        }
        return kind == JsonToken.VALUE_STRING || text.length() > 40 ? Names.quote(text) : scalar();
    }

    private String path() {
        if (parent == null) {
            return "the line";
        }
        String above = parent.parent == null ? "" : parent.path();
        String shownName = name.matches("[\\w-]{1,40}") ? name : Names.quote(name);
        return parent.isList()
                ? above + "[" + parent.children(Function.identity()).indexOf(this) + "]"
                : above + (above.isEmpty() ? "" : ".") + shownName;
    }
}
