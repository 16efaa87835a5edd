package org.wikipost.omegat;

import java.awt.BorderLayout;
import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.ArrayList;
import java.util.List;
import javax.swing.JButton;
import javax.swing.JFileChooser;
import javax.swing.JPanel;
import javax.swing.JScrollPane;
import javax.swing.JTextField;
import org.omegat.gui.main.ProjectUICommands;

/** Tools > Wikipost > Claim and open an article. */
final class ClaimCommand {
    private final Settings settings;
    private final Server server;

    ClaimCommand(Settings settings) {
        this.settings = settings;
        this.server = settings.server();
    }

    void run() throws IOException {
        JTextField folder = new JTextField(settings.projects().toString());
        while (true) {
            // Asked anew after a failure, since another volunteer may have been quicker.
            List<Json> offered = Background.await(Texts.get("busy.asking"), this::offered);
            if (offered.isEmpty()) {
                Dialogs.tell(Texts.get("claim.none"));
                return;
            }
            ArticleTable articles = new ArticleTable(offered);
            if (!Dialogs.ask(Texts.get("claim.open"), articles.table,
                    Dialogs.labelled("claim.articles", new JScrollPane(articles.table)),
                    folderRow(folder))) {
                return;
            }
            try {
                if (articles.selected() != null) {
                    open(articles.selected(), Paths.get(folder.getText().trim()).toAbsolutePath());
                    return;
                }
            } catch (IOException | InvalidPathException error) {
                Dialogs.complain(error);
            }
        }
    }

    /** The volunteer's unpublished articles, then the open ones. */
    private List<Json> offered() throws Failure {
        long me = server.get("/me").get("id").whole();
        List<Json> own = new ArrayList<>();
        List<Json> open = new ArrayList<>();
        for (Json article : server.get("/articles").items()) {
            Json holder = article.get("holder");
            if (isIn(article, "open")) {
                open.add(article);
            } else if (isIn(article, "claimed|submitted|reviewed") && !holder.isNull()
                    && holder.whole() == me) {
                own.add(article);
            }
        }
        own.addAll(open);
        return own;
    }

    private void open(Json article, Path parent) throws IOException {
        Origin origin = Origin.of(server.address, article);
        Path project = Background.await(Texts.get("busy.downloading"), () -> {
            // First, so that a folder that cannot be used costs no claim.
            ProjectFolders folders = new ProjectFolders(parent);
            if (isIn(article, "open|claimed")) {
                server.post(origin.route("/claim"), Json.object());
            }
            return folders.obtain(server, origin);
        });
        settings.save(server, settings.everywhere(), parent);
        String comment = article.get("comment").text();
        if (!comment.isEmpty()) {
            Dialogs.tell(Texts.get("claim.comment", comment));
        }
        List<Json> obstacles = Background.await(Texts.get("busy.asking"), () -> obstacles(origin));
        if (!obstacles.isEmpty()) {
            Dialogs.tell(Texts.get("claim.obstacles") + PublishCommand.list(obstacles));
        }
        ProjectUICommands.projectOpen(project.toFile(), true);
    }

    /** A wiki that does not answer, or a server too old to ask it, stops nobody. */
    private List<Json> obstacles(Origin origin) {
        try {
            return server.get(origin.route("/obstacles")).items();
        } catch (IOException error) {
            return new ArrayList<>();
        }
    }

    private static boolean isIn(Json article, String states) {
        return article.get("state").text().matches(states);
    }

    private static JPanel folderRow(JTextField folder) {
        JButton browse = new JButton(Texts.get("claim.browse"));
        browse.addActionListener(event -> {
            JFileChooser chooser = new JFileChooser(folder.getText());
            chooser.setFileSelectionMode(JFileChooser.DIRECTORIES_ONLY);
            if (chooser.showOpenDialog(browse) == JFileChooser.APPROVE_OPTION) {
                folder.setText(chooser.getSelectedFile().getPath());
            }
        });
        JPanel row = Dialogs.labelled("claim.folder", folder);
        row.add(browse, BorderLayout.LINE_END);
        return row;
    }
}
