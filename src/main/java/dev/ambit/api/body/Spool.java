package dev.ambit.api.body;

import dev.ambit.api.Offloading;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.springframework.core.io.buffer.DataBuffer;
import org.springframework.core.io.buffer.DataBufferUtils;
import org.springframework.util.FileSystemUtils;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Schedulers;

/** One body in a temporary folder of its own. */
final class Spool {
    private static final int BUFFER = 1 << 16;

    private final Path folder;
    private final ByteBudget.Claim disk;
    private final SizeLimit limit;

    Spool(ByteBudget.Claim disk, SizeLimit limit) throws IOException {
        this.folder = Files.createTempDirectory("ambit-upload-");
        this.disk = disk;
        this.limit = limit;
    }

    void claim(long bytes) {
        disk.take(bytes);
    }

    /** The file that holds the body, unpacked if it was gzip. */
    Mono<Path> fill(Flux<DataBuffer> body) {
        Path sent = folder.resolve("sent");
        return DataBufferUtils.write(body, sent, StandardOpenOption.CREATE_NEW)
                .then(Offloading.aside(() -> unpacked(sent)));
    }

    private Path unpacked(Path sent) throws IOException {
        try (InputStream in = Files.newInputStream(sent)) {
            if (!Gunzip.isGzip(in.readNBytes(2))) {
                return sent;
            }
        }
        Path unpacked = folder.resolve("unpacked");
        try (InputStream packed = Files.newInputStream(sent);
                InputStream in = new Gunzip(packed, limit);
                OutputStream out = Files.newOutputStream(unpacked)) {
            byte[] buffer = new byte[BUFFER];
            for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
                claim(count);
                out.write(buffer, 0, count);
            }
        }
        return unpacked;
    }

    Mono<Void> delete() {
        return Mono.<Void>fromRunnable(() -> {
                    FileSystemUtils.deleteRecursively(folder.toFile());
                    disk.release();
                })
                .subscribeOn(Schedulers.boundedElastic());
    }
}
