package org.wikipost.omegat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.omegat.core.Core;
import org.omegat.core.data.IProject;

/** The open article, saved and uploaded: the first step of submitting and of publishing. */
final class Handover {
    final Server server;
    final Origin origin;
    /** False if the article has passed on, so that the server kept the work apart from it. */
    final boolean applied;
    final long translated;
    final long total;

    private Handover(Server server, Origin origin, Json upload) {
        this.server = server;
        this.origin = origin;
        applied = upload.get("applied").flag();
        translated = upload.get("segments").whole();
        total = upload.get("total").whole();
    }

    static Handover make(Server server, Tracker tracker, Courier courier) throws IOException {
        OpenArticle article = tracker.article();
        if (article == null) {
            throw new Failure(Texts.get("error.noArticle"));
        }
        IProject project = Core.getProject();
        Core.getEditor().commitAndLeave();
        tracker.queueChanges();
        return Background.await(Texts.get("busy.uploading"), () -> {
            project.saveProject(false);
            Origin origin = article.origin;
            if (!server.owns(origin)) {
                throw new Failure(Texts.get("error.elsewhere", server.address));
            }
            // These carry the time and the suggestion, which the memory lacks.
            courier.flush();
            Path saved = article.folder.resolve("omegat/project_save.tmx");
            // OmegaT saves no memory until a segment is edited, and all may be done in a browser.
            if (!Files.exists(saved)) {
                return new Handover(server, origin, asItStands(server, origin));
            }
            byte[] memory = Files.readAllBytes(saved);
            return new Handover(server, origin, server.upload(origin.route("/upload"), memory));
        });
    }

    /** What an upload would report, if it changed nothing. */
    private static Json asItStands(Server server, Origin origin) throws Failure {
        List<Json> segments = server.get(origin.route("/segments")).get("segments").items();
        long confirmed = segments.stream()
                .map(segment -> segment.get("saved"))
                .filter(saved -> !saved.isNull() && saved.get("confirmed").flag())
                .count();
        return Json.object()
                .with("applied", true).with("segments", confirmed).with("total", segments.size());
    }
}
