package dev.ambit.formats.io;

import java.io.Closeable;
import java.io.DataInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;

/**
 * An external merge sort of records by time, in bounded memory. Records of one time keep the order in which they were
 * added. Input that is in order makes a single run, so it is written once and never merged.
 */
public final class TimeSort implements Closeable {
    private static final int BUFFER_BYTES = 8 << 20;
    private static final int MOST_MERGED = 64;
    private static final int BYTES_PER_ENTRY = 48;

    private final int bufferBytes;
    private final List<Entry> buffer = new ArrayList<>();
    private ScratchFile file = new ScratchFile();
    private List<Run> runs = new ArrayList<>();
    private long buffered;
    private double lastWritten = Double.POSITIVE_INFINITY;

    /** A record. Its content is the caller's. */
    public static final class Entry {
        public final double time;
        public final byte[] content;

        public Entry(double time, byte[] content) {
            this.time = time;
            this.content = content;
        }
    }

    /** A stretch of the file that is in order. */
    private record Run(long start, long count) {}

    public TimeSort() throws IOException {
        this(BUFFER_BYTES);
    }

    TimeSort(int bufferBytes) throws IOException {
        this.bufferBytes = bufferBytes;
    }

    public void add(Entry entry) throws IOException {
        buffer.add(entry);
        buffered += BYTES_PER_ENTRY + entry.content.length;
        if (buffered >= bufferBytes) {
            spill();
        }
    }

    /** All that was added, in order. It may be asked for again. */
    public Merge sorted() throws IOException {
        spill();
        while (runs.size() > MOST_MERGED) {
            mergeNeighbours();
        }
        return new Merge(file, runs);
    }

    @Override
    public void close() throws IOException {
        file.close();
    }

    private void spill() throws IOException {
        buffer.sort(Comparator.comparingDouble(entry -> entry.time));
        if (!buffer.isEmpty()) {
            Run run = buffer.get(0).time >= lastWritten ? runs.remove(runs.size() - 1) : new Run(file.size(), 0);
            for (Entry entry : buffer) {
                write(entry);
            }
            runs.add(new Run(run.start(), run.count() + buffer.size()));
        }
        buffer.clear();
        buffered = 0;
    }

    private void mergeNeighbours() throws IOException {
        List<Run> shorter = runs;
        try (ScratchFile source = file) {
            file = new ScratchFile();
            runs = new ArrayList<>();
            for (int first = 0; first < shorter.size(); first += MOST_MERGED) {
                List<Run> group = shorter.subList(first, Math.min(first + MOST_MERGED, shorter.size()));
                runs.add(new Run(
                        file.size(), group.stream().mapToLong(Run::count).sum()));
                var merge = new Merge(source, group);
                for (Entry entry = merge.next(); entry != null; entry = merge.next()) {
                    write(entry);
                }
            }
        }
    }

    private void write(Entry entry) throws IOException {
        file.out().writeDouble(entry.time);
        file.out().writeInt(entry.content.length);
        file.out().write(entry.content);
        lastWritten = entry.time;
    }

    /** Runs read side by side. Only the times at their heads are held, since a record may be a whole scan. */
    public static final class Merge {
        private final PriorityQueue<Head> heads = new PriorityQueue<>(
                Comparator.<Head>comparingDouble(head -> head.time).thenComparingLong(head -> head.start));

        private Merge(ScratchFile file, List<Run> runs) throws IOException {
            for (Run run : runs) {
                advance(new Head(file, run));
            }
        }

        /** Whether the next record has this time. */
        public boolean isAt(double time) {
            return !heads.isEmpty() && heads.element().time == time;
        }

        @Nullable
        public Entry next() throws IOException {
            Head head = heads.poll();
            if (head == null) {
                return null;
            }
            var entry = new Entry(head.time, new byte[head.in.readInt()]);
            head.in.readFully(entry.content);
            advance(head);
            return entry;
        }

        private void advance(Head head) throws IOException {
            if (head.left-- > 0) {
                head.time = head.in.readDouble();
                heads.add(head);
            }
        }
    }

    private static final class Head {
        final DataInputStream in;
        final long start;
        long left;
        double time;

        Head(ScratchFile file, Run run) throws IOException {
            in = file.from(run.start());
            start = run.start();
            left = run.count();
        }
    }
}
