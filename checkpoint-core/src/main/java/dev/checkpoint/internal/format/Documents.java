package dev.checkpoint.internal.format;

import dev.checkpoint.internal.content.JsonCursor;
import dev.checkpoint.internal.value.FileText;
import dev.checkpoint.internal.value.FormatProblem;
import dev.checkpoint.internal.value.Node;

/** Reads a YAML or JSON file into a tree, and tells the usual accidents from a mere syntax error. */
public final class Documents {
    private Documents() {}

    /** The document's root, which is null-valued if the file is blank. */
    public static Node parse(byte[] bytes) {
        Node own = OwnYaml.read(bytes);
        if (own != null) {
            return own;
        }
        String text = FileText.decode(bytes);
        if (text.startsWith("version https://git-lfs")) {
            throw new FormatProblem(1, "this is a Git LFS pointer, not the file itself. Run: git lfs pull");
        }
        if (JsonCursor.isDocument(text)) {
            return JsonReader.read(text);
        }
        refuse(
                text,
                text.startsWith("<<<<<<<") ? 0 : text.indexOf("\n<<<<<<<"),
                "a merge conflict marker. Resolve the conflict, or re-record");
        refuse(text, text.startsWith("```") ? 0 : text.indexOf("\n```"), "a Markdown code fence. Remove this line");
        // The scanner takes NUL for the end of the file, and would drop what follows.
        refuse(text, text.indexOf('\0'), "a NUL character. The file is damaged");
        return YamlReader.read(text);
    }

    private static void refuse(String text, int at, String what) {
        if (at >= 0) {
            throw new FormatProblem(
                    1 + (int) text.chars().limit(at + 1L).filter(c -> c == '\n').count(), what);
        }
    }
}
