package org.wikipost.omegat;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Properties;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** Which article of which server a project is, as its wikipost.properties says. */
final class Origin {
    private static final String FILE = "wikipost.properties";

    /** Empty for a project that was downloaded in a browser. */
    final String server;
    final long article;
    final String pair;
    final String title;

    private Origin(String server, long article, String pair, String title) {
        this.server = server;
        this.article = article;
        this.pair = pair;
        this.title = title;
    }

    /** From an article as the API gives it, or as `toJson` does. */
    static Origin of(String server, Json article) {
        String pair = article.get("pair").text();
        return new Origin(server, article.get("id").whole(), pair, article.get("title").text());
    }

    /** Null for a project that is the volunteer's own. */
    static Origin read(Path project) throws Failure {
        Path file = project.resolve(FILE);
        if (!Files.exists(file)) {
            return null;
        }
        try {
            Properties saved = load(file);
            String title = saved.getProperty("title");
            return new Origin(
                    saved.getProperty("server", "").trim(),
                    Long.parseLong(saved.getProperty("article", "").trim()),
                    saved.getProperty("pair", "").trim(),
                    title == null ? titleIn(project.resolve("source/article.xlf")) : title);
        } catch (IOException | IllegalArgumentException | XMLStreamException error) {
            throw new Failure(Texts.get("error.file", file, error.getMessage()));
        }
    }

    /** Adds what the server leaves out of a project that it hands over. */
    void stamp(Path project) throws IOException {
        Properties saved = load(project.resolve(FILE));
        saved.setProperty("server", server);
        saved.setProperty("title", title);
        try (OutputStream out = Files.newOutputStream(project.resolve(FILE))) {
            saved.store(out, null);
        }
    }

    boolean mayBeFrom(Server candidate) {
        return server.isEmpty() || server.equals(candidate.address);
    }

    boolean is(Json other) {
        Origin that = of(server, other);
        return article == that.article && pair.equals(that.pair) && title.equals(that.title);
    }

    String route(String rest) {
        return "/articles/" + article + rest;
    }

    Json toJson() {
        return Json.object().with("id", article).with("pair", pair).with("title", title);
    }

    private static Properties load(Path file) throws IOException {
        Properties saved = new Properties();
        try (InputStream in = Files.newInputStream(file)) {
            saved.load(in);
        }
        return saved;
    }

    private static String titleIn(Path xliff) throws IOException, XMLStreamException {
        XMLInputFactory factory = XMLInputFactory.newInstance();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        try (InputStream in = Files.newInputStream(xliff)) {
            XMLStreamReader xml = factory.createXMLStreamReader(in);
            xml.nextTag();
            xml.nextTag();
            return String.valueOf(xml.getAttributeValue(null, "original"));
        }
    }
}
