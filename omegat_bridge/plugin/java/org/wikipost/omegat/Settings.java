package org.wikipost.omegat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;

/** What the volunteer has chosen. It is kept out of omegat.prefs, which people share for help. */
final class Settings {
    private final Path file;
    private volatile Server server;
    private volatile boolean everywhere;
    private volatile Path projects = Paths.get(System.getProperty("user.home"), Texts.NAME);

    Settings(Path file) {
        this.file = file;
    }

    void load() throws IOException {
        if (Files.exists(file)) {
            Json saved = Disk.read(file);
            server = Server.at(saved.get("address").text(), saved.get("key").text());
            everywhere = saved.get("everywhere").flag();
            projects = Paths.get(saved.get("projects").text());
        }
    }

    void save(Server server, boolean everywhere, Path projects) throws IOException {
        Disk.write(file, Json.object()
                .with("address", server.address)
                .with("key", server.key)
                .with("everywhere", everywhere)
                .with("projects", projects.toString()));
        this.server = server;
        this.everywhere = everywhere;
        this.projects = projects;
    }

    /** Null until one has been chosen. */
    Server server() {
        return server;
    }

    /** Whether to suggest in projects that did not come from the server. */
    boolean everywhere() {
        return everywhere;
    }

    /** The folder that articles are unpacked in. */
    Path projects() {
        return projects;
    }
}
