package dev.checkpoint.jdbc.internal.proxy;

import dev.checkpoint.jdbc.internal.entry.Outcome;
import dev.checkpoint.jdbc.internal.entry.Query;
import java.sql.SQLException;
import java.sql.Savepoint;
import org.jspecify.annotations.Nullable;

/** Commits, rollbacks and savepoints, each of which is an entry. */
final class Transactions {
    private final Link link;

    /** Counted within a transaction, since a pooled connection has served other tests before. */
    private int unnamed;

    private int ended;

    private static final class Mark implements Savepoint {
        final int id;
        final @Nullable String name;

        @Nullable
        Object real;

        Mark(int id, @Nullable String name) {
            this.id = id;
            this.name = name;
        }

        @Override
        public int getSavepointId() throws SQLException {
            if (name != null) {
                throw new SQLException("A named savepoint has no id");
            }
            return id;
        }

        @Override
        public String getSavepointName() throws SQLException {
            if (name == null) {
                throw new SQLException("An unnamed savepoint has no name");
            }
            return name;
        }

        String sql() {
            return "savepoint " + (name != null ? name : "unnamed_" + id);
        }
    }

    Transactions(Link link) {
        this.link = link;
    }

    /** How often the application has committed or rolled back, which may have closed its result sets. */
    int ended() {
        return ended;
    }

    @Nullable
    Savepoint handle(Invocation call) throws SQLException {
        if (call.name().equals("setSavepoint")) {
            if (call.count() == 1 && call.arguments()[0] == null) {
                throw new SQLException("The savepoint's name is null");
            }
            Mark mark = call.count() == 0 ? new Mark(++unnamed, null) : new Mark(0, (String) call.argument(0));
            run(mark.sql(), outcome -> mark.real = call.on(link.real()));
            return mark;
        }
        if (call.count() == 0) {
            unnamed = 0;
            ended++;
            run(call.name(), outcome -> call.on(link.real()));
        } else if (call.arguments()[0] instanceof Mark mark) {
            run(
                    (call.name().equals("rollback") ? "rollback to " : "release ") + mark.sql(),
                    outcome -> call.with(0, mark.real).on(link.real()));
        } else {
            throw new SQLException("The savepoint is not one of this connection");
        }
        return null;
    }

    private void run(String sql, Session.Runner runner) throws SQLException {
        boolean chatter = Callers.ofThisCallTo(link) != Callers.APPLICATION;
        Session session = chatter ? null : Session.ofThisCall(link.database);
        if (session != null) {
            session.start(Query.of(link.database.name, Query.Action.EXECUTE, sql), runner);
        } else if (link.isOpenForReal()) {
            runner.run(new Outcome());
        }
    }
}
