package org.wikipost.omegat;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.Properties;

/** The interface's strings, in OmegaT's language where there is a bundle for it. */
final class Texts {
    static final String NAME = "Wikipost";
    static final String LANGUAGE = Locale.getDefault().getLanguage();

    private static final Properties BUNDLE = load("texts", "texts_" + LANGUAGE);

    private Texts() {}

    static String get(String key, Object... arguments) {
        return String.format(BUNDLE.getProperty(key), arguments);
    }

    /** Java 8's ResourceBundle would read the files as Latin-1. */
    private static Properties load(String... names) {
        Properties bundle = new Properties();
        for (String name : names) {
            try (InputStream file = Texts.class.getResourceAsStream(name + ".properties")) {
                if (file != null) {
                    bundle.load(new InputStreamReader(file, StandardCharsets.UTF_8));
                }
            } catch (IOException error) {
                throw new UncheckedIOException(error);
            }
        }
        return bundle;
    }
}
