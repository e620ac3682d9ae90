package dev.checkpoint.internal.client.webclient;

import dev.checkpoint.CheckpointException;
import dev.checkpoint.internal.client.Wire;
import dev.checkpoint.internal.http.Gateway;
import dev.checkpoint.internal.http.Playback;
import dev.checkpoint.internal.http.Recording;
import dev.checkpoint.internal.http.Step;
import java.lang.reflect.Field;
import java.net.URI;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpMethod;
import org.springframework.http.client.reactive.ClientHttpRequest;
import org.springframework.http.client.reactive.ClientHttpResponse;
import org.springframework.http.client.reactive.ReactorClientHttpConnector;
import reactor.core.publisher.Mono;
import reactor.netty.http.client.HttpClient;

/** Takes the place of the Reactor Netty connector, below all of a WebClient's filters and codecs. */
public final class WebClientAdapter {
    /** Marks a call that this adapter makes itself. */
    private record Live(Function<? super ClientHttpRequest, Mono<Void>> writer)
            implements Function<ClientHttpRequest, Mono<Void>> {
        @Override
        public Mono<Void> apply(ClientHttpRequest request) {
            return writer.apply(request);
        }
    }

    private WebClientAdapter() {}

    /** Runs in place of {@code connect}. Returns null if that should run instead. */
    public static @Nullable Object connect(
            ReactorClientHttpConnector connector, HttpMethod method, URI uri, Object callback) {
        if (callback instanceof Live) {
            return null;
        }
        @SuppressWarnings("unchecked") // The hooked method declares this type.
        var writer = (Function<? super ClientHttpRequest, Mono<Void>>) callback;
        return Mono.deferContextual(context -> {
            String url = url(connector, uri);
            Gateway gateway = Subscribers.owner(context, method.name(), url);
            if (gateway == null || gateway.ignores(url)) {
                return connector.connect(method, uri, new Live(writer));
            }
            CapturedRequest request = new CapturedRequest(gateway, method, uri);
            return request.fill(writer)
                    .then(Mono.defer(() -> exchange(connector, gateway, request, url)))
                    .doOnError(error -> request.abandon())
                    .doOnCancel(request::abandon)
                    .onErrorResume(CapturedRequest.NeedsConnection.class, unused -> {
                        gateway.missed(url);
                        return connector.connect(method, uri, new Live(writer));
                    });
        });
    }

    private static Mono<ClientHttpResponse> exchange(
            ReactorClientHttpConnector connector, Gateway gateway, CapturedRequest request, String url) {
        Step step = Wire.begin(gateway, request.read(url));
        if (step instanceof Playback playback) {
            HttpClient client = client(connector);
            // Reactor Netty inflates below the connector, so a compressed entry was recorded through another client.
            boolean inflates = client == null || client.configuration().isAcceptGzip();
            return ReplayedResponse.of(inflates ? playback.inflated() : playback);
        }
        Mono<ClientHttpResponse> live =
                connector.connect(request.getMethod(), request.getURI(), new Live(real -> request.sendAs(real, step)));
        return step instanceof Recording recording
                ? RecordedResponse.of(request.getMethod().name(), live, recording)
                : live;
    }

    private static String url(ReactorClientHttpConnector connector, URI uri) {
        URI whole = uri;
        if (!uri.isAbsolute()) {
            // Reactor Netty completes it from its own settings.
            HttpClient client = client(connector);
            whole = URI.create(client == null ? "http://localhost" + uri : complete(client, uri.toString()));
        }
        String authority = Objects.requireNonNullElse(whole.getRawAuthority(), "localhost");
        String query = whole.getRawQuery() == null ? "" : "?" + whole.getRawQuery();
        // URI finds no host in a name with an underscore.
        String host = whole.getHost() != null ? whole.getHost() : authority.replaceAll("^.*@|:\\d*$", "");
        int port = whole.getHost() == null && authority.matches(".*:\\d{1,5}")
                ? Integer.parseInt(authority.substring(authority.lastIndexOf(':') + 1))
                : whole.getPort();
        return Wire.url(whole.getScheme(), host, port, Objects.requireNonNullElse(whole.getRawPath(), "") + query);
    }

    private static String complete(HttpClient client, String relative) {
        var settings = client.configuration();
        String scheme = settings.isSecure() ? "https" : "http";
        String base = settings.baseUrl();
        if (!relative.startsWith("/")) {
            return scheme + "://" + relative;
        } else if (base != null) {
            return (base.contains("://") ? "" : scheme + "://") + base.replaceFirst("/$", "") + relative;
        }
        return settings.remoteAddress().get() instanceof java.net.InetSocketAddress address
                ? Wire.url(scheme, address.getHostString(), address.getPort(), relative)
                : scheme + "://localhost" + relative;
    }

    /** Null until a connector with managed resources has been started. */
    private static @Nullable HttpClient client(ReactorClientHttpConnector connector) {
        try {
            Field field = ReactorClientHttpConnector.class.getDeclaredField("httpClient");
            field.setAccessible(true);
            return (HttpClient) field.get(connector);
        } catch (ReflectiveOperationException e) {
            throw new CheckpointException("Checkpoint cannot read the settings of this version of WebClient: " + e, e);
        }
    }
}
