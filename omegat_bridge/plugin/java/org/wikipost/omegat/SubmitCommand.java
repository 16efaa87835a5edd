package org.wikipost.omegat;

import java.io.IOException;

/** Tools > Wikipost > Submit. */
final class SubmitCommand {
    private SubmitCommand() {}

    static void run(Handover work) throws IOException {
        if (!work.applied) {
            throw new Failure(Texts.get("edits.notApplied", work.origin.title));
        }
        if (work.translated < work.total && !Dialogs.ask(Texts.get("submit.anyway"), null,
                Dialogs.block(Texts.get("submit.unfinished", work.translated, work.total)))) {
            return;
        }
        String route = work.origin.route("/submit");
        Background.await(Texts.get("busy.asking"), () -> work.server.post(route, Json.object()));
        Dialogs.tell(Texts.get("submit.done", work.origin.title));
    }
}
