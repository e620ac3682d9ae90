package dev.checkpoint.internal.client.webclient;

import dev.checkpoint.internal.client.Wire;
import dev.checkpoint.internal.http.Head;
import dev.checkpoint.internal.http.Headers;
import dev.checkpoint.internal.http.Recording;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import org.reactivestreams.Subscription;
import org.springframework.core.io.buffer.DataBuffer;
import org.springframework.core.io.buffer.DataBufferUtils;
import org.springframework.http.HttpStatus;
import org.springframework.http.client.reactive.ClientHttpResponse;
import org.springframework.http.client.reactive.ClientHttpResponseDecorator;
import reactor.core.publisher.BaseSubscriber;
import reactor.core.publisher.Flux;
import reactor.core.publisher.FluxSink;
import reactor.core.publisher.Mono;

/** A live response whose body is taken down as it passes to the application. */
final class RecordedResponse extends ClientHttpResponseDecorator {
    private final Recording recording;
    private final AtomicBoolean subscribed = new AtomicBoolean();

    private RecordedResponse(ClientHttpResponse live, Recording recording) {
        super(live);
        this.recording = recording;
    }

    static Mono<ClientHttpResponse> of(String method, Mono<ClientHttpResponse> live, Recording recording) {
        return live.doOnError(error -> recording.fail(NettyErrors.recordable(error)))
                .map(response -> {
                    // Netty lists all values of a field under each spelling of its name.
                    Map<String, List<String>> headers = new LinkedHashMap<>();
                    response.getHeaders()
                            .forEach((name, values) -> headers.putIfAbsent(name.toLowerCase(Locale.ROOT), values));
                    int status = response.getStatusCode().value();
                    // Spring does not pass the reason phrase on.
                    HttpStatus known = HttpStatus.resolve(status);
                    Head head =
                            new Head(status, known == null ? "" : known.getReasonPhrase(), false, Headers.of(headers));
                    recording.head(head);
                    if (Wire.isBodiless(method, head)) {
                        recording.end();
                    }
                    return new RecordedResponse(response, recording);
                });
    }

    @Override
    public Flux<DataBuffer> getBody() {
        // WebClient subscribes once more to release a body, which says nothing about the answer.
        return Flux.defer(() -> subscribed.getAndSet(true)
                ? super.getBody()
                : Flux.<DataBuffer>create(sink -> {
                            Relay relay = new Relay(sink);
                            sink.onCancel(() -> recording.closeEarly(relay::requestUnbounded, relay::cancel));
                            super.getBody().subscribe(relay);
                        })
                        .doOnDiscard(DataBuffer.class, DataBufferUtils::release));
    }

    /** Passes demand on as it is, but a cancellation only once a small rest of the body has been taken down. */
    private final class Relay extends BaseSubscriber<DataBuffer> {
        private final FluxSink<DataBuffer> sink;

        Relay(FluxSink<DataBuffer> sink) {
            this.sink = sink;
        }

        @Override
        protected void hookOnSubscribe(Subscription subscription) {
            // This runs on the event loop, by when the application may have cancelled.
            if (sink.isCancelled()) {
                requestUnbounded();
            }
            sink.onRequest(this::request);
        }

        @Override
        protected void hookOnNext(DataBuffer buffer) {
            try (DataBuffer.ByteBufferIterator parts = buffer.readableByteBuffers()) {
                parts.forEachRemaining(recording::bytes);
            }
            if (sink.isCancelled()) {
                DataBufferUtils.release(buffer);
            } else {
                sink.next(buffer);
            }
        }

        @Override
        protected void hookOnComplete() {
            recording.end();
            sink.complete();
        }

        @Override
        protected void hookOnError(Throwable error) {
            // Netty reports a malformed body with unchecked errors, and the body must break in replay too.
            Throwable recordable = NettyErrors.recordable(error);
            recording.fail(recordable instanceof IOException ? recordable : new IOException(error.toString()));
            if (!sink.isCancelled()) {
                sink.error(error);
            }
        }
    }
}
