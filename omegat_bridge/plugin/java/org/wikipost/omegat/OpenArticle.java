package org.wikipost.omegat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.omegat.core.data.IProject;
import org.omegat.core.data.SourceTextEntry;

/** A server's project while it is open: finds what has changed in it. For the UI thread. */
final class OpenArticle {
    final Origin origin;
    final Path folder;
    final Stopwatch stopwatch = new Stopwatch();

    private final IProject project;
    private final List<SourceTextEntry> entries = new ArrayList<>();
    private final Map<String, String> queued = new HashMap<>();
    private final Map<String, Json> suggested = new HashMap<>();

    OpenArticle(IProject project, Path folder, Origin origin) {
        this.project = project;
        this.folder = folder;
        this.origin = origin;
        for (SourceTextEntry entry : project.getAllEntries()) {
            // The volunteer may have added files of their own to the project.
            if (entry.getKey().file.equals("article.xlf") && id(entry).matches("\\d{1,9}")) {
                entries.add(entry);
                queued.put(id(entry), translation(entry));
            }
        }
    }

    static String id(SourceTextEntry entry) {
        return String.valueOf(entry.getKey().id);
    }

    /** Once a segment is translated, the server's suggestion may only echo the translation. */
    void noteSuggestion(SourceTextEntry entry, Json reply) {
        if (translation(entry).isEmpty()) {
            suggested.put(entry.getSrcText(), reply);
        }
    }

    /**
     * OmegaT has no event for a confirmed segment, so all are compared. That also finds the
     * repeats that a default translation fills in, and the work of Search and Replace.
     */
    boolean queueChanges(Outbox outbox) throws IOException {
        boolean changed = false;
        for (SourceTextEntry entry : entries) {
            String text = translation(entry);
            // Events arrive late, and a project that has closed may have let go of its memory.
            boolean known = !text.isEmpty() || project.isProjectLoaded();
            if (known && !text.equals(queued.get(id(entry)))) {
                outbox.add(origin, edit(entry, text));
                queued.put(id(entry), text);
                changed = true;
            }
        }
        return changed;
    }

    private Json edit(SourceTextEntry entry, String text) {
        Json shown = suggested.getOrDefault(entry.getSrcText(), Json.object());
        return Json.object()
                .with("segment", Integer.parseInt(id(entry)))
                .with("text", text)
                .with("confirmed", !text.isEmpty())
                .with("seconds", stopwatch.seconds(id(entry)))
                .with("suggestion", shown.get("suggestion"))
                .with("model", shown.get("model"));
    }

    private String translation(SourceTextEntry entry) {
        String text = project.getTranslationInfo(entry).translation;
        return text == null ? "" : text;
    }
}
