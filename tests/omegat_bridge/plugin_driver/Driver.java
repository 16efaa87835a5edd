package org.wikipost.omegat;

import java.awt.Component;
import java.awt.Container;
import java.awt.KeyboardFocusManager;
import java.awt.Rectangle;
import java.awt.Robot;
import java.awt.Toolkit;
import java.awt.Window;
import java.awt.event.KeyEvent;
import java.awt.event.MouseEvent;
import java.io.BufferedReader;
import java.io.File;
import java.io.InputStreamReader;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.FutureTask;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import javax.swing.*;
import javax.swing.text.JTextComponent;
import javax.swing.text.StyledEditorKit;
import javax.swing.text.html.HTMLEditorKit;
import org.omegat.core.Core;
import org.omegat.gui.editor.EditorTextArea3;
import org.omegat.gui.editor.autocompleter.AutoCompleterItem;
import org.omegat.gui.main.ProjectUICommands;
import org.omegat.util.Preferences;

/**
 * A second plugin, which is the tests' eyes and hands: it reads a JSON command from each line of
 * stdin, and answers on stdout. It works through Swing, and borrows only the real plugin's JSON.
 */
public final class Driver {
    public static void loadPlugins() {
        new Thread(Driver::serve).start();
    }

    public static void unloadPlugins() {}

    private static void serve() {
        try (BufferedReader in =
                new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8))) {
            PrintStream out = new PrintStream(System.out, true, "UTF-8");
            for (String line; (line = in.readLine()) != null; ) {
                Json command = Json.parse(line);
                FutureTask<Json> task = new FutureTask<>(() -> obey(command));
                SwingUtilities.invokeLater(task);
                out.println("driver " + task.get());
            }
        } catch (Exception error) {
            error.printStackTrace();
        }
        Runtime.getRuntime().halt(1);
    }

    private static Json obey(Json command) throws Exception {
        String what = command.get("what").text();
        switch (command.get("do").text()) {
            case "menu":
                JMenuItem item = items(Dialogs.frame().getJMenuBar())
                        .filter(each -> what.equals(each.getText())).findFirst().get();
                SwingUtilities.invokeLater(() -> item.doClick(0));
                break;
            case "press":
                AbstractButton button = button(what);
                SwingUtilities.invokeLater(() -> button.doClick(0));
                break;
            case "tick":
                button(what).setSelected(command.get("on").flag());
                break;
            case "fill":
                JLabel label = all(dialog(), JLabel.class)
                        .filter(each -> each.getText() != null && each.getText().startsWith(what))
                        .findFirst().get();
                ((JTextComponent) label.getLabelFor()).setText(command.get("text").text());
                break;
            case "row":
                JTable table = all(dialog(), JTable.class).findFirst().get();
                int row = rows(table).stream().map(cells -> cells.get(0))
                        .collect(Collectors.toList()).indexOf(what);
                table.setRowSelectionInterval(row, row);
                break;
            case "open":
                ProjectUICommands.projectOpen(new File(what), true);
                break;
            case "goto":
                Core.getEditor().gotoEntry(Integer.parseInt(what));
                break;
            case "replace":
                Core.getEditor().replaceEditText(what);
                break;
            case "type":
                for (char typed : what.toCharArray()) {
                    send(KeyEvent.KEY_TYPED, 0, KeyEvent.VK_UNDEFINED, typed);
                }
                break;
            case "key":
                KeyStroke key = KeyStroke.getKeyStroke(what);
                send(KeyEvent.KEY_PRESSED, key.getModifiers(), key.getKeyCode(),
                        KeyEvent.CHAR_UNDEFINED);
                break;
            case "caret":
                editor().setCaretPosition(
                        editor().getOmDocument().getTranslationStart() + Integer.parseInt(what));
                break;
            case "rightClick":
                @SuppressWarnings("deprecation")
                Rectangle at = editor().modelToView(
                        editor().getOmDocument().getTranslationStart() + Integer.parseInt(what));
                editor().dispatchEvent(new MouseEvent(editor(), MouseEvent.MOUSE_CLICKED,
                        System.currentTimeMillis(), 0, at.x, at.y + at.height / 2, 1, true,
                        MouseEvent.BUTTON3));
                break;
            case "pick":
                JMenuItem choice = poppedUp().filter(each -> each.getText().startsWith(what))
                        .findFirst().get();
                MenuSelectionManager.defaultManager().clearSelectedPath();
                choice.doClick(0);
                break;
            case "prefer":
                Preferences.setPreference(what, command.get("on").flag());
                break;
            case "pane":
                Core.getMachineTranslatePane().setEditorKit(
                        what.equals("html") ? new HTMLEditorKit() : new StyledEditorKit());
                break;
            case "photograph":
                Rectangle screen = new Rectangle(Toolkit.getDefaultToolkit().getScreenSize());
                ImageIO.write(new Robot().createScreenCapture(screen), "png", new File(what));
                break;
            default:
                return look();
        }
        return Json.object();
    }

    private static Json look() {
        if (Core.getMainWindow() == null || !Dialogs.frame().isShowing()) {
            return Json.object();
        }
        Json seen = Json.object()
                .with("started", true)
                .with("notice", all(Dialogs.frame(), JTextArea.class)
                        .filter(area -> area.isShowing() && area.getText().startsWith("Wikipost:"))
                        .map(JTextArea::getText).findFirst().orElse(""))
                .with("choices",
                        poppedUp().map(JMenuItem::getText).collect(Collectors.joining("\n")))
                .with("completions", all(Dialogs.frame(), JList.class)
                        .filter(Component::isShowing).flatMap(Driver::completions)
                        .collect(Collectors.toList()));
        JDialog dialog = dialog();
        seen = seen.with("busy", dialog != null && all(dialog, JProgressBar.class).count() > 0);
        if (dialog != null) {
            seen = seen.with("dialog", all(dialog, Component.class).map(Driver::text)
                            .filter(text -> text != null).collect(Collectors.joining("\n")))
                    .with("picture", all(dialog, JLabel.class).map(JLabel::getIcon)
                            .filter(ImageIcon.class::isInstance).map(Icon::getIconWidth)
                            .findFirst().orElse(null))
                    .with("rows", all(dialog, JTable.class)
                            .findFirst().map(Driver::rows).orElse(null));
        }
        if (Core.getProject().isProjectLoaded() && editor() != null
                && editor().getOmDocument() != null && Core.getEditor().getCurrentEntry() != null) {
            seen = seen.with("project", Core.getProject().getProjectProperties().getProjectRoot())
                    .with("source", Core.getEditor().getCurrentEntry().getSrcText())
                    .with("translation", Core.getEditor().getCurrentTranslation())
                    .with("suggestion", Core.getMachineTranslatePane().getDisplayedTranslation());
        }
        return seen;
    }

    private static JDialog dialog() {
        return Stream.of(Window.getWindows())
                .filter(window -> window instanceof JDialog && window.isShowing())
                .map(JDialog.class::cast).filter(JDialog::isModal)
                .reduce((older, newer) -> newer).orElse(null);
    }

    private static AbstractButton button(String text) {
        return all(dialog() == null ? Dialogs.frame() : dialog(), AbstractButton.class)
                .filter(each -> text.equals(each.getText())).findFirst().get();
    }

    private static EditorTextArea3 editor() {
        return all(Dialogs.frame(), EditorTextArea3.class).findFirst().orElse(null);
    }

    /** With no window manager, the focus cannot be trusted to bring a key to the editor. */
    private static void send(int kind, int modifiers, int code, char character) {
        long now = System.currentTimeMillis();
        KeyEvent event = new KeyEvent(editor(), kind, now, modifiers, code, character);
        KeyboardFocusManager.getCurrentKeyboardFocusManager().redispatchEvent(editor(), event);
    }

    private static String text(Component part) {
        if (part instanceof JLabel) {
            return ((JLabel) part).getText();
        } else if (part instanceof JTextArea) {
            return ((JTextArea) part).getText();
        }
        return part instanceof AbstractButton ? ((AbstractButton) part).getText() : null;
    }

    private static List<List<Object>> rows(JTable table) {
        List<List<Object>> rows = new ArrayList<>();
        for (int index = 0; index < table.getRowCount(); index++) {
            int row = index;
            rows.add(IntStream.range(0, table.getColumnCount())
                    .mapToObj(column -> table.getValueAt(row, column))
                    .collect(Collectors.toList()));
        }
        return rows;
    }

    private static Stream<String> completions(JList<?> list) {
        return IntStream.range(0, list.getModel().getSize()).mapToObj(list.getModel()::getElementAt)
                .filter(AutoCompleterItem.class::isInstance)
                .map(item -> ((AutoCompleterItem) item).payload);
    }

    private static Stream<JMenuItem> poppedUp() {
        return Stream.of(MenuSelectionManager.defaultManager().getSelectedPath())
                .limit(1).flatMap(Driver::items);
    }

    private static Stream<JMenuItem> items(MenuElement menu) {
        return Stream.of(menu.getSubElements()).flatMap(each -> Stream.concat(
                each instanceof JMenuItem ? Stream.of((JMenuItem) each) : Stream.empty(),
                items(each)));
    }

    private static <T> Stream<T> all(Component root, Class<T> type) {
        List<Component> children = new ArrayList<>();
        if (root instanceof Container) {
            Stream.of(((Container) root).getComponents()).forEach(children::add);
        }
        if (root instanceof Window) {
            Stream.of(((Window) root).getOwnedWindows())
                    .filter(JWindow.class::isInstance).forEach(children::add);
        }
        return Stream.concat(
                Stream.of(root).filter(type::isInstance).map(type::cast),
                children.stream().flatMap(child -> all(child, type)));
    }
}
