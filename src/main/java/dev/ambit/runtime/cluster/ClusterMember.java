package dev.ambit.runtime.cluster;

import com.typesafe.config.Config;
import dev.ambit.runtime.Reply;
import dev.ambit.runtime.entity.EntityResources;
import dev.ambit.runtime.entity.TrackerEntity;
import java.time.Duration;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import org.apache.pekko.actor.ActorRef;
import org.apache.pekko.actor.ActorSystem;
import org.apache.pekko.actor.AddressFromURIString;
import org.apache.pekko.actor.CoordinatedShutdown;
import org.apache.pekko.actor.Props;
import org.apache.pekko.cluster.Cluster;
import org.apache.pekko.cluster.Member;
import org.apache.pekko.cluster.MemberStatus;
import org.apache.pekko.cluster.sharding.ClusterSharding;
import org.apache.pekko.cluster.sharding.ClusterShardingSettings;
import org.apache.pekko.cluster.sharding.ShardRegion;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One life of this replica in a cluster: an actor system, from its start until it leaves or is downed. */
public final class ClusterMember {
    /** Every replica and every release must agree on it. */
    private static final int SHARDS = 128;

    /** The others down a replica that has been silent for a little longer than this. */
    private static final long LONGEST_PAUSE = TimeUnit.SECONDS.toNanos(5);

    private static final Duration PULSE = Duration.ofMillis(250);

    private static final Logger LOG = LoggerFactory.getLogger(ClusterMember.class);

    private final ActorSystem system;
    private final Cluster cluster;
    private final String address;
    private final EntityResources resources;
    private final Consumer<ClusterMessage> inbox;
    private volatile @Nullable ActorRef region;
    private volatile long lastPulse = System.nanoTime();
    private volatile boolean overslept;

    /** @param inbox takes replies and published updates */
    ClusterMember(Config config, EntityResources resources, Consumer<ClusterMessage> inbox) {
        this.resources = resources;
        this.inbox = inbox;
        system = ActorSystem.create("ambit", config, ClusterMember.class.getClassLoader());
        cluster = Cluster.get(system);
        address = cluster.selfAddress().toString();
        system.actorOf(
                Props.create(ClusterTransport.class, () -> new ClusterTransport(this::deliverFromAfar)),
                ClusterTransport.NAME);
        system.scheduler()
                .scheduleWithFixedDelay(
                        Duration.ZERO,
                        PULSE,
                        this::pulse,
                        system.dispatchers().lookup("pekko.actor.internal-dispatcher"));
    }

    private void pulse() {
        overslept = hasOverslept();
        lastPulse = System.nanoTime();
    }

    /** Whether this process was paused for so long that its trackers may have other writers, though it has yet to hear so. */
    public boolean hasOverslept() {
        boolean paused = System.nanoTime() - lastPulse > LONGEST_PAUSE;
        return overslept || (paused && cluster.state().members().size() > 1);
    }

    public String address() {
        return address;
    }

    void join(String member) {
        cluster.join(AddressFromURIString.parse(member));
    }

    boolean isUp() {
        return hasStatus(MemberStatus.up());
    }

    boolean isJoining() {
        return hasStatus(MemberStatus.joining());
    }

    boolean hasEnded() {
        return cluster.isTerminated() || hasOverslept() || hasStatus(MemberStatus.down());
    }

    private boolean hasStatus(MemberStatus status) {
        return !cluster.isTerminated() && cluster.selfMember().status().equals(status);
    }

    Set<Member> members() {
        Set<Member> members = new HashSet<>();
        cluster.state().getMembers().forEach(members::add);
        return members;
    }

    boolean isHosting() {
        return region != null;
    }

    /** Starts to take its share of the trackers. */
    void host() {

        region = ClusterSharding.get(system)
                .start(
                        "tracker",
                        Props.create(TrackerEntity.class, () -> new TrackerEntity(resources, this)),
                        ClusterShardingSettings.create(system),
                        new ShardRegion.HashCodeMessageExtractor(SHARDS) {
                            @Override
                            public @Nullable String entityId(Object message) {
                                return message instanceof Request request ? request.tracker() : null;
                            }
                        },
                        ClusterSharding.get(system)
                                .defaultShardAllocationStrategy(ClusterShardingSettings.create(system)),
                        TrackerEntity.Signal.STOP);
    }

    /** To wherever the tracker is. It must fit in one frame, unless the tracker is here. */
    public void route(Request request) {
        ActorRef current = region;
        if (current != null) {
            current.tell(request, ActorRef.noSender());
        }
    }

    /** A message for this replica is handed over as it is. */
    public void post(String to, ClusterMessage message) {
        if (to.equals(address)) {
            deliver(message);
        } else {
            ClusterTransport.send(system, to, message);
        }
    }

    private void deliver(ClusterMessage message) {
        if (message instanceof Request request) {
            route(request);
        } else {
            inbox.accept(message);
        }
    }

    /** The caller turns updates into JSON on the thread that brings them, which must not be the transport's one. */
    private void deliverFromAfar(ClusterMessage message) {
        if (message instanceof ClusterMessage.Answer answer && answer.reply() instanceof Reply.Answers) {
            system.dispatcher().execute(() -> deliver(message));
        } else {
            deliver(message);
        }
    }

    /** Hands its trackers over, leaves the cluster and stops. */
    void leave() {
        await(CoordinatedShutdown.get(system).runAll(CoordinatedShutdown.clusterLeavingReason()));
        stop();
    }

    void stop() {
        system.terminate();
        await(system.getWhenTerminated());
    }

    private static void await(CompletionStage<?> stage) {
        try {
            stage.toCompletableFuture().get(30, TimeUnit.SECONDS);
        } catch (ExecutionException | TimeoutException e) {
            LOG.warn("This replica did not leave its cluster cleanly.", e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
