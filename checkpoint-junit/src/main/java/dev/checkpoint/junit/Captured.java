package dev.checkpoint.junit;

import dev.checkpoint.http.CassetteRequest;
import dev.checkpoint.http.CassetteResponse;
import java.lang.reflect.Type;
import java.net.URI;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.NullUnmarked;
import org.jspecify.annotations.Nullable;

/**
 * One captured call of an endpoint or a method, as {@link CheckpointSource} gives it to a test. Secrets in it are
 * placeholders. Only Checkpoint implements this interface, and later releases may add methods.
 *
 * <p>A check that finds a difference throws an {@link AssertionError} that lists each field, less the ignored ones.
 * A method throws {@link dev.checkpoint.CheckpointException} if the capture has no such thing: a request or response of
 * a captured method, the output of one that threw, a member of that name, or JSON that fits the type.
 * Only the caller knows whether an input or output can be null, so those methods leave nullness unspecified.
 */
@SuppressWarnings("TypeParameterUnusedInFormals") // A Type has no parameter to tie a result to.
public interface Captured {
    /** The service in which it was captured. */
    String service();

    /** The endpoint, such as {@code POST /prices}, or the name of the checkpoint. */
    String name();

    /** The scenario that caused it. */
    String scenario();

    /** The asset's file. */
    Path path();

    /** The input of a method, or the JSON body of a request. Null if that is what was captured. */
    @NullUnmarked
    default <T> T input(Class<T> type) {
        return input((Type) type);
    }

    /** The input as a generic type, such as {@code List<Item>}. */
    @NullUnmarked
    <T> T input(Type type);

    /** One argument of a method, or one member of a request's JSON body. */
    @NullUnmarked
    default <T> T input(String name, Class<T> type) {
        return input(name, (Type) type);
    }

    /** One argument as a generic type. */
    @NullUnmarked
    <T> T input(String name, Type type);

    /** What the method returned, or the JSON body of the response. Null if that is what was captured. */
    @NullUnmarked
    default <T> T output(Class<T> type) {
        return output((Type) type);
    }

    /** The output as a generic type. */
    @NullUnmarked
    <T> T output(Type type);

    /** The request that the endpoint received. */
    CassetteRequest request();

    /** The response that the endpoint gave. */
    CassetteResponse response();

    /**
     * Sends the request, live and unrecorded, with its path and query appended to the base URL. It follows no redirect,
     * and waits a minute at most for the answer to begin.
     *
     * @throws IllegalArgumentException if the base URL is not absolute, or has a query or a fragment
     * @throws java.io.UncheckedIOException if the call fails
     */
    default CassetteResponse send(URI base) {
        return send(base, UnaryOperator.identity());
    }

    /** Sends the request after a change, such as real credentials in place of placeholders. */
    CassetteResponse send(URI base, UnaryOperator<CassetteRequest> change);

    /**
     * Compares with what was captured. For a method, give its result. For an endpoint, give a {@link CassetteResponse},
     * whose status and body count, or an object that stands for the JSON body.
     */
    void verify(@Nullable Object actual);

    /** Compares the status and body of a response that another client has received. */
    void verify(int status, String body);

    /** Calls a captured method, and compares its result, or the type and message of the exception that it throws. */
    void verifyCall(Callable<?> method);
}
