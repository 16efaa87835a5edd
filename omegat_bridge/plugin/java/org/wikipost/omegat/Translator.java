package org.wikipost.omegat;

import javax.swing.SwingUtilities;
import org.omegat.gui.exttrans.IMachineTranslation;
import org.omegat.util.Language;

/** The server as one of OmegaT's machine translators. OmegaT makes it, with no arguments. */
public final class Translator implements IMachineTranslation {
    static volatile Suggestions suggestions;

    /** OmegaT starts a thread for each search, and may call both methods below in it. */
    private final ThreadLocal<String> justFailed = new ThreadLocal<>();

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
        boolean isRepeat = source.equals(justFailed.get());
        justFailed.remove();
        return isEnabled() && !isRepeat ? suggestions.translate(source) : null;
    }

    /**
     * From 5.8, a new profile has "fetch automatically" off, and OmegaT then calls only this.
     * Turning that on would also send the text to every other translator, so this asks the server.
     * Nothing is kept: the server learns from each sentence, so an old reply is a worse one.
     */
    @Override
    public String getCachedTranslation(Language from, Language to, String source) {
        if (!isEnabled() || SwingUtilities.isEventDispatchThread()) {
            return null;
        }
        String suggestion = suggestions.translate(source);
        justFailed.set(suggestion == null ? source : null);
        return suggestion;
    }
}
