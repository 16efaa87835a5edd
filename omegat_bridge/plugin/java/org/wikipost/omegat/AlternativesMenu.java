package org.wikipost.omegat;

import java.awt.Component;
import java.awt.Container;
import java.awt.Rectangle;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import java.util.stream.Stream;
import javax.swing.JMenu;
import javax.swing.JMenuItem;
import javax.swing.JPopupMenu;
import javax.swing.MenuElement;
import javax.swing.MenuSelectionManager;
import javax.swing.SwingUtilities;
import javax.swing.text.BadLocationException;
import javax.swing.text.JTextComponent;
import org.omegat.core.Core;
import org.omegat.core.data.SourceTextEntry;
import org.omegat.gui.editor.EditorTextArea3;
import org.omegat.gui.editor.IPopupMenuConstructor;
import org.omegat.gui.editor.SegmentBuilder;
import org.omegat.util.Log;

/** A word's alternatives: under the caret for a key, and in the editor's menu for a right click. */
final class AlternativesMenu implements IPopupMenuConstructor {
    /** Just after OmegaT's own spelling suggestions. */
    static final int PRIORITY = 150;

    private static final int MOST_SHOWN = 7;

    private final Suggestions suggestions;
    private final Tracker tracker;
    private final Executor thread = Background.thread("alternatives");

    AlternativesMenu(Suggestions suggestions, Tracker tracker) {
        this.suggestions = suggestions;
        this.tracker = tracker;
    }

    void showAtCaret() throws Failure {
        EditorTextArea3 editor = editorIn(Dialogs.frame());
        if (editor == null || translation() == null) {
            return;
        }
        if (!suggestions.areOn()) {
            throw new Failure(Texts.get("suggestion.alternatives.off"));
        }
        int caret = editor.getSelectionStart();
        fetch(editor, caret, items -> {
            if (editor.getSelectionStart() == caret) {
                popUp(editor, caret, items);
            }
        });
    }

    @Override
    public void addItems(JPopupMenu menu, JTextComponent editor, int place, boolean isInEntry,
            boolean isInTranslation, SegmentBuilder segment) {
        if (!isInTranslation || !suggestions.areOn() || translation() == null) {
            return;
        }
        JMenu submenu = new JMenu(Texts.get("menu.alternatives"));
        submenu.add(note(Texts.get("suggestion.alternatives.looking")));
        menu.add(submenu);
        menu.addSeparator();
        fetch((EditorTextArea3) editor, place, items -> {
            submenu.removeAll();
            items.forEach(submenu::add);
            submenu.getPopupMenu().pack();
        });
    }

    /** `show` is called on the UI thread, unless the volunteer has gone on by then. */
    private void fetch(EditorTextArea3 editor, int place, Consumer<List<JMenuItem>> show) {
        SourceTextEntry segment = Core.getEditor().getCurrentEntry();
        OpenArticle article = tracker.article();
        String text = translation();
        int start = editor.getOmDocument().getTranslationStart();
        int offset = Math.max(0, Math.min(place - start, text.length()));
        thread.execute(() -> {
            List<Alternative> found = new ArrayList<>();
            String ifNone = Texts.get("suggestion.alternatives.none");
            try {
                found.addAll(suggestions.alternatives(article, segment.getSrcText(), text));
            } catch (Failure | Json.Malformed error) {
                ifNone = Texts.get("suggestion.alternatives.failed", Failure.describe(error));
            }
            String remark = ifNone;
            SwingUtilities.invokeLater(() -> {
                List<JMenuItem> items = new ArrayList<>();
                for (Alternative each : found) {
                    String label = each.labelAt(offset);
                    if (label != null && items.size() < MOST_SHOWN) {
                        JMenuItem item = item(label + "   —   " + each.reason);
                        item.addActionListener(event -> pick(editor, segment, text, each));
                        items.add(item);
                    }
                }
                if (items.isEmpty()) {
                    items.add(note(remark));
                }
                if (stands(segment, text)) {
                    show.accept(items);
                }
            });
        });
    }

    private static void popUp(EditorTextArea3 editor, int caret, List<JMenuItem> items) {
        JPopupMenu menu = new JPopupMenu();
        items.forEach(menu::add);
        try {
            @SuppressWarnings("deprecation") // Java 8 has no other.
            Rectangle place = editor.modelToView(caret);
            menu.show(editor, place.x, place.y + place.height);
        } catch (BadLocationException error) {
            Log.log(error);
            return;
        }
        if (items.get(0).isEnabled()) {
            MenuElement[] first = {menu, items.get(0)};
            MenuSelectionManager.defaultManager().setSelectedPath(first);
        }
    }

    private static void pick(
            EditorTextArea3 editor, SourceTextEntry segment, String text, Alternative choice) {
        if (!stands(segment, text)) {
            return;
        }
        // OmegaT undoes a replacement in two steps, so replacing it all would show an empty segment.
        int start = editor.getOmDocument().getTranslationStart();
        editor.select(start + choice.start, start + choice.end);
        editor.replaceSelection(choice.replacement);
        // It may refuse an edit that touches a tag.
        if (!choice.result().equals(translation())) {
            Core.getEditor().replaceEditText(choice.result());
        }
    }

    private static boolean stands(SourceTextEntry segment, String text) {
        return text.equals(translation()) && Core.getEditor().getCurrentEntry() == segment;
    }

    /** Null if no segment is open. */
    private static String translation() {
        boolean isOpen =
                Core.getProject().isProjectLoaded() && Core.getEditor().getCurrentEntry() != null;
        return isOpen ? Core.getEditor().getCurrentTranslation() : null;
    }

    /** Swing would read a text that starts with `<html>` as HTML. */
    private static JMenuItem item(String text) {
        JMenuItem item = new JMenuItem();
        item.putClientProperty("html.disable", true);
        item.setText(text);
        return item;
    }

    private static JMenuItem note(String text) {
        JMenuItem item = item(text);
        item.setEnabled(false);
        return item;
    }

    private static EditorTextArea3 editorIn(Component root) {
        if (root instanceof EditorTextArea3) {
            return (EditorTextArea3) root;
        }
        Component[] parts =
                root instanceof Container ? ((Container) root).getComponents() : new Component[0];
        return Stream.of(parts).map(AlternativesMenu::editorIn).filter(Objects::nonNull)
                .findFirst().orElse(null);
    }
}
