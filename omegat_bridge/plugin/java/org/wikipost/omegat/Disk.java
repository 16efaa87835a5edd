package org.wikipost.omegat;

import java.io.FileOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;

/** Keeps JSON records in files, each with the version of its format. */
final class Disk {
    private static final int FORMAT = 1;

    private Disk() {}

    /** The file is whole or absent even after a power cut, and only its owner can read it. */
    static void write(Path file, Json record) throws IOException {
        String text = record.with("format", FORMAT).toString();
        Files.createDirectories(file.getParent());
        Path unfinished = Files.createTempFile(file.getParent(), null, ".tmp");
        try {
            try (FileOutputStream out = new FileOutputStream(unfinished.toFile())) {
                out.write(text.getBytes(StandardCharsets.UTF_8));
                out.getFD().sync();
            }
            Files.move(unfinished, file, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(unfinished);
        }
    }

    static Json read(Path file) throws IOException {
        Json record = Json.parse(new String(Files.readAllBytes(file), StandardCharsets.UTF_8));
        if (record.get("format").whole() > FORMAT) {
            throw new Failure(Texts.get("error.newer", file));
        }
        return record;
    }
}
