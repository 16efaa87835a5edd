package org.wikipost.omegat;

import org.omegat.gui.exttrans.IMachineTranslation;
import org.omegat.util.Language;

/** The server as one of OmegaT's machine translators. OmegaT makes it, with no arguments. */
public final class Translator implements IMachineTranslation {
    static volatile Suggestions suggestions;

    @Override
    public String getName() {
        return Texts.NAME;
    }

    @Override
    public boolean isEnabled() {
        return suggestions.areOn();
    }

    @Override
    public String getTranslation(Language from, Language to, String source) {
        return isEnabled() ? suggestions.translate(source) : null;
    }

    /** Nothing is kept: the server learns from each sentence, so an old reply is a worse one. */
    @Override
    public String getCachedTranslation(Language from, Language to, String source) {
        return null;
    }
}
