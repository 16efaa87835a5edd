package org.wikipost.omegat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import javax.swing.SwingUtilities;
import org.omegat.core.Core;
import org.omegat.core.data.SourceTextEntry;
import org.omegat.gui.editor.autocompleter.AutoCompleter;
import org.omegat.gui.editor.autocompleter.AutoCompleterItem;
import org.omegat.gui.editor.autocompleter.AutoCompleterListView;

/**
 * A page of OmegaT's auto-completer. OmegaT asks on the UI thread, so this answers from the last
 * reply, fetches a new one in the background, and has OmegaT ask again when it comes.
 */
final class CompletionView extends AutoCompleterListView {
    private static final Pattern FINISHED = Pattern.compile("[.!?…。؟।](<[^<>]+>|\\p{P})*$");
    private static final Pattern FIRST_WORD = Pattern.compile("(?s)^(\\s*\\S+).*");

    private final Suggestions suggestions;
    private final Tracker tracker;
    private final Executor thread = Background.thread("completion");
    private Completions known = new Completions(null, "", Collections.emptyList());
    private boolean fetching;

    private CompletionView(Suggestions suggestions, Tracker tracker) {
        super(Texts.NAME);
        this.suggestions = suggestions;
        this.tracker = tracker;
    }

    static void install(Suggestions suggestions, Tracker tracker) {
        Core.getEditor().getAutoCompleter().addView(new CompletionView(suggestions, tracker));
    }

    @Override
    public List<AutoCompleterItem> computeListData(String typed, boolean unprompted) {
        SourceTextEntry segment = Core.getEditor().getCurrentEntry();
        if (segment == null || !suggestions.areOn()) {
            return new ArrayList<>();
        }
        boolean atEnd = typed.equals(Core.getEditor().getCurrentTranslation());
        // An open list takes the Enter key, so it stays shut when the segment may be done.
        if (unprompted && (!atEnd || typed.isEmpty() || FINISHED.matcher(typed).find())) {
            return new ArrayList<>();
        }
        List<String> endings = known.after(segment, typed);
        if (endings.isEmpty() && !known.answer(segment, typed)) {
            fetch(segment, typed);
        }
        if (unprompted && endings.indexOf("") == 0) {
            return new ArrayList<>();
        }
        return endings.stream()
                .filter(ending -> !ending.isEmpty())
                // With text after the caret, the whole ending would say it twice.
                .map(ending -> atEnd ? ending : FIRST_WORD.matcher(ending).replaceFirst("$1"))
                .distinct()
                .map(ending -> new AutoCompleterItem(ending, null, 0))
                .collect(Collectors.toList());
    }

    /** The leading dots also keep Swing from reading the text as HTML. */
    @Override
    public String itemToString(AutoCompleterItem item) {
        return "…" + item.payload;
    }

    /** One request at a time. If typing has outrun it, being asked again starts the next. */
    private void fetch(SourceTextEntry segment, String typed) {
        if (fetching) {
            return;
        }
        fetching = true;
        OpenArticle article = tracker.article();
        thread.execute(() -> {
            List<String> endings = suggestions.complete(article, segment.getSrcText(), typed);
            Completions completions = new Completions(segment, typed, endings);
            SwingUtilities.invokeLater(() -> receive(segment, completions));
        });
    }

    private void receive(SourceTextEntry segment, Completions completions) {
        fetching = false;
        known = completions;
        if (Core.getProject().isProjectLoaded() && Core.getEditor().getCurrentEntry() == segment) {
            ((AutoCompleter) Core.getEditor().getAutoCompleter()).textDidChange();
        }
    }
}
