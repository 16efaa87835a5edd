package org.wikipost.omegat;

import java.util.ArrayList;
import java.util.List;
import javax.swing.SwingUtilities;
import org.omegat.core.Core;
import org.omegat.core.data.ProjectProperties;
import org.wikipost.omegat.Notices.Topic;

/** Asks the server for translations, completions and alternatives, where the volunteer allows it. */
final class Suggestions {
    private final Settings settings;
    private final Tracker tracker;
    private final Courier courier;
    private final Notices notices;
    private final HiddenTags hiddenTags;

    Suggestions(Settings settings, Tracker tracker, Courier courier, Notices notices,
            HiddenTags hiddenTags) {
        this.settings = settings;
        this.tracker = tracker;
        this.courier = courier;
        this.notices = notices;
        this.hiddenTags = hiddenTags;
    }

    boolean areOn() {
        return settings.server() != null && (settings.everywhere() || tracker.article() != null);
    }

    /** Null if there is none. The volunteer is then told why. */
    String translate(String source) {
        OpenArticle article = tracker.article();
        // The server learns from each edit, so the one just made goes first.
        courier.flush();
        try {
            Json reply = ask("/translate", article, Json.object().with("source", source));
            String suggestion = reply.get("suggestion").text();
            SwingUtilities.invokeLater(() -> tracker.noteSuggestion(source, reply));
            SwingUtilities.invokeLater(() -> hiddenTags.explainIfIn(suggestion));
            notices.clear(Topic.SUGGESTION);
            return suggestion;
        } catch (Failure | Json.Malformed error) {
            report(article, error);
            return null;
        }
    }

    /** What may follow `prefix` in a segment of `article`, which may be null. Best first. */
    List<String> complete(OpenArticle article, String source, String prefix) {
        List<String> completions = new ArrayList<>();
        Json question = Json.object().with("source", source).with("prefix", prefix);
        try {
            for (Json completion : ask("/complete", article, question).get("completions").items()) {
                completions.add(completion.text());
            }
        } catch (Failure | Json.Malformed error) {
            report(article, error);
        }
        return completions;
    }

    /** For the whole of the translation `text`, the best first. */
    List<Alternative> alternatives(OpenArticle article, String source, String text) throws Failure {
        List<Alternative> found = new ArrayList<>();
        Json question = Json.object().with("source", source).with("text", text);
        for (Json each : ask("/alternatives", article, question).get("alternatives").items()) {
            found.add(new Alternative(text, each));
        }
        return found;
    }

    private Json ask(String route, OpenArticle article, Json question) throws Failure {
        Server server = settings.server();
        if (article != null && server.owns(article.origin)) {
            Json placed = question.with("article", article.origin.article);
            return server.post(route, placed.with("pair", article.origin.pair));
        }
        if (!settings.everywhere()) {
            throw new Failure(Texts.get("error.elsewhere", server.address));
        }
        return server.post(route, question.with("pair", languages()));
    }

    /** A failure may come after its project has been closed. */
    private void report(OpenArticle article, Exception error) {
        if (article == tracker.article()) {
            notices.show(Topic.SUGGESTION, Texts.get("suggestion.failed", Failure.describe(error)));
        }
    }

    private static String languages() throws Failure {
        ProjectProperties project = Core.getProject().getProjectProperties();
        if (project == null) {
            throw new Failure(Texts.get("error.noArticle"));
        }
        return project.getSourceLanguage() + "|" + project.getTargetLanguage();
    }
}
