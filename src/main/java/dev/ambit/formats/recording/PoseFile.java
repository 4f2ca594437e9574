package dev.ambit.formats.recording;

import dev.ambit.formats.cloud.PoseHistory;
import dev.ambit.formats.cloud.RigidTransform;
import dev.ambit.formats.table.UploadedText;
import dev.ambit.model.Refusal;
import dev.ambit.model.Refusal.Reason;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.regex.Pattern;
import org.apache.commons.lang3.math.NumberUtils;
import org.jspecify.annotations.Nullable;

/** Reads a sensor's poses in the TUM benchmark's format: rows of {@code time x y z qx qy qz qw}. */
final class PoseFile {
    private static final Pattern SEPARATOR = Pattern.compile("[\\s,;]+");
    private static final int LONGEST_LINE = 1000;

    private PoseFile() {}

    static void read(InputStream in, PoseHistory poses, int thing) throws IOException {
        var text = new BufferedReader(UploadedText.open(in, null));
        long count = 0;
        for (long line = 1; ; line++) {
            String row = nextLine(text, line);
            if (row == null && count == 0) {
                throw new Refusal(Reason.INVALID, "It has no poses. Fill it in, or remove it if the sensor stands.");
            }
            if (row == null) {
                return;
            }
            boolean isHeader = count == 0 && !row.isEmpty() && Character.isLetter(row.charAt(0));
            if (!row.isEmpty() && !row.startsWith("#") && !isHeader) {
                add(row, line, poses, thing);
                count++;
            }
        }
    }

    private static void add(String row, long line, PoseHistory poses, int thing) throws IOException {
        double[] numbers = SEPARATOR
                .splitAsStream(row)
                .mapToDouble(cell -> NumberUtils.toDouble(cell, Double.NaN))
                .toArray();
        RigidTransform pose = numbers.length == 8 && Double.isFinite(numbers[0])
                ? RigidTransform.of(Arrays.copyOfRange(numbers, 1, 8))
                : null;
        if (pose == null) {
            throw wrong(line);
        }
        poses.add(thing, numbers[0], pose);
    }

    /** Unlike {@code readLine}, this does not gather a line of any length. */
    private static @Nullable String nextLine(BufferedReader text, long line) throws IOException {
        var row = new StringBuilder();
        for (int next = text.read(); next != '\n'; next = text.read()) {
            if (next < 0) {
                return row.isEmpty() ? null : row.toString().strip();
            }
            if (row.append((char) next).length() > LONGEST_LINE) {
                throw wrong(line);
            }
        }
        return row.toString().strip();
    }

    private static Refusal wrong(long line) {
        return new Refusal(
                Reason.INVALID,
                "Line " + line
                        + ": a pose is the eight numbers time x y z qx qy qz qw, with a quaternion of length 1.");
    }
}
