package org.wikipost.omegat;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.UUID;

/** The edits that the server has not acknowledged, one to a file. */
final class Outbox {
    private final Path waiting;
    private final Path refused;
    private long latest;

    Outbox(Path folder) {
        waiting = folder.resolve("outbox");
        refused = folder.resolve("refused");
    }

    synchronized void add(Origin origin, Json segment) throws IOException {
        latest = Math.max(latest + 1, System.currentTimeMillis());
        // Two OmegaTs may share the folder.
        Disk.write(waiting.resolve(latest + "-" + UUID.randomUUID() + ".json"), Json.object()
                .with("server", origin.server)
                .with("article", origin.toJson())
                .with("made", latest)
                .with("segment", segment));
    }

    /** Oldest first. */
    List<Path> files() throws IOException {
        List<Path> files = new ArrayList<>();
        if (Files.isDirectory(waiting)) {
            try (DirectoryStream<Path> found = Files.newDirectoryStream(waiting, "*.json")) {
                found.forEach(files::add);
            }
        }
        Collections.sort(files);
        return files;
    }

    /** Takes an edit out of the queue without losing it, and says where it now is. */
    Path setAside(Path file) throws IOException {
        return Files.move(file, Files.createDirectories(refused).resolve(file.getFileName()));
    }
}
