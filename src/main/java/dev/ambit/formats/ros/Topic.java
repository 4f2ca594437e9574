package dev.ambit.formats.ros;

import dev.ambit.formats.io.Unpacker;
import dev.ambit.model.Refusal;
import dev.ambit.model.Refusal.Reason;

/**
 * A stream of messages in a recording.
 *
 * @param type as the file spells it, such as {@code sensor_msgs/msg/LaserScan}
 * @param encoding as MCAP names it: {@code ros1} and {@code cdr} can be read
 */
public record Topic(String name, String type, String encoding) {
    static final String ROS1 = "ros1";
    static final String CDR = "cdr";

    /** Far more than a robot has. They bound what a file can make a reader hold. */
    private static final int MOST = 10_000;

    private static final int LONGEST_NAME = 512;

    /** Whether its messages are of a type that is given as in ROS 1, and can be read. */
    boolean is(String ros1Type) {
        return (encoding.equals(ROS1) || encoding.equals(CDR))
                && type.replace("/msg/", "/").equals(ros1Type);
    }

    /** Gives a name's length once it is known to be allowed. */
    static int checkName(long length) {
        if (length < 0 || length > LONGEST_NAME) {
            throw Unpacker.damaged("a name in it claims " + length + " characters");
        }
        return (int) length;
    }

    static void checkCount(int count) {
        if (count > MOST) {
            throw new Refusal(Reason.TOO_LARGE, "A recording may have " + MOST + " topics, types or frames.");
        }
    }
}
