package dev.ambit.formats.io;

import dev.ambit.model.Refusal;
import dev.ambit.model.Refusal.Reason;

/**
 * What reading one file may take.
 *
 * @param detections in one scan
 * @param frameBytes of one message or frame, which is held in memory
 * @param unpackedBytes that may come out of the file's compressed parts together
 */
public record ReadLimits(int detections, long frameBytes, long unpackedBytes) {
    private static final int LARGEST_ARRAY = Integer.MAX_VALUE - 16;

    public long largestFrame() {
        return Math.min(frameBytes, LARGEST_ARRAY);
    }

    /** Gives a frame's length once it is known to be allowed. An unsigned length past 63 bits comes as negative. */
    public int checkFrame(long bytes) {
        long most = largestFrame();
        if (bytes < 0 || bytes > most) {
            throw new Refusal(
                    Reason.TOO_LARGE,
                    "A frame or message claims more than " + shown(most) + ". If the file is not damaged, thin its"
                            + " frames, or raise ambit.limits.body-size.");
        }
        return (int) bytes;
    }

    /** Gives a number of points once it is known to be allowed. */
    public int checkPoints(long points) {
        if (points < 0 || points > detections) {
            throw new Refusal(
                    Reason.TOO_LARGE,
                    "A scan may have " + detections + " detections. Thin them, or raise ambit.limits.detections.");
        }
        return (int) points;
    }

    void checkUnpacked(long bytes) {
        if (bytes > unpackedBytes) {
            throw new Refusal(
                    Reason.TOO_LARGE,
                    "The file is larger than " + shown(unpackedBytes) + " once unpacked. Send less at a time, or raise"
                            + " ambit.limits.recording-size.");
        }
    }

    private static String shown(long bytes) {
        return bytes % (1 << 20) == 0 ? (bytes >> 20) + " MB" : bytes + " bytes";
    }
}
