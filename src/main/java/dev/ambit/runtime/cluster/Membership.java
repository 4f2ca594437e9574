package dev.ambit.runtime.cluster;

import com.typesafe.config.Config;
import dev.ambit.runtime.entity.EntityResources;
import dev.ambit.storage.Lease;
import dev.ambit.storage.StorageException;
import java.time.Duration;
import java.util.Set;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import org.apache.pekko.cluster.Member;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Keeps this replica in the cluster that holds the database's {@link Lease}: it joins that cluster or founds it, and
 * starts afresh whenever it has been downed. So replicas need no list of each other, and never stay in two clusters.
 */
public final class Membership {
    /** What the rest of the replica must hear of. */
    public interface Listener {
        void receive(ClusterMessage message);

        /** Another replica has gone. */
        void memberLost();

        /** This one is out of the cluster. */
        void downed();
    }

    private static final Logger LOG = LoggerFactory.getLogger(Membership.class);
    private static final long LEASE_PERIOD = TimeUnit.SECONDS.toNanos(1);
    private static final int MOST_ATTEMPTS = 30;

    private final Config config;
    private final EntityResources resources;
    private final Lease lease;
    private final Listener listener;
    private final CountDownLatch firstUp = new CountDownLatch(1);
    private final CountDownLatch closing = new CountDownLatch(1);
    private final Thread thread = new Thread(this::run, "ambit-membership");
    private volatile ClusterMember member;
    private volatile Set<Member> members = Set.of();
    private volatile boolean up;
    private Lease.Holder holder = new Lease.Holder(0, "");
    private int attempts;
    private long lastLease = System.nanoTime() - LEASE_PERIOD;

    public Membership(ClusterSettings settings, EntityResources resources, Listener listener) {
        this.config = settings.toPekko();
        this.resources = resources;
        this.lease = resources.store().lease();
        this.listener = listener;
        member = new ClusterMember(config, resources, listener::receive);
        thread.setDaemon(true);
    }

    public void start() {
        thread.start();
    }

    /** Waits until this replica is in a cluster, but lets it go on trying if that takes too long. */
    public void awaitUp(Duration patience) throws InterruptedException {
        if (!firstUp.await(patience.toMillis(), TimeUnit.MILLISECONDS)) {
            LOG.warn("This replica starts without a cluster, and is not ready until it has joined one.");
        }
    }

    /** Null while this replica is not in a cluster. */
    @Nullable
    public ClusterMember current() {
        ClusterMember now = member;
        return up && !now.hasOverslept() ? now : null;
    }

    public int size() {
        return current() == null ? 0 : members.size();
    }

    private void run() {
        try {
            do {
                try {
                    attend();
                } catch (StorageException e) {
                    LOG.debug("The lease waits for the database.", e);
                } catch (RuntimeException | OutOfMemoryError e) {
                    LOG.error("This replica could not attend to its cluster, and will try again.", e);
                }
            } while (!closing.await(up ? 200 : 20, TimeUnit.MILLISECONDS));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void attend() {
        long now = System.nanoTime();
        boolean leaseIsDue = now - lastLease >= LEASE_PERIOD;
        lastLease = leaseIsDue ? now : lastLease;
        if (member.hasEnded() || (up && !member.isUp())) {
            restart("This replica lost touch with the others");
        } else if (member.isUp()) {
            serve();
            if (leaseIsDue && !lease.renew(new Lease.Holder(holder.cluster(), member.address()))) {
                restart("Another cluster has taken the database over");
            }
        } else if (attempts > MOST_ATTEMPTS) {
            restart(
                    "This replica, " + member.address() + ", cannot join the one at " + holder.address()
                            + ". Each must be able to reach the other's ambit.cluster.host and port, with the same TLS settings");
        } else if (leaseIsDue) {
            if (!member.isJoining()) {
                join();
            }
            attempts++;
        }
    }

    private void join() {
        var founder = new Lease.Holder(ThreadLocalRandom.current().nextLong(), member.address());
        holder = lease.claim(founder);
        // This address under another cluster is an earlier life's, and joining it would found a second cluster.
        if (holder.equals(founder) || !holder.address().equals(founder.address())) {
            member.join(holder.address());
        }
    }

    private void serve() {
        Set<Member> latest = member.members();
        if (!latest.containsAll(members)) {
            listener.memberLost();
        }
        if (!latest.equals(members)) {
            LOG.info("This replica is {} in a cluster of {}.", member.address(), latest.size());
        }
        members = latest;
        if (!member.isHosting()) {
            member.host();
        }
        up = true;
        firstUp.countDown();
    }

    private void restart(String why) {
        LOG.warn("{}. It starts afresh.", why);
        up = false;
        members = Set.of();
        listener.downed();
        member.stop();
        member = new ClusterMember(config, resources, listener::receive);
        attempts = 0;
    }

    /** Hands this replica's trackers to the others, if there are any. */
    public void close() throws InterruptedException {
        closing.countDown();
        thread.join();
        boolean wasUp = up;
        up = false;
        if (wasUp && member.members().size() > 1) {
            member.leave();
            return;
        }
        member.stop();
        try {
            if (wasUp) {
                lease.release(holder);
            }
        } catch (StorageException e) {
            LOG.debug("The lease is left to lapse.", e);
        }
    }
}
