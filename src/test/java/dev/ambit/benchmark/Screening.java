package dev.ambit.benchmark;

import dev.ambit.testing.AmbitProcess;
import io.netty.channel.Channel;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.stat.descriptive.DescriptiveStatistics;

/**
 * Plays footage to a new tracker, each sensor over its own connection, and times each scan from when it was due until
 * its update has come over the stream. Footage that runs out starts again, while the times go on.
 */
final class Screening implements AutoCloseable {
    private static final String TRACKER = "lidars";
    private static final String PATH = "/api/v1/trackers/" + TRACKER;
    private static final Pattern TIME = Pattern.compile("\"time\":([-+.\\dEe]+)");
    private static final int HEAD_BYTES = 200;
    private static final long PATIENCE_SECONDS = 120;

    private final AmbitProcess service;
    private final Footage footage;
    private final List<Loopback.Connection> sensors;
    private final Channel stream;

    /** By scan, when its first update came. */
    private final Map<Integer, CompletableFuture<Long>> arrivals = new ConcurrentHashMap<>();

    private int played;

    Screening(AmbitProcess service, Loopback client, Footage footage) {
        this.service = service;
        this.footage = footage;
        Fleet.create(service, TRACKER, footage.config());
        sensors = Stream.generate(client::connect)
                .limit(footage.config().nodes().size())
                .toList();
        stream = client.subscribe(TRACKER, frame -> {
            int length = Math.min(HEAD_BYTES, frame.content().readableBytes());
            Matcher time = TIME.matcher(
                    frame.content().toString(frame.content().readerIndex(), length, StandardCharsets.UTF_8));
            if (time.find()) {
                arrival((int) Math.round(Double.parseDouble(time.group(1)) / footage.period()))
                        .complete(System.nanoTime());
            }
        });
    }

    /** Each scan is due once the one before is done, so none overlap. Gives their milliseconds. */
    DescriptiveStatistics oneByOne(int scans) {
        var times = new DescriptiveStatistics();
        for (int end = played + scans; played < end; played++) {
            long start = System.nanoTime();
            IntStream.range(0, sensors.size())
                    .mapToObj(sensor -> post(sensor, played))
                    .toList()
                    .forEach(Screening::outcome);
            times.addValue((double) (outcome(arrival(played)) - start) / 1e6);
        }
        return times;
    }

    /** Scans are due at the footage's rate, whether or not the service keeps up. Gives their milliseconds. */
    DescriptiveStatistics inRealTime(int scans) {
        int first = played;
        long start = System.nanoTime();
        long period = Math.round(footage.period() * 1e9);
        List<CompletableFuture<Void>> senders = IntStream.range(0, sensors.size())
                .mapToObj(sensor -> CompletableFuture.runAsync(
                        () -> {
                            for (int i = 0; i < scans; i++) {
                                waitUntil(start + i * period);
                                outcome(post(sensor, first + i));
                            }
                        },
                        work -> new Thread(work).start()))
                .toList();
        senders.forEach(CompletableFuture::join);
        played += scans;
        var times = new DescriptiveStatistics();
        for (int i = 0; i < scans; i++) {
            times.addValue((double) (outcome(arrival(first + i)) - start - i * period) / 1e6);
        }
        return times;
    }

    /** How many there are now. */
    int tracks() {
        return new Gauges(service).tracks(PATH);
    }

    @Override
    public void close() {
        stream.close().syncUninterruptibly();
        sensors.forEach(Loopback.Connection::close);
        service.send("DELETE", PATH, "");
    }

    private CompletableFuture<Void> post(int sensor, int scan) {
        Footage.Shot shot = footage.scans().get(scan % footage.scans().size()).get(sensor);
        String path = PATH + "/batches?" + shot.query() + "&time=" + scan * footage.period();
        return sensors.get(sensor).post(path, shot.file().toFile());
    }

    private CompletableFuture<Long> arrival(int scan) {
        return arrivals.computeIfAbsent(scan, key -> new CompletableFuture<>());
    }

    private static void waitUntil(long nanoTime) {
        for (long left = nanoTime - System.nanoTime(); left > 0; left = nanoTime - System.nanoTime()) {
            LockSupport.parkNanos(left);
        }
    }

    private static <T> T outcome(CompletableFuture<T> future) {
        return future.orTimeout(PATIENCE_SECONDS, TimeUnit.SECONDS).join();
    }
}
