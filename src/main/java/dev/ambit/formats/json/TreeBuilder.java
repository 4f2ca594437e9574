package dev.ambit.formats.json;

import dev.ambit.model.Refusal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;

/** Builds maps and lists from tokens. They take many times the room of their text, so their number is bounded. */
final class TreeBuilder {
    private static final int BYTES_PER_VALUE = 128;

    private final JsonParser parser;
    private final String pointer;
    private final int mostValues;
    private final LongConsumer memory;
    private int values;

    TreeBuilder(JsonParser parser, String pointer, int mostValues, LongConsumer memory) {
        this.memory = memory;
        this.parser = parser;
        this.pointer = pointer;
        this.mostValues = mostValues;
    }

    @Nullable
    Object next() {
        if (++values > mostValues) {
            throw pointer.isEmpty()
                    ? new Refusal(
                            Refusal.Reason.TOO_LARGE,
                            "A document may hold " + mostValues + " values. Send a smaller one.")
                    : Refusal.invalid(pointer, "holds more values than this field can have");
        }
        memory.accept(BYTES_PER_VALUE + (parser.hasToken(JsonToken.VALUE_STRING) ? 2L * parser.getStringLength() : 0));
        return switch (parser.currentToken()) {
            case START_OBJECT -> object();
            case START_ARRAY -> list();
            case VALUE_STRING -> parser.getString();
            case VALUE_NUMBER_INT, VALUE_NUMBER_FLOAT -> number();
            case VALUE_TRUE, VALUE_FALSE -> parser.getBooleanValue();
            default -> null;
        };
    }

    private Number number() {
        JsonParser.NumberType type = parser.getNumberType();
        if (type == JsonParser.NumberType.INT || type == JsonParser.NumberType.LONG) {
            return parser.getLongValue();
        }
        return parser.getDoubleValue();
    }

    private Object object() {
        Map<String, @Nullable Object> fields = new LinkedHashMap<>();
        for (String name = parser.nextName(); name != null; name = parser.nextName()) {
            memory.accept(2L * name.length());
            parser.nextToken();
            fields.put(name, next());
        }
        return fields;
    }

    private Object list() {
        List<@Nullable Object> items = new ArrayList<>();
        while (parser.nextToken() != JsonToken.END_ARRAY) {
            items.add(next());
        }
        return items;
    }
}
