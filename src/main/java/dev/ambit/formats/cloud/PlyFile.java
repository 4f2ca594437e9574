package dev.ambit.formats.cloud;

import dev.ambit.formats.io.ReadLimits;
import dev.ambit.model.Ids;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;

/** Reads the vertices of a PLY file, as text or binary in either byte order. Its faces are passed over. */
public final class PlyFile {
    private static final int MOST_PROPERTIES = 4096;

    private final CloudText text;
    private final List<String> names = new ArrayList<>();
    private final List<Scalar> types = new ArrayList<>();
    private String format = "";
    private long vertices = -1;
    private boolean inVertex;

    private PlyFile(ByteBuffer data) {
        text = new CloudText(data);
        for (List<String> words = text.words(); !words.get(0).equals("end_header"); words = text.words()) {
            if (words.size() > 2) {
                declare(words);
            }
        }
    }

    public static PointCloud read(ByteBuffer file, double stamp, ReadLimits limits) {
        var ply = new PlyFile(file);
        if (ply.vertices < 0) {
            throw ply.text.malformed("the header has no element vertex");
        }
        int points = limits.checkPoints(ply.vertices);
        CloudLayout layout = CloudLayout.packed(ply.names, ply.types, points);
        return switch (ply.format) {
            case "ascii" -> ply.text.rows(ply.names, points, stamp, limits);
            case "binary_little_endian" -> layout.read(file.order(ByteOrder.LITTLE_ENDIAN), stamp);
            case "binary_big_endian" -> layout.read(file.order(ByteOrder.BIG_ENDIAN), stamp);
            default -> throw ply.text.malformed("the format must be ascii, binary_little_endian or binary_big_endian");
        };
    }

    private void declare(List<String> words) {
        switch (words.get(0)) {
            case "format" -> format = words.get(1);
            case "element" -> element(words.get(1), text.count(words.get(2)));
            case "property" -> property(words.get(1), words.get(2));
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

    private void property(String type, String name) {
        if (!inVertex) {
            return;
        }
        if (names.size() == MOST_PROPERTIES) {
            throw text.malformed("a vertex may have " + MOST_PROPERTIES + " properties");
        }
        names.add(name);
        types.add(
                switch (type) {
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
                    default -> throw text.malformed("a vertex's properties must be numbers, not " + Ids.quoted(type));
                });
    }
}
