package org.wikipost.omegat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import javax.swing.JEditorPane;
import org.omegat.core.Core;
import org.omegat.util.Log;
import org.wikipost.omegat.Notices.Topic;

/**
 * From OmegaT 5.8 the Machine Translation pane reads a suggestion as HTML, and so hides its tags.
 * Escaping them would spoil the text that Ctrl+M inserts, so the volunteer is told, once.
 */
final class HiddenTags {
    private static final Pattern TAG = Pattern.compile("</?[a-z]+\\d+/?>");

    private final Path told;
    private final Notices notices;

    HiddenTags(Path folder, Notices notices) {
        this.told = folder.resolve("told-of-hidden-tags");
        this.notices = notices;
    }

    /** To be called on the UI thread. */
    void explainIfIn(String suggestion) {
        Object pane = Core.getMachineTranslatePane();
        boolean hides = pane instanceof JEditorPane
                && "text/html".equals(((JEditorPane) pane).getContentType());
        if (hides && TAG.matcher(suggestion).find() && !Files.exists(told)) {
            notices.show(Topic.HIDDEN_TAGS, Texts.get("suggestion.hiddenTags"));
            try {
                Files.createDirectories(told.getParent());
                Files.createFile(told);
            } catch (IOException error) {
                Log.log(error);
            }
        }
    }
}
