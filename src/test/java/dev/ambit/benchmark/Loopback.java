package dev.ambit.benchmark;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.netty.bootstrap.Bootstrap;
import io.netty.buffer.ByteBuf;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandler;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.DefaultFileRegion;
import io.netty.channel.EventLoop;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.MultiThreadIoEventLoopGroup;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.channel.nio.NioIoHandler;
import io.netty.channel.socket.nio.NioSocketChannel;
import io.netty.handler.codec.http.FullHttpResponse;
import io.netty.handler.codec.http.HttpClientCodec;
import io.netty.handler.codec.http.HttpObjectAggregator;
import io.netty.handler.codec.http.HttpResponseDecoder;
import io.netty.handler.codec.http.websocketx.TextWebSocketFrame;
import io.netty.handler.codec.http.websocketx.WebSocketClientProtocolConfig;
import io.netty.handler.codec.http.websocketx.WebSocketClientProtocolHandler;
import java.io.File;
import java.net.InetAddress;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/**
 * A lean client on one thread, since it shares the machine with the service that it measures. It talks to loopback
 * only.
 */
final class Loopback implements AutoCloseable {
    private static final int LARGEST_REPLY = 64 << 20;

    private final EventLoopGroup loop = new MultiThreadIoEventLoopGroup(1, NioIoHandler.newFactory());
    private final int port;

    Loopback(int port) {
        this.port = port;
    }

    /** The thread on which every reply and message arrives. */
    EventLoop thread() {
        return loop.next();
    }

    Connection connect() {
        var connection = new Connection();
        connection.channel = open(new HttpResponseDecoder(), new HttpObjectAggregator(LARGEST_REPLY), connection);
        return connection;
    }

    /** Calls back for each message of a tracker's stream. */
    Channel subscribe(String tracker, Runnable onMessage) {
        return subscribe(tracker, frame -> onMessage.run());
    }

    /** The frame is released after the call. */
    Channel subscribe(String tracker, Consumer<TextWebSocketFrame> onMessage) {
        var opened = new CompletableFuture<Channel>();
        var handshake = WebSocketClientProtocolConfig.newBuilder()
                .webSocketUri("ws://127.0.0.1:" + port + "/api/v1/trackers/" + tracker + "/stream")
                .generateOriginHeader(false)
                .withUTF8Validator(false)
                .maxFramePayloadLength(LARGEST_REPLY)
                .build();
        open(
                new HttpClientCodec(),
                new HttpObjectAggregator(8192),
                new WebSocketClientProtocolHandler(handshake),
                new SimpleChannelInboundHandler<TextWebSocketFrame>() {
                    @Override
                    public void userEventTriggered(ChannelHandlerContext context, Object event) {
                        if (event == WebSocketClientProtocolHandler.ClientHandshakeStateEvent.HANDSHAKE_COMPLETE) {
                            opened.complete(context.channel());
                        }
                    }

                    @Override
                    protected void channelRead0(ChannelHandlerContext context, TextWebSocketFrame frame) {
                        onMessage.accept(frame);
                    }
                });
        return opened.orTimeout(30, TimeUnit.SECONDS).join();
    }

    private Channel open(ChannelHandler... handlers) {
        return new Bootstrap()
                .group(loop)
                .channel(NioSocketChannel.class)
                .handler(new ChannelInitializer<>() {
                    @Override
                    protected void initChannel(Channel channel) {
                        channel.pipeline().addLast(handlers);
                    }
                })
                .connect(InetAddress.getLoopbackAddress(), port)
                .syncUninterruptibly()
                .channel();
    }

    @Override
    public void close() {
        loop.shutdownGracefully(0, 1, TimeUnit.SECONDS).syncUninterruptibly();
    }

    /** One request at a time. Any reply but a 2xx fails it, so that refusals are never counted as work. */
    static final class Connection extends SimpleChannelInboundHandler<FullHttpResponse> implements AutoCloseable {
        private Channel channel;
        private volatile CompletableFuture<Void> pending;

        CompletableFuture<Void> post(String path, byte[] start, byte[] rest) {
            return send(head(path, "application/json", start.length + rest.length, start.length + rest.length)
                    .writeBytes(start)
                    .writeBytes(rest));
        }

        /** Posts a file of points, which the kernel copies to the socket. */
        CompletableFuture<Void> post(String path, File points) {
            var unused = channel.write(
                    head(path, "application/vnd.ambit.points", points.length(), 0), channel.voidPromise());
            return send(new DefaultFileRegion(points, 0, points.length()));
        }

        private ByteBuf head(String path, String type, long length, int room) {
            String head = "POST " + path + " HTTP/1.1\r\nHost: localhost\r\nContent-Type: " + type
                    + "\r\nContent-Length: " + length + "\r\n\r\n";
            ByteBuf request = channel.alloc().directBuffer(head.length() + room);
            request.writeCharSequence(head, UTF_8);
            return request;
        }

        private CompletableFuture<Void> send(Object last) {
            var reply = new CompletableFuture<Void>();
            pending = reply;
            var unused = channel.writeAndFlush(last, channel.voidPromise());
            return reply;
        }

        @Override
        protected void channelRead0(ChannelHandlerContext context, FullHttpResponse reply) {
            if (reply.status().code() / 100 == 2) {
                pending.complete(null);
            } else {
                pending.completeExceptionally(
                        new IllegalStateException(reply.content().toString(UTF_8)));
            }
        }

        @Override
        public void channelInactive(ChannelHandlerContext context) {
            if (pending != null) {
                pending.completeExceptionally(new IllegalStateException("The service closed the connection"));
            }
        }

        @Override
        public void close() {
            channel.close().syncUninterruptibly();
        }
    }
}
