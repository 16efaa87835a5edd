package org.wikipost.omegat;

import java.io.ByteArrayInputStream;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;

/** The folder that holds a volunteer's articles. Nothing in it is ever overwritten. */
final class ProjectFolders {
    private final Path parent;

    ProjectFolders(Path parent) throws Failure {
        try {
            this.parent = Files.createDirectories(parent).toRealPath();
        } catch (IOException error) {
            throw new Failure(Texts.get("error.folder", parent));
        }
        if (!Files.isWritable(parent)) {
            throw new Failure(Texts.get("error.folder", parent));
        }
    }

    /** The article's project: the one already here, or else a new download. */
    Path obtain(Server server, Origin origin) throws IOException {
        String name = "wikipost-" + origin.article;
        Path folder = parent.resolve(name);
        for (int copy = 2; Files.exists(folder, LinkOption.NOFOLLOW_LINKS); copy++) {
            if (holds(folder, server, origin)) {
                return folder;
            }
            folder = parent.resolve(name + "-" + copy);
        }
        byte[] archive = server.download(origin.route("/project.zip"));
        Path scratch = Files.createTempDirectory(parent, ".wikipost");
        try {
            Path unpacked = scratch.resolve(name);
            unpack(archive, unpacked);
            origin.stamp(unpacked);
            return Files.move(unpacked, folder);
        } finally {
            try (Stream<Path> left = Files.walk(scratch)) {
                left.sorted(Comparator.reverseOrder()).map(Path::toFile).forEach(File::delete);
            }
        }
    }

    private static boolean holds(Path folder, Server server, Origin origin) {
        try {
            Origin found = Origin.read(folder);
            return found != null && found.mayBeFrom(server) && found.is(origin.toJson());
        } catch (Failure unreadable) {
            return false;
        }
    }

    /** Every name in the archive starts with that of `project`. */
    private static void unpack(byte[] archive, Path project) throws IOException {
        try (ZipInputStream zip = new ZipInputStream(new ByteArrayInputStream(archive))) {
            for (ZipEntry entry; (entry = zip.getNextEntry()) != null; ) {
                Path path = project.resolveSibling(entry.getName()).normalize();
                if (!path.startsWith(project)) {
                    throw new Failure(Texts.get("error.archive"));
                }
                Files.createDirectories(entry.isDirectory() ? path : path.getParent());
                if (!entry.isDirectory()) {
                    Files.copy(zip, path);
                }
            }
        }
        if (!Files.isRegularFile(project.resolve("omegat.project"))) {
            throw new Failure(Texts.get("error.archive"));
        }
    }
}
