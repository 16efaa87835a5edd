package org.wikipost.omegat;

import java.io.IOException;
import java.nio.file.Path;
import java.nio.file.Paths;
import org.omegat.core.Core;
import org.omegat.core.data.IProject;
import org.omegat.core.data.SourceTextEntry;
import org.omegat.core.events.IEntryEventListener;
import org.omegat.core.events.IProjectEventListener;
import org.wikipost.omegat.Notices.Topic;

/** Follows OmegaT's events, and queues what is confirmed in a project from a server. */
final class Tracker implements IProjectEventListener, IEntryEventListener {
    private final Outbox outbox;
    private final Courier courier;
    private final Notices notices;
    private volatile OpenArticle article;
    private SourceTextEntry active;

    Tracker(Outbox outbox, Courier courier, Notices notices) {
        this.outbox = outbox;
        this.courier = courier;
        this.notices = notices;
    }

    /** Null unless the open project came from a server. */
    OpenArticle article() {
        return article;
    }

    @Override
    public void onProjectChanged(PROJECT_CHANGE_TYPE change) {
        if (change == PROJECT_CHANGE_TYPE.LOAD || change == PROJECT_CHANGE_TYPE.CREATE) {
            open(Core.getProject());
            return;
        }
        queueChanges();
        if (change == PROJECT_CHANGE_TYPE.CLOSE) {
            article = null;
            active = null;
            notices.clear(Topic.PROJECT);
            notices.clear(Topic.SUGGESTION);
        }
    }

    @Override
    public void onNewFile(String name) {
        // Activating the file's first entry follows.
    }

    @Override
    public void onEntryActivated(SourceTextEntry entry) {
        active = entry;
        if (article != null && entry != null) {
            article.stopwatch.switchTo(OpenArticle.id(entry));
        }
        queueChanges();
    }

    void noteActivity() {
        if (article != null) {
            article.stopwatch.noteActivity();
        }
    }

    /** OmegaT shows a reply only if the volunteer is still on its segment. */
    void noteSuggestion(String source, Json reply) {
        if (article != null && active != null && active.getSrcText().equals(source)) {
            article.noteSuggestion(active, reply);
        }
    }

    void queueChanges() {
        try {
            if (article != null && article.queueChanges(outbox)) {
                courier.flushSoon();
            }
        } catch (IOException error) {
            notices.show(Topic.PROJECT, Texts.get("edits.notQueued", Failure.describe(error)));
        }
    }

    private void open(IProject project) {
        article = null;
        if (!project.isProjectLoaded()) {
            return;
        }
        Path folder = Paths.get(project.getProjectProperties().getProjectRoot());
        try {
            Origin origin = Origin.read(folder);
            article = origin == null ? null : new OpenArticle(project, folder, origin);
        } catch (Failure failure) {
            notices.show(Topic.PROJECT, failure.getMessage());
        }
    }
}
