package dev.checkpoint.jdbc.internal.proxy;

import java.util.Map;
import java.util.Objects;

/** Tells a pool's chatter and a framework's start-up from the application's own calls, by who is on the stack. */
enum Callers {
    APPLICATION,
    /** A pool that checks or prepares a connection, at times that vary from run to run. */
    POOL,
    /** A framework that gets to know the database, once in a JVM. */
    START_UP;

    private static final int DEPTH = 24;
    private static final StackWalker STACK = StackWalker.getInstance(StackWalker.Option.RETAIN_CLASS_REFERENCE);
    private static final Map<String, Callers> KNOWN = Map.of(
            "com.zaxxer.hikari.pool.PoolBase",
            POOL,
            "org.apache.commons.dbcp2.PoolableConnectionFactory",
            POOL,
            // Its cache of statements asks for the catalog, once for each connection.
            "org.apache.commons.dbcp2.PoolingConnection",
            POOL,
            "org.apache.tomcat.jdbc.pool.PooledConnection",
            POOL,
            "org.hibernate.engine.jdbc.env.internal.JdbcEnvironmentInitiator",
            START_UP,
            "org.hibernate.engine.jdbc.env.internal.ExtractedDatabaseMetaDataImpl",
            START_UP,
            "org.hibernate.tool.schema.internal.AbstractSchemaValidator",
            START_UP);

    static Callers ofThisCall() {
        return STACK.walk(frames -> frames.limit(DEPTH)
                .map(frame -> KNOWN.get(frame.getDeclaringClass().getNestHost().getName()))
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(APPLICATION));
    }
}
