package dev.checkpoint.internal.client.webclient;

import dev.checkpoint.internal.client.Wire;
import dev.checkpoint.internal.client.Workers;
import dev.checkpoint.internal.http.Head;
import dev.checkpoint.internal.http.Headers;
import dev.checkpoint.internal.http.Playback;
import io.netty.handler.codec.http.cookie.ClientCookieDecoder;
import io.netty.handler.codec.http.cookie.DefaultCookie;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;
import org.springframework.core.io.buffer.DataBuffer;
import org.springframework.core.io.buffer.DefaultDataBufferFactory;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatusCode;
import org.springframework.http.ResponseCookie;
import org.springframework.http.client.reactive.ClientHttpResponse;
import org.springframework.util.CollectionUtils;
import org.springframework.util.LinkedMultiValueMap;
import org.springframework.util.MultiValueMap;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.core.publisher.SynchronousSink;
import reactor.core.scheduler.Scheduler;
import reactor.core.scheduler.Schedulers;

/** A recorded answer. It is read on a thread of Checkpoint's, so no event loop waits for it. */
final class ReplayedResponse implements ClientHttpResponse {
    private static final Scheduler WORKERS = Schedulers.fromExecutor(Workers.POOL);
    private static final int BUFFER_SIZE = 8192;

    private final Playback playback;
    private final int status;

    private final Headers headers;
    private final HttpHeaders springHeaders = new HttpHeaders();
    private final AtomicBoolean subscribed = new AtomicBoolean();
    private volatile boolean cancelled;
    private @Nullable InputStream body;
    private int delivered;

    private ReplayedResponse(Playback playback, Head head) {
        this.playback = playback;
        this.status = head.status();
        this.headers = head.headers();
        headers.entries().forEach(header -> springHeaders.add(Wire.spell(header.getKey()), header.getValue()));
    }

    static Mono<ClientHttpResponse> of(Playback playback) {
        return Mono.create(sink -> {
            AtomicBoolean givenUp = new AtomicBoolean();
            sink.onCancel(() -> givenUp.set(true));
            Workers.POOL.execute(() -> {
                try {
                    sink.success(new ReplayedResponse(playback, playback.head(givenUp::get)));
                } catch (IOException | RuntimeException e) {
                    if (!givenUp.get()) {
                        sink.error(NettyErrors.replayed(e));
                    }
                }
            });
        });
    }

    @Override
    public HttpStatusCode getStatusCode() {
        return HttpStatusCode.valueOf(status);
    }

    @Override
    public HttpHeaders getHeaders() {
        return HttpHeaders.readOnlyHttpHeaders(springHeaders);
    }

    @Override
    public MultiValueMap<String, ResponseCookie> getCookies() {
        MultiValueMap<String, ResponseCookie> cookies = new LinkedMultiValueMap<>();
        for (String line : headers.all("set-cookie")) {
            if (ClientCookieDecoder.STRICT.decode(line) instanceof DefaultCookie cookie) {
                cookies.add(
                        cookie.name(),
                        ResponseCookie.fromClientResponse(cookie.name(), cookie.value())
                                .path(cookie.path())
                                .domain(cookie.domain())
                                .maxAge(cookie.maxAge())
                                .httpOnly(cookie.isHttpOnly())
                                .secure(cookie.isSecure())
                                .partitioned(cookie.isPartitioned())
                                .sameSite(
                                        cookie.sameSite() == null
                                                ? null
                                                : cookie.sameSite().name())
                                .build());
            }
        }
        return CollectionUtils.unmodifiableMultiValueMap(cookies);
    }

    @Override
    public Flux<DataBuffer> getBody() {
        // As live, a body that has been consumed is empty.
        return Flux.defer(() -> subscribed.getAndSet(true) || playback.length() == 0
                ? Flux.empty()
                : Flux.generate(this::emit).subscribeOn(WORKERS).doOnCancel(() -> cancelled = true));
    }

    private void emit(SynchronousSink<DataBuffer> sink) {
        try {
            if (body == null) {
                body = playback.body(() -> cancelled);
            }
            byte[] buffer = new byte[BUFFER_SIZE];
            int count = body.read(buffer);
            if (count >= 0) {
                delivered += count;
                sink.next(DefaultDataBufferFactory.sharedInstance.wrap(Arrays.copyOf(buffer, count)));
            }
            // As live, the end needs no demand of its own.
            if (count < 0 || delivered == playback.length()) {
                sink.complete();
            }
        } catch (IOException e) {
            if (cancelled) {
                // Reactor would log an error that nobody is left to hear.
                sink.complete();
            } else {
                sink.error(NettyErrors.replayed(e));
            }
        }
    }
}
