package org.wikipost.omegat;

import java.awt.Desktop;
import java.io.IOException;
import java.net.URI;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;

/** Tools > Wikipost > Publish. */
final class PublishCommand {
    private PublishCommand() {}

    static void run(Handover work) throws IOException {
        Json preview = Background.await(Texts.get("busy.checking"),
                () -> work.server.get(work.origin.route("/preview")));
        List<Json> findings = preview.get("findings").items();
        String summary = Texts.get("publish.title", preview.get("title").text())
                // A reviewed article takes no more edits, and is published as it was approved.
                + (work.applied ? "" : "\n" + Texts.get("publish.frozen"))
                + (findings.isEmpty() ? "\n" + Texts.get("publish.clean") : list(findings));
        if (!agreesToLeaveOut(findings)) {
            return;
        }
        PublishForm form = new PublishForm(summary, findings);
        while (form.ask()) {
            try {
                Json page = publish(work, form.request());
                if (page != null) {
                    show(page.get("url").text(), page.get("warnings").items());
                }
                return;
            } catch (Failure failure) {
                Dialogs.complain(failure);
            }
        }
    }

    /** This has a dialog of its own, since the form's list may be long enough to hide it. */
    private static boolean agreesToLeaveOut(List<Json> findings) {
        List<Json> leftOut = findings.stream()
                .filter(finding -> finding.get("check").text().equals("left-out"))
                .collect(Collectors.toList());
        return leftOut.isEmpty() || Dialogs.ask(Texts.get("publish.without"), null,
                Dialogs.block(Texts.get("publish.leftOut") + list(leftOut)));
    }

    /** The new page, or null if the volunteer stopped at a warning or a CAPTCHA of the wiki's. */
    private static Json publish(Handover work, Json first) throws IOException {
        boolean answeredCaptcha = false;
        for (Json next = first; next != null; ) {
            Json request = next;
            try {
                return Background.await(Texts.get("busy.publishing"),
                        () -> work.server.post(work.origin.route("/publish"), request));
            } catch (Failure failure) {
                if (failure.challenge == null) {
                    throw failure;
                }
                next = failure.challenge.answer(first, answeredCaptcha);
                answeredCaptcha = failure.challenge.isCaptcha();
            }
        }
        return null;
    }

    private static void show(String url, List<Json> warnings) throws IOException {
        String message = Texts.get("publish.done", url) + list(warnings);
        boolean browsable = url.matches("https?://.+") && Desktop.isDesktopSupported()
                && Desktop.getDesktop().isSupported(Desktop.Action.BROWSE);
        if (!browsable) {
            Dialogs.tell(message);
        } else if (Dialogs.choose(Texts.get("publish.browse"), Texts.get("close"), null,
                Dialogs.block(message))) {
            Desktop.getDesktop().browse(URI.create(url));
        }
    }

    /** A line for each, with those that stop publishing first. */
    static String list(List<Json> findings) {
        return findings.stream()
                .sorted(Comparator.comparing(finding -> !finding.get("refuses").flag()))
                .map(finding -> "\n• " + describe(finding))
                .collect(Collectors.joining());
    }

    private static String describe(Json finding) {
        String message = finding.get("message").text();
        if (!finding.get("segment").isNull()) {
            message = Texts.get("finding.segment", finding.get("segment").whole(), message);
        }
        boolean refuses = finding.get("refuses").flag();
        return Texts.get(refuses ? "finding.refusal" : "finding.warning", message);
    }
}
