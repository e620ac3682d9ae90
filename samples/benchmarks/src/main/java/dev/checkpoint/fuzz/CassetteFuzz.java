package dev.checkpoint.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.checkpoint.CheckpointException;
import dev.checkpoint.internal.api.Cassettes;
import dev.checkpoint.internal.config.Options;
import dev.checkpoint.internal.format.CassetteFormat;
import dev.checkpoint.internal.format.YamlWriter;
import dev.checkpoint.internal.kind.Reel;
import dev.checkpoint.internal.secret.Redactor;
import dev.checkpoint.internal.value.Attachments;
import dev.checkpoint.internal.value.Node;
import org.jspecify.annotations.Nullable;

/** A cassette in any format is either refused in words, or is saved as a file that reads back the same. */
public final class CassetteFuzz {
    static final Attachments INLINE = new Attachments() {
        @Override
        public byte[] read(Node name) {
            throw name.problem("there are no files");
        }

        @Override
        public @Nullable String add(byte[] content) {
            return null;
        }
    };

    private CassetteFuzz() {}

    public static void fuzzerTestOneInput(byte[] input) {
        Reel reel;
        try {
            reel = Cassettes.FORMAT.parse(input, "input", INLINE);
        } catch (CheckpointException refused) {
            return;
        }
        if (reel != null) {
            String saved = render(reel);
            Reel again = requireNonNull(Cassettes.FORMAT.parse(saved.getBytes(UTF_8), "saved", INLINE));
            Check.that(render(again).equals(saved), "a saved cassette reads back the same");
            render(new Redactor(Options.defaults()).redact(reel));
        }
    }

    static String render(Reel reel) {
        return YamlWriter.write(CassetteFormat.write(reel, INLINE));
    }
}
