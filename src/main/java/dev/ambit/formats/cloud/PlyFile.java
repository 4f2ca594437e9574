package dev.ambit.formats.cloud;

import dev.ambit.formats.io.ReadLimits;
import dev.ambit.model.Ids;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads the vertices of a PLY file, as text or binary in either byte order. Its faces are passed over. */
public final class PlyFile {
    private static final int MOST_NUMBERS = 4096;

    private final ByteBuffer data;
    private final CloudText text;
    private final List<Property> properties = new ArrayList<>();
    private String format = "";
    private long vertices = -1;
    private boolean inVertex;

    /** A number or, with a type for its length, a list of them. */
    private record Property(
            String name, Scalar type, @Nullable Scalar length) {}

    private PlyFile(ByteBuffer data) {
        this.data = data;
        text = new CloudText(data);
        for (List<String> words = text.words(); !words.get(0).equals("end_header"); words = text.words()) {
            if (words.size() > 2) {
                declare(words);
            }
        }
        if (vertices < 0) {
            throw text.malformed("the header has no element vertex");
        }
    }

    public static PointCloud read(ByteBuffer file, double stamp, ReadLimits limits) {
        var ply = new PlyFile(file);
        int points = limits.checkPoints(ply.vertices);
        return switch (ply.format) {
            case "ascii" -> ply.text.rows(ply.columns(points), points, stamp, limits);
            case "binary_little_endian" -> ply.binary(ByteOrder.LITTLE_ENDIAN, points, stamp);
            case "binary_big_endian" -> ply.binary(ByteOrder.BIG_ENDIAN, points, stamp);
            default -> throw ply.text.malformed("the format must be ascii, binary_little_endian or binary_big_endian");
        };
    }

    /** A name for each number of a row. Point clouds have lists of one length, which the first vertex shows. */
    private List<String> columns(int points) {
        List<String> first = points == 0 || properties.stream().allMatch(property -> property.length() == null)
                ? List.of()
                : new CloudText(data.duplicate()).words();
        List<String> names = new ArrayList<>();
        for (Property property : properties) {
            boolean isList = property.length() != null && names.size() < first.size();
            long more = isList ? text.count(first.get(names.size())) : 0;
            names.addAll(Collections.nCopies(checked(names.size() + 1 + more) - names.size(), property.name()));
        }
        return names;
    }

    private PointCloud binary(ByteOrder order, int points, double stamp) {
        ByteBuffer rows = data.slice().order(order);
        Map<Long, Scalar> lengths = new HashMap<>();
        long[] offsets = new long[properties.size() + 1];
        for (int i = 0; i < properties.size(); i++) {
            Property property = properties.get(i);
            Scalar length = property.length();
            long bytes = property.type().bytes();
            if (length != null && offsets[i] + length.bytes() <= rows.limit()) {
                lengths.put(offsets[i], length);
                bytes = length.bytes() + bytes * checked((long) length.get(rows, (int) offsets[i]));
            }
            offsets[i + 1] = offsets[i] + bytes;
        }
        long step = offsets[properties.size()];
        lengths.forEach((offset, type) -> {
            for (long i = 1, at = offset + step; i < points && at + type.bytes() <= rows.limit(); i++, at += step) {
                if (type.get(rows, (int) at) != type.get(rows, offset.intValue())) {
                    throw text.malformed("the lists of all vertices must have one length");
                }
            }
        });
        List<CloudLayout.Channel> channels = IntStream.range(0, properties.size())
                .filter(i -> properties.get(i).length() == null)
                .mapToObj(i -> new CloudLayout.Channel(
                        properties.get(i).name(), properties.get(i).type(), offsets[i], step))
                .toList();
        return new CloudLayout(channels, points, 1, 0).read(rows, stamp);
    }

    private void declare(List<String> words) {
        switch (words.get(0)) {
            case "format" -> format = words.get(1);
            case "element" -> element(words.get(1), text.count(words.get(2)));
            case "property" -> property(words);
            default -> {}
        }
    }

    private void element(String name, long count) {
        inVertex = name.equals("vertex");
        if (inVertex) {
            vertices = count;
        } else if (vertices < 0 && count > 0) {
            throw text.malformed("the element " + Ids.quoted(name) + " comes before the vertices, which must be first");
        }
    }

    private void property(List<String> words) {
        if (inVertex) {
            checked(properties.size() + 1L);
            properties.add(
                    words.get(1).equals("list") && words.size() > 4
                            ? new Property(words.get(4), scalar(words.get(3)), scalar(words.get(2)))
                            : new Property(words.get(2), scalar(words.get(1)), null));
        }
    }

    private int checked(long numbers) {
        if (numbers < 0 || numbers > MOST_NUMBERS) {
            throw text.malformed("a vertex may have " + MOST_NUMBERS + " numbers");
        }
        return (int) numbers;
    }

    private Scalar scalar(String type) {
        return switch (type) {
            case "char", "int8" -> Scalar.INT8;
            case "uchar", "uint8" -> Scalar.UINT8;
            case "short", "int16" -> Scalar.INT16;
            case "ushort", "uint16" -> Scalar.UINT16;
            case "int", "int32" -> Scalar.INT32;
            case "uint", "uint32" -> Scalar.UINT32;
            case "int64" -> Scalar.INT64;
            case "uint64" -> Scalar.UINT64;
            case "float", "float32" -> Scalar.FLOAT32;
            case "double", "float64" -> Scalar.FLOAT64;
            default -> throw text.malformed(Ids.quoted(type) + " is no type of number");
        };
    }
}
