package dev.ambit.page;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.ArrayList;
import java.util.List;

/** Carries TCP connections to a port on loopback, until it is cut. */
final class Cable implements AutoCloseable {
    private final ServerSocket entrance = new ServerSocket(0, 0, InetAddress.getLoopbackAddress());
    private final List<Socket> sockets = new ArrayList<>();
    private final int target;
    private boolean whole = true;

    Cable(int target) throws IOException {
        this.target = target;
        inBackground(() -> {
            while (!entrance.isClosed()) {
                carry(entrance.accept());
            }
        });
    }

    int port() {
        return entrance.getLocalPort();
    }

    synchronized void cut() throws IOException {
        whole = false;
        for (Socket socket : sockets) {
            socket.close();
        }
        sockets.clear();
    }

    synchronized void mend() {
        whole = true;
    }

    @Override
    public void close() throws IOException {
        entrance.close();
        cut();
    }

    private synchronized void carry(Socket client) throws IOException {
        if (!whole) {
            client.close();
            return;
        }
        var server = new Socket(InetAddress.getLoopbackAddress(), target);
        sockets.addAll(List.of(client, server));
        inBackground(() -> copy(client, server));
        inBackground(() -> copy(server, client));
    }

    private static void copy(Socket from, Socket to) throws IOException {
        try (to) {
            from.getInputStream().transferTo(to.getOutputStream());
        }
    }

    private interface Transfer {
        void run() throws IOException;
    }

    private static void inBackground(Transfer transfer) {
        var thread = new Thread(() -> {
            try {
                transfer.run();
            } catch (IOException closed) {
                // This is how every transfer ends.
            }
        });
        thread.setDaemon(true);
        thread.start();
    }
}
