package dev.ambit.runtime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.ambit.testing.AmbitProcess;
import dev.ambit.testing.TestDatabase;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Three processes on PostgreSQL, under load. {@code -Dambit.faults=long} has every fault befall every replica. */
@EnabledOnOs(
        value = OS.LINUX,
        disabledReason = "needs signals, and 127.0.0.2 and up to tell the replicas' traffic apart")
class ReplicasIT {
    private static final boolean LONG = "long".equals(System.getProperty("ambit.faults"));
    private static final int REPLICAS = 3;
    private static final Duration LONGEST_OUTAGE = Duration.ofSeconds(15);

    private final List<AmbitProcess> replicas = new ArrayList<>();
    private final List<TcpRelay> relays = new ArrayList<>();
    private final Map<String, Duration> outages = new LinkedHashMap<>();

    @BeforeEach
    void startAllAtOnce(@TempDir Path folder) throws IOException {
        TestDatabase database = TestDatabase.create();
        for (int i = 0; i < REPLICAS; i++) {
            int port = AmbitProcess.freePort();
            relays.add(new TcpRelay(port));
            replicas.add(AmbitProcess.launch(
                    folder.resolve("replica-" + i),
                    "--ambit.database.url=" + database.url(),
                    "--ambit.cluster.port=" + relays.get(i).port(),
                    "--ambit.cluster.bind-port=" + port,
                    "-Dpekko.remote.artery.advanced.tcp.outbound-client-hostname=" + source(i)));
        }
        awaitCluster(replicas);
    }

    @AfterEach
    void stopAll() throws IOException {
        for (AmbitProcess replica : replicas) {
            replica.close();
            Files.writeString(Path.of("target", "replica-" + replicas.indexOf(replica) + ".log"), replica.log());
        }
        for (TcpRelay relay : relays) {
            relay.close();
        }
    }

    @Test
    void losesNothingAndIsSoonBackWhenAReplicaIsKilledFrozenCutOffOrRestarted() {
        try (var traffic = new ScanTraffic(replicas, Duration.ofMillis(LONG ? 100 : 300))) {
            // Survivors are older than their victim, so the faults also reach the oldest, which coordinates the shards.
            for (int round = 0; round < (LONG ? REPLICAS : 1); round++) {
                suffer(traffic, "killed", round, AmbitProcess::kill, AmbitProcess::relaunch);
                suffer(traffic, "frozen", round + 1, AmbitProcess::freeze, AmbitProcess::thaw);
                suffer(traffic, "cut off", round + 2, this::cutOff, victim -> relays.forEach(TcpRelay::mend));
            }
            for (int i = 0; i < (LONG ? REPLICAS : 1); i++) {
                suffer(traffic, "restarted", i, ReplicasIT::stop, AmbitProcess::relaunch);
            }
            traffic.finishAndVerify();
        }
        assertThat(outages)
                .allSatisfy((fault, outage) -> assertThat(outage).as(fault).isLessThan(LONGEST_OUTAGE));
    }

    private void suffer(
            ScanTraffic traffic, String name, int turn, Consumer<AmbitProcess> fault, Consumer<AmbitProcess> cure) {
        AmbitProcess victim = replicas.get(turn % REPLICAS);
        await().atMost(Rig.PATIENCE).until(() -> metric(victim, "ambit_trackers_loaded") > 0);
        traffic.awaitProgress(1);
        traffic.takeLongestOutage();
        fault.accept(victim);
        awaitCluster(
                replicas.stream().filter(replica -> !replica.equals(victim)).toList());
        traffic.awaitProgress(3);
        cure.accept(victim);
        awaitCluster(replicas);
        traffic.awaitProgress(1);
        String label = "replica " + turn % REPLICAS + " " + name;
        outages.put(label, traffic.takeLongestOutage());
        System.out.printf(
                "%s: longest outage %.1f s%n", label, outages.get(label).toMillis() / 1000.0);
    }

    /** It must hand over and leave, and not be found missing. */
    private static void stop(AmbitProcess victim) {
        int logged = victim.log().length();
        victim.stop();
        assertThat(victim.log().substring(logged)).doesNotContain("UNREACHABLE", "did not leave");
    }

    /** From its peers, both ways. It still reaches the database, and clients still reach it. */
    private void cutOff(AmbitProcess victim) {
        int index = replicas.indexOf(victim);
        relays.forEach(relay -> relay.cut(from -> from.getHostAddress().equals(source(index))));
        relays.get(index).cut(from -> true);
        await().atMost(Rig.PATIENCE).until(() -> !victim.isReady());
    }

    private static String source(int replica) {
        return "127.0.0." + (replica + 2);
    }

    private static void awaitCluster(List<AmbitProcess> members) {
        members.forEach(AmbitProcess::awaitReady);
        await().atMost(Rig.PATIENCE)
                .pollInterval(Duration.ofMillis(300))
                .until(() -> members.stream().allMatch(member -> metric(member, "ambit_replicas") == members.size()));
    }

    private static double metric(AmbitProcess replica, String name) {
        return replica.send("GET", "/actuator/prometheus", "")
                .body()
                .lines()
                .filter(line -> line.matches(name + "[ {].*"))
                .mapToDouble(line -> Double.parseDouble(line.substring(line.lastIndexOf(' '))))
                .findFirst()
                .orElseThrow();
    }
}
