package dev.ambit.runtime.cluster;

import dev.ambit.runtime.Command;

/**
 * A command on its way to a tracker.
 *
 * @param origin the address of the replica that waits for the reply, or empty if none does
 * @param call by which that replica knows the reply
 */
public record Request(String tracker, String origin, long call, Command command) implements ClusterMessage {
    public static Request tick(String tracker) {
        return new Request(tracker, "", 0, Command.Plain.TICK);
    }
}
