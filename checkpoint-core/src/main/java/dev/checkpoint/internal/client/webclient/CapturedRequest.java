package dev.checkpoint.internal.client.webclient;

import dev.checkpoint.CheckpointException;
import dev.checkpoint.internal.client.Wire;
import dev.checkpoint.internal.http.Gateway;
import dev.checkpoint.internal.http.Headers;
import dev.checkpoint.internal.http.Request;
import dev.checkpoint.internal.http.Step;
import java.io.ByteArrayOutputStream;
import java.lang.reflect.Proxy;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.reactivestreams.Publisher;
import org.springframework.core.io.buffer.DataBuffer;
import org.springframework.core.io.buffer.DataBufferFactory;
import org.springframework.core.io.buffer.DataBufferUtils;
import org.springframework.core.io.buffer.DefaultDataBufferFactory;
import org.springframework.http.HttpMethod;
import org.springframework.http.client.reactive.AbstractClientHttpRequest;
import org.springframework.http.client.reactive.ClientHttpRequest;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.netty.http.client.HttpClientRequest;
import reactor.util.context.Context;

/**
 * Takes in a whole request, and can write it again to a real one with the same framing. Under capture, a body that may
 * be large is handed on unread.
 */
final class CapturedRequest extends AbstractClientHttpRequest {
    private final Gateway gateway;
    private final HttpMethod method;
    private final URI uri;
    private final ByteArrayOutputStream body = new ByteArrayOutputStream();
    private final List<Consumer<Object>> nativeSettings = new ArrayList<>();
    private volatile boolean written;
    private volatile boolean single;
    private volatile @Nullable StreamedBody streamed;
    private volatile Runnable onReady = () -> {};

    CapturedRequest(Gateway gateway, HttpMethod method, URI uri) {
        this.gateway = gateway;
        this.method = method;
        this.uri = uri;
    }

    /** Runs the application's writer, and completes once the request can be sent. */
    Mono<Void> fill(Function<? super ClientHttpRequest, Mono<Void>> writer) {
        return Mono.create(ready -> {
            onReady = ready::success;
            ready.onCancel(Mono.defer(() -> writer.apply(this))
                    .subscribe(
                            null,
                            error -> {
                                // An error of a streamed body reaches the application through the real call.
                                if (streamed == null) {
                                    ready.error(error);
                                }
                            },
                            ready::success,
                            Context.of(ready.contextView())));
        });
    }

    /** The call has failed or was cancelled. */
    void abandon() {
        StreamedBody unread = streamed;
        if (unread != null) {
            unread.release();
        }
    }

    Request read(String url) {
        Headers.Builder headers = Headers.builder();
        getHeaders()
                .forEach((name, values) ->
                        values.forEach(value -> headers.add(name, Objects.requireNonNullElse(value, ""))));
        getCookies()
                .values()
                .forEach(all ->
                        all.forEach(cookie -> headers.add("cookie", cookie.getName() + "=" + cookie.getValue())));
        return new Request(method.name(), url, headers.build(), body.toByteArray());
    }

    Mono<Void> sendAs(ClientHttpRequest real, Step step) {
        getHeaders()
                .forEach((name, values) ->
                        values.forEach(value -> real.getHeaders().add(name, value)));
        Wire.setAddedHeaders(step, real.getHeaders()::set);
        real.getCookies().addAll(getCookies());
        real.getAttributes().putAll(getAttributes());
        nativeSettings.forEach(setting -> setting.accept(real.getNativeRequest()));
        if (!written) {
            return real.setComplete();
        }
        StreamedBody unread = streamed;
        if (unread != null) {
            return unread.writeTo(real, Wire.sentBody(step));
        }
        // Reactor Netty gives a Mono a length, and sends anything else in chunks.
        Mono<DataBuffer> content = Mono.fromSupplier(
                () -> body.size() == 0 ? null : real.bufferFactory().wrap(body.toByteArray()));
        return real.writeWith(single ? content : content.flux().hide());
    }

    @Override
    public HttpMethod getMethod() {
        return method;
    }

    @Override
    public URI getURI() {
        return uri;
    }

    @Override
    public DataBufferFactory bufferFactory() {
        return DefaultDataBufferFactory.sharedInstance;
    }

    /** There is no connection yet, so settings such as a response timeout are kept for the real request. */
    @Override
    @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"}) // Spring's signature.
    public <T> T getNativeRequest() {
        return (T) Proxy.newProxyInstance(
                HttpClientRequest.class.getClassLoader(),
                new Class<?>[] {HttpClientRequest.class},
                (self, called, arguments) -> {
                    if (called.getDeclaringClass() == Object.class) {
                        return called.invoke(this, arguments);
                    }
                    if (called.getReturnType() != HttpClientRequest.class) {
                        if (gateway.isCapturing()) {
                            throw new NeedsConnection();
                        }
                        throw gateway.report(new CheckpointException("HttpClientRequest." + called.getName()
                                + " is not supported on a WebClient's native request, so the call was not sent."));
                    }
                    nativeSettings.add(real -> {
                        try {
                            called.invoke(real, arguments);
                        } catch (ReflectiveOperationException e) {
                            throw new IllegalStateException("Reactor Netty refused " + called.getName(), e);
                        }
                    });
                    return self;
                });
    }

    @Override
    public Mono<Void> writeWith(Publisher<? extends DataBuffer> content) {
        single = content instanceof Mono;
        return write(Flux.just(Flux.<DataBuffer>from(content)), false);
    }

    @Override
    public Mono<Void> writeAndFlushWith(Publisher<? extends Publisher<? extends DataBuffer>> content) {
        return write(Flux.from(content).map(Flux::<DataBuffer>from), true);
    }

    private Mono<Void> write(Flux<Flux<DataBuffer>> groups, boolean flushesEach) {
        written = true;
        return doCommit(() -> Mono.defer(() -> {
            if (single || !gateway.streams(getHeaders().getContentLength())) {
                return groups.concatMap(group -> group).doOnNext(this::take).then();
            }
            StreamedBody unread = new StreamedBody(groups, flushesEach);
            streamed = unread;
            onReady.run();
            return unread.written();
        }));
    }

    @Override
    public Mono<Void> setComplete() {
        return doCommit();
    }

    @Override
    protected void applyHeaders() {}

    @Override
    protected void applyCookies() {}

    /** The application asks what only a real request knows, so the call is to start over, uncaptured. */
    static final class NeedsConnection extends RuntimeException {
        private static final long serialVersionUID = 1L;
    }

    private void take(DataBuffer buffer) {
        byte[] bytes = new byte[buffer.readableByteCount()];
        buffer.read(bytes);
        DataBufferUtils.release(buffer);
        body.writeBytes(bytes);
    }
}
