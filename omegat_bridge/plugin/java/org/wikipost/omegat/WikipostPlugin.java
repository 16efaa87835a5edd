package org.wikipost.omegat;

import java.awt.AWTEvent;
import java.awt.Toolkit;
import java.io.IOException;
import java.nio.file.Path;
import java.nio.file.Paths;
import javax.swing.JMenu;
import org.omegat.core.Core;
import org.omegat.core.CoreEvents;
import org.omegat.core.events.IApplicationEventListener;
import org.omegat.util.Log;
import org.omegat.util.StaticUtils;
import org.wikipost.omegat.Notices.Topic;

/** Puts the plugin's parts together, and into OmegaT. */
public final class WikipostPlugin implements IApplicationEventListener {
    private final Path folder = Paths.get(StaticUtils.getConfigDir(), "wikipost");
    private final Path settingsFile = folder.resolve("settings.json");
    private final Settings settings = new Settings(settingsFile);
    private final Notices notices = new Notices();
    private final Outbox outbox = new Outbox(folder);
    private final Courier courier = new Courier(outbox, settings, notices);
    private final Tracker tracker = new Tracker(outbox, courier, notices);
    private final Suggestions suggestions =
            new Suggestions(settings, tracker, courier, notices, new HiddenTags(folder, notices));

    private WikipostPlugin() {}

    /** OmegaT calls this before it has a window. */
    public static void loadPlugins() {
        WikipostPlugin plugin = new WikipostPlugin();
        Translator.suggestions = plugin.suggestions;
        Core.registerMachineTranslationClass(Translator.class);
        CoreEvents.registerApplicationEventListener(plugin);
        // Listeners are called in order: an edit is queued before the next suggestion is asked for.
        CoreEvents.registerEntryEventListener(plugin.tracker);
        CoreEvents.registerProjectChangeListener(plugin.tracker);
    }

    public static void unloadPlugins() {
        // OmegaT requires this method. Whatever is unsent is on disk.
    }

    /** OmegaT's console modes never call this, so nothing is sent from them. */
    @Override
    public void onApplicationStartup() {
        notices.attach(Dialogs.frame());
        try {
            settings.load();
        } catch (IOException | RuntimeException error) {
            notices.show(Topic.SETTINGS, Texts.get("error.file", settingsFile, error.getMessage()));
        }
        JMenu tools = Core.getMainWindow().getMainMenu().getToolsMenu();
        tools.addSeparator();
        AlternativesMenu alternatives = new AlternativesMenu(suggestions, tracker);
        tools.add(new Menu(settings, tracker, courier).build(alternatives));
        Core.getEditor().registerPopupMenuConstructors(AlternativesMenu.PRIORITY, alternatives);
        Toolkit.getDefaultToolkit().addAWTEventListener(
                event -> tracker.noteActivity(), AWTEvent.KEY_EVENT_MASK);
        courier.start();
        try {
            CompletionView.install(suggestions, tracker);
        } catch (LinkageError error) {
            // The auto-completer is the part of OmegaT's API that changes most.
            Log.log(error);
        }
    }

    @Override
    public void onApplicationShutdown() {
        tracker.queueChanges();
    }
}
