package dev.checkpoint.jdbc.internal.proxy;

import dev.checkpoint.jdbc.internal.data.Value;
import dev.checkpoint.jdbc.internal.entry.Query;
import java.sql.SQLException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Records and replays what the parameter setters of one statement throw.
 *
 * @param anyTest the session of some running test. The call's owner is sought only where there is an entry to handle
 */
record SetterFailures(Session anyTest, Database database, String sql) {
    @FunctionalInterface
    interface Setter {
        void run() throws SQLException;
    }

    /** Takes null for {@code live} while there is no real statement. */
    void around(Invocation call, Value value, @Nullable Setter live) throws SQLException {
        Session replaying = anyTest.replaysFailedSetters() ? Session.ofThisCall(database) : null;
        if (replaying != null) {
            replaying.replayFailure(query(call, value));
        }
        try {
            if (live != null) {
                live.run();
            }
        } catch (SQLException e) {
            Session recording = Session.ofThisCall(database);
            if (recording != null) {
                recording.recordFailure(query(call, value), e);
            }
            throw e;
        }
    }

    /** It names the setter and the SQL type, since code that is refused often tries the same value in another way. */
    private Query query(Invocation call, Value value) {
        int type = call.name().equals("setNull") ? 1 : call.name().equals("setObject") ? 2 : call.count();
        Map<String, Value> parameters = new LinkedHashMap<>();
        parameters.put(String.valueOf(call.argument(0)), value);
        parameters.put(
                "(setter)",
                new Value("String", call.name() + (type < call.count() ? " as " + call.arguments()[type] : "")));
        return new Query(database.name, Query.Action.BIND, sql, List.of(parameters), false, 0);
    }
}
