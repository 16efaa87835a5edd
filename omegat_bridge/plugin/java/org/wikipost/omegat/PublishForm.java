package org.wikipost.omegat;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import javax.swing.JCheckBox;
import javax.swing.JPasswordField;
import javax.swing.JSeparator;
import javax.swing.JTextField;

/** Asks for a wiki account, and how to publish. The account lives only as long as the form. */
final class PublishForm {
    private static final String OVERRULABLE = "lost-tags";

    private final String summary;
    private final JTextField user = new JTextField();
    private final JPasswordField password = new JPasswordField();
    private final JPasswordField token = new JPasswordField();
    private final JCheckBox draft = new JCheckBox(Texts.get("publish.draft"));
    private final Map<String, JCheckBox> overrules = new LinkedHashMap<>();

    PublishForm(String summary, List<Json> findings) {
        this.summary = summary;
        for (Json finding : findings) {
            String check = finding.get("check").text();
            if (finding.get("refuses").flag() && check.matches(OVERRULABLE)) {
                overrules.put(check, new JCheckBox(Texts.get("publish.accept." + check)));
            }
        }
    }

    boolean ask() {
        List<Object> rows = new ArrayList<>();
        rows.add(Dialogs.block(summary));
        rows.addAll(overrules.values());
        rows.add(draft);
        rows.add(new JSeparator());
        rows.add(Dialogs.block(Texts.get("publish.help")));
        rows.add(Dialogs.labelled("publish.user", user));
        rows.add(Dialogs.labelled("publish.password", password));
        rows.add(Dialogs.labelled("publish.token", token));
        return Dialogs.ask(Texts.get("publish.publish"), user, rows.toArray());
    }

    Json request() {
        List<String> accepted = overrules.keySet().stream()
                .filter(check -> overrules.get(check).isSelected())
                .collect(Collectors.toList());
        return Json.object()
                .with("wiki_user", user.getText().trim())
                .with("wiki_password", new String(password.getPassword()))
                .with("wiki_token", new String(token.getPassword()))
                .with("draft", draft.isSelected())
                .with("accept", accepted);
    }
}
