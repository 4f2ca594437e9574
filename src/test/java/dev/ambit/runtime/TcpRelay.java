package dev.ambit.runtime;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;

/** A TCP relay on loopback that can lose traffic as a broken network does: silently, with no connection closed. */
final class TcpRelay implements AutoCloseable {
    private final ServerSocket server = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
    private final Set<Socket> sockets = ConcurrentHashMap.newKeySet();
    private final Set<Socket> damaged = ConcurrentHashMap.newKeySet();
    private final int target;
    private volatile Predicate<InetAddress> cut = source -> false;

    TcpRelay(int target) throws IOException {
        this.target = target;
        daemon(this::accept);
    }

    int port() {
        return server.getLocalPort();
    }

    /** Loses all that passes on connections from these sources. */
    void cut(Predicate<InetAddress> sources) {
        cut = sources;
    }

    /** Connections that have lost bytes cannot go on, and are closed. */
    void mend() {
        cut = source -> false;
        damaged.forEach(this::close);
    }

    private void accept() {
        while (!server.isClosed()) {
            try {
                Socket client = server.accept();
                daemon(() -> connect(client));
            } catch (IOException closed) {
                return;
            }
        }
    }

    private void connect(Socket client) {
        sockets.add(client);
        try (Socket upstream = new Socket(InetAddress.getLoopbackAddress(), target)) {
            client.setTcpNoDelay(true);
            upstream.setTcpNoDelay(true);
            daemon(() -> pump(upstream, client, client));
            pump(client, upstream, client);
        } catch (IOException refused) {
            close(client);
        }
    }

    private void pump(Socket from, Socket to, Socket client) {
        byte[] buffer = new byte[1 << 16];
        try {
            for (int count; (count = from.getInputStream().read(buffer)) >= 0; ) {
                if (cut.test(client.getInetAddress())) {
                    damaged.add(client);
                } else if (damaged.contains(client)) {
                    break;
                } else {
                    to.getOutputStream().write(buffer, 0, count);
                }
            }
        } catch (IOException ended) {
            // Either side may hang up.
        }
        close(client);
    }

    private void close(Socket socket) {
        sockets.remove(socket);
        damaged.remove(socket);
        try {
            socket.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static void daemon(Runnable task) {
        var thread = new Thread(task, "relay");
        thread.setDaemon(true);
        thread.start();
    }

    @Override
    public void close() throws IOException {
        server.close();
        sockets.forEach(this::close);
    }
}
