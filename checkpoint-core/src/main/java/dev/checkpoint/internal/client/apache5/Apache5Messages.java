package dev.checkpoint.internal.client.apache5;

import dev.checkpoint.internal.client.DrainedOnClose;
import dev.checkpoint.internal.client.DrainedReplay;
import dev.checkpoint.internal.client.Wire;
import dev.checkpoint.internal.http.Head;
import dev.checkpoint.internal.http.Headers;
import dev.checkpoint.internal.http.Playback;
import dev.checkpoint.internal.http.Recording;
import dev.checkpoint.internal.http.Request;
import dev.checkpoint.internal.http.SentBody;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import org.apache.hc.client5.http.ClientProtocolException;
import org.apache.hc.core5.http.ClassicHttpRequest;
import org.apache.hc.core5.http.ClassicHttpResponse;
import org.apache.hc.core5.http.Header;
import org.apache.hc.core5.http.HttpEntity;
import org.apache.hc.core5.http.HttpException;
import org.apache.hc.core5.http.HttpHost;
import org.apache.hc.core5.http.HttpRequest;
import org.apache.hc.core5.http.HttpVersion;
import org.apache.hc.core5.http.MessageHeaders;
import org.apache.hc.core5.http.ProtocolException;
import org.apache.hc.core5.http.io.entity.AbstractHttpEntity;
import org.apache.hc.core5.http.io.entity.HttpEntityWrapper;
import org.apache.hc.core5.http.message.BasicClassicHttpResponse;
import org.apache.hc.core5.http.message.MessageSupport;
import org.apache.hc.core5.net.URIAuthority;

/** Translates between Apache's requests and responses and Checkpoint's. */
final class Apache5Messages {
    private Apache5Messages() {}

    static String url(HttpRequest request, HttpHost target) {
        String path = Wire.originForm(request.getPath());
        URIAuthority authority = request.getAuthority();
        return authority == null
                ? Wire.url(target.getSchemeName(), target.getHostName(), target.getPort(), path)
                : Wire.url(target.getSchemeName(), authority.getHostName(), authority.getPort(), path);
    }

    /** Reads the request, which uses up an entity that is not repeatable. */
    static Request read(ClassicHttpRequest request, HttpHost target) throws IOException {
        ByteArrayOutputStream body = new ByteArrayOutputStream();
        if (request.getEntity() != null) {
            request.getEntity().writeTo(body);
        }
        return request(request, target, body.toByteArray());
    }

    static Request request(HttpRequest request, HttpHost target, byte[] body) {
        return new Request(request.getMethod(), url(request, target), headers(request), body);
    }

    static HttpEntity tapped(HttpEntity entity, SentBody sent) {
        return new HttpEntityWrapper(entity) {
            @Override
            public void writeTo(OutputStream out) throws IOException {
                super.writeTo(sent.tee(out));
                sent.end();
            }
        };
    }

    static HttpEntity withContent(HttpEntity entity, byte[] content) {
        return new HttpEntityWrapper(entity) {
            @Override
            public InputStream getContent() {
                return new ByteArrayInputStream(content);
            }

            @Override
            public void writeTo(OutputStream out) throws IOException {
                out.write(content);
            }
        };
    }

    /** Gives the live response an entity that is recorded as the application reads it. */
    static void record(String method, ClassicHttpResponse live, Recording recording, BooleanSupplier cancelled)
            throws IOException {
        Head head =
                new Head(live.getCode(), Objects.requireNonNullElse(live.getReasonPhrase(), ""), false, headers(live));
        recording.head(head);
        HttpEntity entity = live.getEntity();
        if (entity == null || Wire.isBodiless(method, head)) {
            recording.end();
        } else {
            InputStream content = entity.getContent();
            InputStream recorded = new DrainedOnClose(content, recording, cancelled);
            live.setEntity(new StreamedEntity(head.headers(), WithTrailers.of(content, recorded)));
        }
    }

    static ClassicHttpResponse replayed(String method, Playback playback, BooleanSupplier cancelled)
            throws IOException, HttpException {
        Head head = awaitHead(playback, cancelled);
        ClassicHttpResponse response = new BasicClassicHttpResponse(head.status(), head.reason());
        response.setVersion(HttpVersion.HTTP_1_1);
        for (var header : head.headers().entries()) {
            response.addHeader(Wire.spell(header.getKey()), header.getValue());
        }
        if (MessageSupport.canResponseHaveBody(method, response)) {
            response.setEntity(new StreamedEntity(head.headers(), new DrainedReplay(playback, cancelled)));
        }
        return response;
    }

    /** A cassette holds only I/O errors, so a breach of the protocol is kept as what the classic client makes of it. */
    static Exception recordable(Exception error) {
        return error instanceof HttpException ? new ClientProtocolException(error.getMessage(), error) : error;
    }

    /** The reverse of {@link #recordable}. The client would retry an I/O error, which it did not do live. */
    static Head awaitHead(Playback playback, BooleanSupplier cancelled) throws IOException, HttpException {
        try {
            return Wire.awaitHead(playback, cancelled);
        } catch (ClientProtocolException e) {
            throw new ProtocolException(e.getMessage());
        }
    }

    static Headers headers(MessageHeaders message) {
        Headers.Builder headers = Headers.builder();
        for (Header header : message.getHeaders()) {
            headers.add(header.getName(), Objects.requireNonNullElse(header.getValue(), ""));
        }
        return headers.build();
    }

    private static final class StreamedEntity extends AbstractHttpEntity {
        private final InputStream content;
        private final long length;

        StreamedEntity(Headers headers, InputStream content) {
            super(
                    headers.first("content-type"),
                    headers.first("content-encoding"),
                    "chunked".equalsIgnoreCase(headers.first("transfer-encoding")));
            this.content = content;
            this.length = headers.contentLength();
        }

        @Override
        public InputStream getContent() {
            return content;
        }

        @Override
        public long getContentLength() {
            return length;
        }

        @Override
        public boolean isStreaming() {
            return length != 0;
        }

        @Override
        public void close() throws IOException {
            content.close();
        }
    }
}
