package dev.ambit.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.ambit.formats.io.ReadLimits;
import dev.ambit.formats.json.ConfigReader;
import dev.ambit.formats.json.JsonValue;
import dev.ambit.model.TrackerConfig;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * One way for bytes to come in, and valid inputs for a fuzzer to start from.
 *
 * @param format by which parsers are chosen for a run
 */
record Parser(String format, Reading reading, Supplier<List<byte[]>> seeds) {
    /** Small, so that a parser that overlooks a limit soon runs out of the fuzzer's heap. */
    static final ReadLimits LIMITS = new ReadLimits(10_000, 1 << 20, 4 << 20);

    interface Reading {
        void read(byte[] bytes) throws IOException;
    }

    static List<Parser> all() {
        return Stream.of(JsonParsers.all(), FileParsers.all(), StoredForms.all())
                .flatMap(List::stream)
                .toList();
    }

    static TrackerConfig config(String json) {
        return ConfigReader.read(JsonValue.parse(new ByteArrayInputStream(json(json))));
    }

    /** From a text with single quotes. */
    static byte[] json(String text) {
        return text.replace('\'', '"').getBytes(UTF_8);
    }
}
