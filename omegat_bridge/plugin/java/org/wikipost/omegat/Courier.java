package org.wikipost.omegat;

import java.io.IOException;
import java.net.HttpURLConnection;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.wikipost.omegat.Notices.Topic;

/** Takes the outbox's edits to their server, and keeps trying while it cannot. */
final class Courier {
    private static final int RETRY_SECONDS = 30;

    private final Outbox outbox;
    private final Settings settings;
    private final Notices notices;
    private final ScheduledExecutorService thread = Background.thread("outbox");

    Courier(Outbox outbox, Settings settings, Notices notices) {
        this.outbox = outbox;
        this.settings = settings;
        this.notices = notices;
    }

    void start() {
        thread.scheduleWithFixedDelay(this::flush, 0, RETRY_SECONDS, TimeUnit.SECONDS);
    }

    void flushSoon() {
        thread.execute(this::flush);
    }

    /** Sends what can be sent. It blocks, and tells the volunteer of any trouble itself. */
    synchronized void flush() {
        Server server = settings.server();
        if (server == null) {
            return;
        }
        try {
            sendAll(server);
            notices.clear(Topic.WAITING);
        } catch (IOException | RuntimeException error) {
            notices.show(Topic.WAITING, Texts.get("edits.waiting", Failure.describe(error)));
        }
    }

    private void sendAll(Server server) throws IOException {
        Failure crash = null;
        for (Path file : outbox.files()) {
            try {
                send(server, file);
            } catch (NoSuchFileException sentByAnotherOmegaT) {
                continue;
            } catch (Failure failure) {
                if (failure.isFinal()) {
                    setAside(file, failure);
                } else if (failure.status == HttpURLConnection.HTTP_INTERNAL_ERROR) {
                    // The fault may lie in this one edit, which must not hold up the rest.
                    crash = failure;
                } else {
                    throw failure;
                }
            }
        }
        if (crash != null) {
            throw crash;
        }
    }

    private void send(Server server, Path file) throws IOException {
        Origin origin;
        Json segment;
        long made;
        try {
            Json edit = Disk.read(file);
            origin = Origin.of(edit.get("server").text(), edit.get("article"));
            segment = edit.get("segment");
            made = edit.get("made").whole();
        } catch (Json.Malformed | Failure unreadable) {
            setAside(file, unreadable);
            return;
        }
        // Another server's edits wait for it. Asking also shows the server's clock.
        if (!server.owns(origin)) {
            return;
        }
        segment = segment.with("edited_at", server.timeOf(made).toString());
        Json body = Json.object().with("segments", Collections.singletonList(segment));
        if (!server.post(origin.route("/segments"), body).get("applied").flag()) {
            notices.show(Topic.NOT_APPLIED, Texts.get("edits.notApplied", origin.title));
        }
        Files.deleteIfExists(file);
    }

    private void setAside(Path file, Exception cause) throws IOException {
        Path folder = outbox.setAside(file).getParent();
        notices.show(Topic.REFUSED, Texts.get("edits.refused", folder, Failure.describe(cause)));
    }
}
