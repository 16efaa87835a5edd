package org.wikipost.omegat;

import java.awt.BorderLayout;
import java.awt.Color;
import java.util.EnumMap;
import java.util.Map;
import java.util.stream.Collectors;
import javax.swing.BorderFactory;
import javax.swing.JButton;
import javax.swing.JFrame;
import javax.swing.JPanel;
import javax.swing.JTextArea;
import javax.swing.SwingUtilities;
import org.omegat.util.Log;

/**
 * Reports trouble in the log and in a strip under OmegaT's status bar, without taking the focus.
 * The status bar itself shows only OmegaT's own strings. Any thread may call.
 */
final class Notices {
    /** A notice replaces the last one on its topic. */
    enum Topic { SETTINGS, PROJECT, SUGGESTION, HIDDEN_TAGS, WAITING, REFUSED, NOT_APPLIED }

    private final Map<Topic, String> shown = new EnumMap<>(Topic.class);
    private JPanel strip;
    private JTextArea text;

    void attach(JFrame frame) {
        text = Dialogs.paragraph("");
        text.setForeground(Color.BLACK);
        text.getAccessibleContext().setAccessibleName(Texts.NAME);
        JButton dismiss = new JButton(Texts.get("dismiss"));
        dismiss.addActionListener(event -> change(shown::clear));
        JPanel corner = new JPanel(new BorderLayout());
        corner.setOpaque(false);
        corner.add(dismiss, BorderLayout.NORTH);
        strip = new JPanel(new BorderLayout(10, 0));
        strip.setBackground(new Color(0xFFE9C7));
        strip.setBorder(BorderFactory.createEmptyBorder(5, 8, 5, 8));
        strip.add(text);
        strip.add(corner, BorderLayout.LINE_END);

        JPanel content = new JPanel(new BorderLayout());
        content.add(frame.getContentPane());
        content.add(strip, BorderLayout.SOUTH);
        frame.setContentPane(content);
        draw();
    }

    void show(Topic topic, String message) {
        change(() -> {
            if (!message.equals(shown.put(topic, message))) {
                Log.log(Texts.NAME + ": " + message);
            }
        });
    }

    void clear(Topic topic) {
        change(() -> shown.remove(topic));
    }

    private void change(Runnable change) {
        SwingUtilities.invokeLater(() -> {
            change.run();
            if (strip != null) {
                draw();
            }
        });
    }

    private void draw() {
        text.setText(shown.values().stream()
                .map(message -> Texts.NAME + ": " + message)
                .collect(Collectors.joining("\n")));
        strip.setVisible(!shown.isEmpty());
        strip.revalidate();
    }
}
