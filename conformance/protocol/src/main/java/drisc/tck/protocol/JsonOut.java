package drisc.tck.protocol;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import drisc.tck.assembler.names.Names;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.util.Collection;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Consumer;

/** Writes JSON objects field by field, without the checked exceptions that memory cannot raise. */
public final class JsonOut {
    private static final JsonFactory FACTORY = new JsonFactory();

    private final JsonGenerator json;

    @FunctionalInterface
    private interface Write {
        void run() throws IOException;
    }

    private JsonOut(JsonGenerator json) {
        this.json = json;
    }

    /** One object on one line, with its line end. */
    public static byte[] line(Consumer<JsonOut> fields) {
        return document(false, out -> out.object(() -> fields.accept(out)));
    }

    /** One indented object. */
    public static byte[] indented(Consumer<JsonOut> fields) {
        return document(true, out -> out.object(() -> fields.accept(out)));
    }

    /** An indented list of objects. */
    public static <T> byte[] indentedList(Collection<T> items, BiConsumer<JsonOut, T> fields) {
        return document(true, out -> out.objects(items, item -> fields.accept(out, item)));
    }

    private static byte[] document(boolean indented, Consumer<JsonOut> value) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream(1024);
        try (JsonGenerator json = FACTORY.createGenerator(bytes)) {
            if (indented) {
                json.useDefaultPrettyPrinter();
            }
            value.accept(new JsonOut(json));
            json.writeRaw('\n');
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    public JsonOut put(String field, long value) {
        try {
            json.writeNumberField(field, value);
            return this;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public JsonOut put(String field, boolean value) {
        try {
            json.writeBooleanField(field, value);
            return this;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public JsonOut put(String field, String value) {
        try {
            json.writeStringField(field, value);
            return this;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** As a string in Base64. */
    JsonOut put(String field, byte[] value) {
        return write(() -> json.writeBinaryField(field, value));
    }

    public JsonOut put(String field, BigDecimal value) {
        return write(() -> {
            json.writeFieldName(field);
            json.writeNumber(value.toPlainString());
        });
    }

    public JsonOut put(String field, Enum<?> value) {
        return put(field, Names.of(value));
    }

    /** A list of integers, enum constants or strings. */
    public JsonOut values(String field, Collection<?> values) {
        return write(() -> {
            json.writeArrayFieldStart(field);
            for (Object value : values) {
                scalar(value);
            }
            json.writeEndArray();
        });
    }

    /** An object whose values are integers, enum constants or strings. */
    public JsonOut map(String field, Map<?, ?> map) {
        return write(() -> {
            json.writeObjectFieldStart(field);
            for (Map.Entry<?, ?> entry : map.entrySet()) {
                json.writeFieldName(entry.getKey().toString());
                scalar(entry.getValue());
            }
            json.writeEndObject();
        });
    }

    public JsonOut object(String field, Runnable fields) {
        try {
            json.writeObjectFieldStart(field);
            fields.run();
            json.writeEndObject();
            return this;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public <T> JsonOut objects(String field, Collection<T> items, Consumer<T> fields) {
        return write(() -> json.writeFieldName(field)).objects(items, fields);
    }

    private JsonOut object(Runnable fields) {
        return write(() -> {
            json.writeStartObject();
            fields.run();
            json.writeEndObject();
        });
    }

    private <T> JsonOut objects(Collection<T> items, Consumer<T> fields) {
        return write(() -> {
            json.writeStartArray();
            for (T item : items) {
                json.writeStartObject();
                fields.accept(item);
                json.writeEndObject();
            }
            json.writeEndArray();
        });
    }

    private void scalar(Object value) throws IOException {
        if (value instanceof Integer number) {
            json.writeNumber(number);
        } else {
            json.writeString(value instanceof Enum<?> constant ? Names.of(constant) : value.toString());
        }
    }

    private JsonOut write(Write write) {
        try {
            write.run();
            return this;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
