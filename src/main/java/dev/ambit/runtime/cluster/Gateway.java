package dev.ambit.runtime.cluster;

import dev.ambit.model.Ids;
import dev.ambit.model.Refusal;
import dev.ambit.runtime.Backlog;
import dev.ambit.runtime.Command;
import dev.ambit.runtime.Limits;
import dev.ambit.runtime.Reply;
import dev.ambit.runtime.entity.RequestHandler;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Mono;

/** Sends commands to trackers, wherever they are. */
public final class Gateway {
    private final Supplier<@Nullable ClusterMember> current;
    private final PendingCalls calls;
    private final Backlog backlog;

    public Gateway(Supplier<@Nullable ClusterMember> current, PendingCalls calls, Limits limits) {
        this.current = current;
        this.calls = calls;
        this.backlog = new Backlog(limits);
    }

    public static Refusal outOfCluster() {
        return new Refusal(
                Refusal.Reason.UNAVAILABLE,
                "This replica is stopping, or is not in its cluster just now. Try again shortly, or on another replica.");
    }

    /** A request keeps its place in the backlog until it is answered, even if its caller has gone. */
    public <T extends Reply> Mono<T> ask(String tracker, Command command, Class<T> type) {
        Mono<Reply> reply = Mono.create(sink -> {
            long bytes = command.bytes();
            backlog.enter(tracker, bytes);
            Consumer<Reply> listener = answer -> {
                backlog.leave(tracker, bytes);
                sink.success(answer);
            };
            if (bytes <= ClusterTransport.PART_BYTES) {
                send(tracker, command, listener);
            } else {
                sendLarge(tracker, command, listener);
            }
        });
        return reply.map(answer -> answer.as(type));
    }

    /** For a small command, outside the backlog. The listener is called exactly once. */
    public void send(String tracker, Command command, Consumer<Reply> listener) {
        ClusterMember here = current.get();
        if (!Ids.isValid(tracker)) {
            listener.accept(new Reply.Refused(RequestHandler.notFound(tracker)));
        } else if (here == null) {
            listener.accept(new Reply.Refused(outOfCluster()));
        } else {
            here.route(new Request(tracker, here.address(), calls.open(listener), command));
        }
    }

    /** Sharding cannot carry it in one frame, so it goes by the transport to the replica that hosts the tracker. */
    private void sendLarge(String tracker, Command command, Consumer<Reply> listener) {
        send(tracker, Command.Plain.LOCATE, reply -> {
            ClusterMember here = current.get();
            if (here != null && reply instanceof Reply.Located located) {
                here.post(located.address(), new Request(tracker, here.address(), calls.open(listener), command));
            } else {
                listener.accept(here == null ? new Reply.Refused(outOfCluster()) : reply);
            }
        });
    }
}
