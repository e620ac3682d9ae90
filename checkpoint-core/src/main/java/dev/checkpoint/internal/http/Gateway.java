package dev.checkpoint.internal.http;

import static java.util.Objects.requireNonNull;

import dev.checkpoint.CassetteMissException;
import dev.checkpoint.CheckpointException;
import dev.checkpoint.internal.engine.Call;
import dev.checkpoint.internal.engine.Network;
import dev.checkpoint.internal.engine.Owners;
import dev.checkpoint.internal.engine.Scope;
import dev.checkpoint.internal.engine.Tape;
import dev.checkpoint.internal.engine.Witness;
import java.util.Arrays;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** The way from a client adapter to the cassette that owns a call. It stays with that cassette on any thread. */
public final class Gateway {
    private static final Set<String> STAND_INS = ConcurrentHashMap.newKeySet();

    private final Tape tape;

    private Gateway(Tape tape) {
        this.tape = tape;
    }

    /** Lets calls to a server of Checkpoint's own pass, since it puts them through a cassette itself. */
    public static Scope passThrough(String origin) {
        STAND_INS.add(origin);
        return () -> STAND_INS.remove(origin);
    }

    /** Fixes the owner of a call that starts on this thread; null if the call passes untouched. */
    public static @Nullable Gateway forCall(String method, String url) {
        if (!STAND_INS.isEmpty() && STAND_INS.contains(Url.parse(url).origin())) {
            return null;
        }
        Tape tape = Owners.tapeFor(() -> method + " " + Url.parse(url).origin());
        return tape == null ? null : new Gateway(tape);
    }

    /**
     * Starts one exchange with an origin.
     *
     * @throws CassetteMissException if it has to be replayed and cannot be
     */
    public Step begin(Request request) {
        if (ignores(request.url())) {
            expectSockets(request);
            return Step.Live.INSTANCE;
        }
        if (isCapturing()) {
            return captured(request, true);
        }
        Call<Request, Answer> call = tape.begin(HttpKind.INSTANCE, decoded(request));
        Answer replayed = call.replayed();
        if (replayed == null) {
            expectSockets(request);
        }
        return replayed != null
                ? new Playback(tape, call.request(), replayed)
                : new Recording(this, call, Headers.NONE);
    }

    /** Whether this is a running service's call, which nothing may refuse or break. */
    public boolean isCapturing() {
        return tape.witness() != null;
    }

    /** Whether a body of this length, negative if unknown, has to go through a {@link SentBody} and not be read first. */
    public boolean streams(long length) {
        return isCapturing() && (length < 0 || length > Witness.MAX_BYTES);
    }

    /** Counts a call that goes live because it cannot be captured. Does nothing in a test. */
    public void missed(String url) {
        Witness witness = tape.witness();
        if (witness != null && !ignores(url)) {
            witness.missed();
        }
    }

    /** A request as a capture keeps it. */
    record Kept(Request request, boolean cut) {
        static Kept of(Request request, byte[] wire, boolean complete) {
            boolean whole = complete && wire.length <= Witness.MAX_BYTES;
            byte[] body;
            try {
                byte[] start = wire.length > Witness.MAX_BYTES ? Arrays.copyOf(wire, Witness.MAX_BYTES) : wire;
                body = WireBody.ofCapture(start, request.headers(), whole).decoded();
            } catch (CheckpointException undecodable) {
                body = new byte[0];
                whole = false;
            }
            return new Kept(
                    new Request(request.method(), Url.parse(request.url()).text(), request.headers(), body),
                    !whole || body.length == Witness.MAX_BYTES);
        }
    }

    private Recording captured(Request request, boolean keep) {
        Witness witness = requireNonNull(tape.witness());
        Kept kept = Kept.of(request, request.body(), true);
        Call<Request, Answer> call = tape.beginLive(HttpKind.INSTANCE, kept.request(), keep);
        if (kept.cut()) {
            call.markCut();
        }
        Headers.Builder added = Headers.builder();
        witness.propagation(
                        call,
                        request.headers().first("traceparent"),
                        String.join(",", request.headers().all("baggage")))
                .forEach(added::add);
        boolean hasOwnState = request.headers().first("tracestate") != null;
        return new Recording(this, call, hasOwnState ? added.build().without("tracestate") : added.build());
    }

    /** A client may connect on an I/O thread, where nothing else tells the call from one that is to be blocked. */
    private void expectSockets(Request request) {
        Url url = Url.parse(request.url());
        Network.sendsLive(tape, url.scheme(), url.hostName(), url.effectivePort());
    }

    /** Whether calls to this URL's host always go live. */
    public boolean ignores(String url) {
        Url parsed = Url.parse(url);
        return tape.options().ignoresHost(parsed.hostName())
                || (!STAND_INS.isEmpty() && STAND_INS.contains(parsed.origin()));
    }

    /** Records an exchange that a client has already made, whatever the cassette holds. */
    Recording followUp(Request request) {
        boolean ignored = ignores(request.url());
        return isCapturing()
                ? captured(request, !ignored)
                : new Recording(this, tape.beginLive(HttpKind.INSTANCE, decoded(request), !ignored), Headers.NONE);
    }

    boolean keepsTiming() {
        return tape.options().timing();
    }

    /** Fails the owning test at its end, even if the application catches this error. */
    public <E extends RuntimeException> E report(E error) {
        return tape.report(error);
    }

    private Request decoded(Request request) {
        try {
            byte[] body = WireBody.content(request);
            return new Request(request.method(), Url.parse(request.url()).text(), request.headers(), body);
        } catch (CheckpointException e) {
            throw report(e);
        }
    }
}
