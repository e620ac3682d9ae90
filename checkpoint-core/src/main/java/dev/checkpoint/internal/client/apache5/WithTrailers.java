package dev.checkpoint.internal.client.apache5;

import java.io.IOException;
import java.io.InputStream;
import org.apache.hc.core5.http.Header;
import org.apache.hc.core5.http.impl.io.ChunkedInputStream;
import org.apache.hc.core5.http.impl.io.SessionInputBufferImpl;

/** A recorded body that still gives the live one's trailers, which the client takes only from a stream of this type. */
final class WithTrailers extends ChunkedInputStream {
    private final InputStream recorded;
    private final ChunkedInputStream live;

    private WithTrailers(InputStream recorded, ChunkedInputStream live) {
        super(new SessionInputBufferImpl(1), nullInputStream());
        this.recorded = recorded;
        this.live = live;
    }

    static InputStream of(InputStream live, InputStream recorded) {
        return live instanceof ChunkedInputStream chunked ? new WithTrailers(recorded, chunked) : recorded;
    }

    @Override
    public Header[] getFooters() {
        return live.getFooters();
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
        return recorded.read(into, offset, length);
    }

    @Override
    public int read() throws IOException {
        return recorded.read();
    }

    @Override
    public int available() throws IOException {
        return recorded.available();
    }

    @Override
    public void close() throws IOException {
        recorded.close();
    }
}
