package org.wikipost.omegat;

import java.io.IOException;
import javax.swing.JMenu;
import javax.swing.JMenuItem;
import javax.swing.KeyStroke;

/** Tools > Wikipost. */
final class Menu {
    private interface Command {
        void run() throws IOException;
    }

    private final Settings settings;
    private final Tracker tracker;
    private final Courier courier;

    Menu(Settings settings, Tracker tracker, Courier courier) {
        this.settings = settings;
        this.tracker = tracker;
        this.courier = courier;
    }

    JMenu build(AlternativesMenu alternatives) {
        JMenu menu = new JMenu(Texts.NAME);
        menu.add(item("menu.claim", withServer(() -> new ClaimCommand(settings).run())));
        menu.add(item("menu.alternatives", withServer(alternatives::showAtCaret)))
                .setAccelerator(KeyStroke.getKeyStroke("F4"));
        menu.add(item("menu.submit", withServer(() -> SubmitCommand.run(handOver()))));
        menu.add(item("menu.publish", withServer(() -> PublishCommand.run(handOver()))));
        menu.addSeparator();
        menu.add(item("menu.settings", this::configure));
        return menu;
    }

    private boolean configure() {
        return new SettingsCommand(settings, courier).run();
    }

    private Handover handOver() throws IOException {
        return Handover.make(settings.server(), tracker, courier);
    }

    /** On first use, a command asks for the settings itself. */
    private Command withServer(Command command) {
        return () -> {
            if (settings.server() != null || configure()) {
                command.run();
            }
        };
    }

    private static JMenuItem item(String key, Command command) {
        JMenuItem item = new JMenuItem(Texts.get(key));
        item.addActionListener(event -> {
            try {
                command.run();
            } catch (IOException | RuntimeException error) {
                Dialogs.complain(error);
            }
        });
        return item;
    }
}
