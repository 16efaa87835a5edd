package org.wikipost.omegat;

import java.io.IOException;
import java.net.HttpURLConnection;
import javax.swing.JCheckBox;
import javax.swing.JPasswordField;
import javax.swing.JTextField;

/** Tools > Wikipost > Settings. */
final class SettingsCommand {
    private static final int UNPROCESSABLE = 422;

    private final Settings settings;
    private final Courier courier;

    SettingsCommand(Settings settings, Courier courier) {
        this.settings = settings;
        this.courier = courier;
    }

    /** Saves the settings once the server has accepted them. False if the volunteer gives up. */
    boolean run() {
        Server old = settings.server();
        JTextField address = new JTextField(old == null ? "" : old.address);
        JPasswordField key = new JPasswordField(old == null ? "" : old.key);
        JCheckBox everywhere = new JCheckBox(Texts.get("settings.everywhere"));
        everywhere.setSelected(settings.everywhere());
        while (Dialogs.ask(Texts.get("settings.save"), address,
                Dialogs.block(Texts.get("settings.help")),
                Dialogs.labelled("settings.address", address),
                Dialogs.labelled("settings.key", key),
                everywhere)) {
            try {
                Server server = Server.at(address.getText(), new String(key.getPassword()));
                String greeting = Background.await(Texts.get("busy.asking"), () -> greet(server));
                settings.save(server, everywhere.isSelected(), settings.projects());
                courier.flushSoon();
                Dialogs.tell(greeting);
                return true;
            } catch (IOException error) {
                Dialogs.complain(error);
            }
        }
        return false;
    }

    private static String greet(Server server) throws Failure {
        try {
            return Texts.get("settings.member", server.get("/me").get("name").text());
        } catch (Failure failure) {
            if (failure.status == HttpURLConnection.HTTP_UNAUTHORIZED && isPersonal(server)) {
                return Texts.get("settings.personal");
            }
            throw failure;
        }
    }

    /** A personal server has no users. It finds fault with an empty question, not with the key. */
    private static boolean isPersonal(Server server) {
        try {
            server.post("/translate", Json.object());
            return false;
        } catch (Failure failure) {
            return failure.status == UNPROCESSABLE;
        }
    }
}
