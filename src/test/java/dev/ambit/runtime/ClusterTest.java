package dev.ambit.runtime;

import static dev.ambit.runtime.Rig.done;
import static dev.ambit.runtime.Rig.refusal;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.ambit.model.Algorithm;
import dev.ambit.model.Batch;
import dev.ambit.model.Links;
import dev.ambit.model.Node;
import dev.ambit.model.Refusal;
import dev.ambit.model.Refusal.Reason;
import dev.ambit.model.Report;
import dev.ambit.model.Timing;
import dev.ambit.model.TrackerConfig;
import dev.ambit.runtime.cluster.ClusterMessage;
import dev.ambit.runtime.cluster.ClusterTransport;
import dev.ambit.runtime.cluster.Wire;
import dev.ambit.storage.StudyStore;
import dev.ambit.storage.codec.UpdateCodec;
import dev.ambit.testing.AmbitProcess;
import dev.ambit.testing.Convoy;
import dev.ambit.testing.Feed;
import dev.ambit.testing.TestDatabase;
import dev.ambit.tracking.Update;
import io.netty.pkitesting.CertificateBuilder;
import io.netty.pkitesting.X509Bundle;
import java.io.EOFException;
import java.io.IOException;
import java.net.InetAddress;
import java.net.SocketTimeoutException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLSocket;
import javax.net.ssl.TrustManager;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import reactor.core.publisher.Flux;

/** Two replicas in this JVM, on PostgreSQL and with mutual TLS. Each check runs from both, so from afar once. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class ClusterTest {
    private static final TrackerConfig CONFIG =
            Convoy.config(Algorithm.CM).timing(new Timing(600, 2, 3600)).build();

    private static TcpRelay toDatabase;
    private static X509Bundle intermediate;
    private static int clusterPort;
    private static List<Rig> rigs;

    @BeforeAll
    static void startBothAtOnce(@TempDir Path folder) throws Exception {
        TestDatabase database = TestDatabase.create();
        toDatabase = new TcpRelay(database.port());
        makeCertificates(folder);
        clusterPort = AmbitProcess.freePort();
        rigs = Stream.of(clusterPort, 0)
                .map(port -> CompletableFuture.supplyAsync(
                        () -> new Rig(
                                folder,
                                "database.url=" + new TestDatabase(toDatabase.port(), database.name()).url(),
                                "cluster.port=" + port,
                                "cluster.tls.certificate=" + folder.resolve("tls.crt"),
                                "cluster.tls.authority=" + folder.resolve("ca.crt"),
                                "cluster.tls.private-key=" + folder.resolve("tls.key")),
                        task -> new Thread(task).start()))
                .toList()
                .stream()
                .map(CompletableFuture::join)
                .toList();
    }

    /** As a company's authority hands them out: signed by an intermediate, whose root is one of several in a bundle. */
    private static void makeCertificates(Path folder) throws Exception {
        CertificateBuilder authorities = new CertificateBuilder().setIsCertificateAuthority(true);
        X509Bundle unrelated = authorities.subject("CN=unrelated").buildSelfSigned();
        X509Bundle root = authorities.subject("CN=root").buildSelfSigned();
        intermediate = authorities.subject("CN=intermediate").buildIssuedBy(root);
        X509Bundle own = new CertificateBuilder().rsa2048().subject("CN=ambit").buildIssuedBy(intermediate);
        Files.writeString(folder.resolve("tls.crt"), own.getCertificatePathPEM());
        Files.writeString(folder.resolve("tls.key"), own.getPrivateKeyPEM());
        Files.writeString(folder.resolve("ca.crt"), unrelated.getRootCertificatePEM() + root.getRootCertificatePEM());
    }

    @BeforeEach
    void awaitOneCluster() {
        await().atMost(Rig.PATIENCE)
                .until(() -> rigs.stream()
                        .allMatch(rig -> rig.trackers.clusterSize() == 2
                                && rig.store.fault().isEmpty()));
    }

    @AfterAll
    static void stop() throws IOException {
        rigs.forEach(Rig::close);
        toDatabase.close();
    }

    @Test
    void everyRequestAndRefusalIsTheSameFromEitherReplica() {
        var feed = new Feed(CONFIG);
        rigs.get(0).create("shared", CONFIG);
        for (int scan = 0; scan < 400; scan += 2) {
            Trackers trackers = rigs.get(scan / 2 % 2).trackers;
            done(trackers.checkScans("shared", Convoy.scans(scan, scan + 1)));
            assertThat(done(trackers.postScans("shared", Convoy.scans(scan, scan + 1))))
                    .containsExactly(feed.scan(Convoy.scan(scan)));
            for (Batch batch : Convoy.scan(scan + 1).batches()) {
                done(trackers.postBatch("shared", Convoy.time(scan + 1), batch));
            }
            feed.scan(Convoy.scan(scan + 1));
        }
        List<Refusal> refusals = rigs.stream()
                .map(rig -> refusal(rig.trackers.postBatch("shared", 0, Convoy.batch(1, "a", 8))))
                .toList();
        assertThat(refusals.get(0).violations())
                .isNotEmpty()
                .isEqualTo(refusals.get(1).violations());
        assertThat(done(rigs.get(0).trackers.get("shared")))
                .isEqualTo(rigs.get(1).create("shared", CONFIG));
        for (Rig rig : rigs) {
            assertThat(done(rig.trackers.latest("shared")))
                    .isEqualTo(feed.state().latest());
            assertThat(rig.scan("shared", Convoy.scan(3)))
                    .isEqualTo(UpdateCodec.abridged(feed.updates().get(3)));
            assertThat(rig.history("shared"))
                    .isEqualTo(
                            feed.updates().stream().map(UpdateCodec::abridged).toList());
            assertThat(done(rig.trackers.ids("share", 1))).containsExactly("shared");
        }
    }

    @Test
    void aScanOfAMillionDetectionsCrossesOver() {
        rigs.get(0).create("dense", Convoy.config(Algorithm.CEOT).build());
        for (int i = 0; i < rigs.size(); i++) {
            var report = new Report(i * 10, List.of(Convoy.batch(0, "a", 1_000_000)));
            assertThat(rigs.get(i).scan("dense", report).tracks().get(0).points())
                    .isEqualTo(1_000_000);
        }
    }

    @Test
    void anUpdateOfManyFramesReachesSubscribersOnBothReplicasUntilTheTrackerIsDeleted() {
        List<Node> nodes = IntStream.range(0, 2000)
                .mapToObj(i -> Node.sensor("n" + i, Node.DEFAULT_NOISE))
                .toList();
        List<Links.Pair> chain = IntStream.range(1, 2000)
                .mapToObj(i -> new Links.Pair("n" + (i - 1), "n" + i))
                .toList();
        TrackerConfig config =
                CONFIG.toBuilder().nodes(nodes).links(new Links.Listed(chain)).build();
        rigs.forEach(rig -> assertThat(rig.create("wide", config).config()).isEqualTo(config));
        IntFunction<Update> post = i -> rigs.get(i % 2).scan("wide", new Report(i, List.of(Convoy.batch(i, "n0", 5))));
        List<Update> posted = new ArrayList<>(List.of(post.apply(0)));
        assertThat(Wire.toBytes(new ClusterMessage.Published("wide", 1, 1, posted.get(0))).length)
                .isGreaterThan(2 * ClusterTransport.PART_BYTES);

        List<List<Update>> seen = List.of(new CopyOnWriteArrayList<>(), new CopyOnWriteArrayList<>());
        CompletableFuture<Void> ended = Flux.range(0, 2)
                .flatMap(i -> rigs.get(i).trackers.stream("wide", null).doOnNext(seen.get(i)::add))
                .then()
                .toFuture();
        await().atMost(Rig.PATIENCE).until(() -> seen.stream().noneMatch(List::isEmpty));
        IntStream.range(1, 5).mapToObj(post).forEach(posted::add);
        done(rigs.get(1).trackers.delete("wide"));
        assertThat(ended).succeedsWithin(Rig.PATIENCE);
        assertThat(seen).containsOnly(posted);
    }

    @Test
    @Order(Integer.MAX_VALUE) // Its broken connections could disturb a test that followed.
    void aLostDatabaseGivesRefusalsAndAFaultThatHealsWithNothingLost() {
        var feed = new Feed(CONFIG);
        Rig rig = rigs.get(0);
        rig.create("outage", CONFIG);
        assertThat(rig.scan("outage", Convoy.scan(0))).isEqualTo(feed.scan(Convoy.scan(0)));

        toDatabase.cut(source -> true);
        await().atMost(Rig.PATIENCE)
                .until(() -> rigs.stream().allMatch(each -> each.store.fault().isPresent()));
        assertThat(refusal(rig.trackers.postScans("outage", Convoy.scans(1, 2))).reason())
                .isEqualTo(Reason.UNAVAILABLE);
        assertThat(refusal(rig.trackers.history("outage", null, 1)).reason()).isEqualTo(Reason.UNAVAILABLE);

        toDatabase.mend();
        await().atMost(Rig.PATIENCE)
                .ignoreException(Refusal.class)
                .until(() -> rig.scan("outage", Convoy.scan(1)) != null);
        assertThat(done(rig.trackers.latest("outage"))).isEqualTo(feed.scan(Convoy.scan(1)));
    }

    @Test
    void aStudyIsSeenAndCancelledFromAnotherReplica() {
        StudyStore.Run run = rigs.get(0).store.studies().start("shared");
        StudyStore elsewhere = rigs.get(1).store.studies();
        run.progress(0.5);
        await().atMost(Rig.PATIENCE)
                .until(() -> elsewhere.find("shared").orElseThrow().progress() == 0.5);
        assertThat(elsewhere.delete("shared")).isTrue();
        await().atMost(Rig.PATIENCE).until(run::isCancelled);
    }

    @ParameterizedTest
    @ValueSource(strings = {"none", "self-signed", "of another service"})
    void theClusterPortTurnsAwayAClientWhoseCertificateIs(String kind) throws Exception {
        X509Bundle own = kind.equals("self-signed")
                ? new CertificateBuilder()
                        .subject("CN=ambit")
                        .setIsCertificateAuthority(true)
                        .buildSelfSigned()
                : new CertificateBuilder().subject("CN=billing").buildIssuedBy(intermediate);
        var context = SSLContext.getInstance("TLS");
        context.init(
                kind.equals("none") ? null : own.toKeyManagerFactory().getKeyManagers(),
                new TrustManager[] {intermediate.toTrustManager()},
                null);

        try (var socket =
                (SSLSocket) context.getSocketFactory().createSocket(InetAddress.getLoopbackAddress(), clusterPort)) {
            socket.setSoTimeout((int) Rig.PATIENCE.toMillis());
            assertThatThrownBy(() -> {
                        socket.startHandshake();
                        // Under TLS 1.3 the client hears the verdict only on its first read.
                        if (socket.getInputStream().read() < 0) {
                            throw new EOFException();
                        }
                    })
                    .isInstanceOf(IOException.class)
                    .isNotInstanceOf(SocketTimeoutException.class);
        }
    }
}
