package org.wikipost.omegat;

import java.awt.BorderLayout;
import java.awt.Component;
import java.awt.Dimension;
import java.awt.event.WindowAdapter;
import java.awt.event.WindowEvent;
import javax.swing.JComponent;
import javax.swing.JDialog;
import javax.swing.JFrame;
import javax.swing.JLabel;
import javax.swing.JOptionPane;
import javax.swing.JPanel;
import javax.swing.JScrollPane;
import javax.swing.JTextArea;
import org.omegat.core.Core;
import org.omegat.util.Log;

/** The parts that the plugin's dialogs are made of. */
final class Dialogs {
    private static final int WIDTH_IN_EMS = 42;
    private static final int MOST_LINES = 10;

    private Dialogs() {}

    static JFrame frame() {
        return Core.getMainWindow().getApplicationFrame();
    }

    /** Shows `rows` above a button for `action` and one to cancel. True if `action` was chosen. */
    static boolean ask(String action, Component focus, Object... rows) {
        return choose(action, Texts.get("cancel"), focus, rows);
    }

    static boolean choose(String action, String other, Component focus, Object... rows) {
        JOptionPane pane = new JOptionPane(rows, JOptionPane.PLAIN_MESSAGE);
        pane.setOptions(new String[] {action, other});
        pane.setInitialValue(action);
        JDialog dialog = pane.createDialog(frame(), Texts.NAME);
        dialog.setResizable(true);
        if (focus != null) {
            dialog.addWindowFocusListener(new WindowAdapter() {
                @Override
                public void windowGainedFocus(WindowEvent event) {
                    dialog.removeWindowFocusListener(this);
                    focus.requestFocusInWindow();
                }
            });
        }
        dialog.setVisible(true);
        dialog.dispose();
        return action.equals(pane.getValue());
    }

    static void tell(String message) {
        show(message, JOptionPane.INFORMATION_MESSAGE);
    }

    static void complain(Exception error) {
        Log.log(Texts.NAME + ": " + Failure.describe(error));
        show(Failure.describe(error), JOptionPane.ERROR_MESSAGE);
    }

    private static void show(String message, int kind) {
        JOptionPane.showMessageDialog(frame(), block(message), Texts.NAME, kind);
    }

    /** Text that wraps and can be copied. Unlike a label, it is never read as HTML. */
    static JTextArea paragraph(String text) {
        JTextArea area = new JTextArea(text);
        area.setEditable(false);
        area.setLineWrap(true);
        area.setWrapStyleWord(true);
        area.setOpaque(false);
        area.setBorder(null);
        area.setFont(new JLabel().getFont());
        return area;
    }

    /** A paragraph as wide as a dialog, which scrolls if it is long. */
    static JComponent block(String text) {
        JTextArea area = paragraph(text);
        int width = WIDTH_IN_EMS * area.getFont().getSize();
        int tallest = MOST_LINES * area.getFontMetrics(area.getFont()).getHeight();
        area.setSize(width, tallest);
        if (area.getPreferredSize().height <= tallest) {
            return area;
        }
        JScrollPane scroller = new JScrollPane(area);
        scroller.setPreferredSize(new Dimension(width, tallest));
        return scroller;
    }

    static JPanel labelled(String key, JComponent field) {
        JLabel label = new JLabel(Texts.get(key));
        label.setLabelFor(field);
        JPanel row = new JPanel(new BorderLayout(6, 2));
        row.add(label, BorderLayout.NORTH);
        row.add(field);
        return row;
    }
}
