package dev.ambit.api.stream;

import io.netty.buffer.Unpooled;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelOutboundHandlerAdapter;
import io.netty.channel.ChannelPromise;
import io.netty.handler.codec.http.websocketx.CloseWebSocketFrame;
import io.netty.handler.codec.http.websocketx.WebSocketFrame;

/** Lets no frame follow a close frame. Reactor Netty would echo the client's answer to ours, which browsers report. */
final class SilenceAfterClose extends ChannelOutboundHandlerAdapter {
    private boolean closed;

    @Override
    public void write(ChannelHandlerContext context, Object message, ChannelPromise promise) throws Exception {
        if (closed && message instanceof WebSocketFrame frame) {
            frame.release();
            // Still a write, so that what waits on it does not overtake the close frame.
            super.write(context, Unpooled.EMPTY_BUFFER, promise);
        } else {
            closed |= message instanceof CloseWebSocketFrame;
            super.write(context, message, promise);
        }
    }
}
