package org.wikipost.omegat;

import java.awt.BorderLayout;
import java.io.IOException;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executors;
import java.util.concurrent.FutureTask;
import java.util.concurrent.ScheduledExecutorService;
import javax.swing.BorderFactory;
import javax.swing.JDialog;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.JProgressBar;
import javax.swing.SwingUtilities;
import org.omegat.util.Log;

/** Runs slow work off the UI thread. */
final class Background {
    private static final ScheduledExecutorService COMMANDS = thread("commands");

    private Background() {}

    static ScheduledExecutorService thread(String name) {
        return Executors.newSingleThreadScheduledExecutor(work -> {
            Thread thread = new Thread(work, Texts.NAME + " " + name);
            thread.setDaemon(true);
            return thread;
        });
    }

    /** Waits for `work` behind a modal dialog, which keeps the UI thread handling events. */
    static <T> T await(String doing, Callable<T> work) throws IOException {
        JDialog dialog = progress(doing);
        FutureTask<T> task = new FutureTask<T>(work) {
            @Override
            protected void done() {
                SwingUtilities.invokeLater(dialog::dispose);
            }
        };
        COMMANDS.execute(task);
        dialog.setVisible(true);
        try {
            return task.get();
        } catch (ExecutionException error) {
            if (error.getCause() instanceof Failure) {
                throw (Failure) error.getCause();
            }
            Log.log(error.getCause());
            throw new Failure(Failure.describe(error.getCause()));
        } catch (InterruptedException error) {
            Thread.currentThread().interrupt();
            throw new IOException(error);
        }
    }

    private static JDialog progress(String doing) {
        JProgressBar bar = new JProgressBar();
        bar.setIndeterminate(true);
        JPanel panel = new JPanel(new BorderLayout(0, 10));
        panel.setBorder(BorderFactory.createEmptyBorder(20, 30, 20, 30));
        panel.add(new JLabel(doing), BorderLayout.NORTH);
        panel.add(bar);
        JDialog dialog = new JDialog(Dialogs.frame(), Texts.NAME, true);
        dialog.setDefaultCloseOperation(JDialog.DO_NOTHING_ON_CLOSE);
        dialog.setContentPane(panel);
        dialog.pack();
        dialog.setLocationRelativeTo(Dialogs.frame());
        return dialog;
    }
}
