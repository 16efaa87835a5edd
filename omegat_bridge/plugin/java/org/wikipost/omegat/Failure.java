package org.wikipost.omegat;

import java.io.IOException;

/** Something went wrong, and the message says what, in words for the volunteer. */
final class Failure extends IOException {
    private static final long serialVersionUID = 1;

    /** The HTTP status that the server gave, or 0 if it was not the server that said no. */
    final int status;
    /** What the wiki wants answered before it goes on, or null. */
    final transient Challenge challenge;

    Failure(String message) {
        this(message, 0);
    }

    Failure(String message, int status) {
        this(message, status, null);
    }

    Failure(String message, int status, Challenge challenge) {
        super(message);
        this.status = status;
        this.challenge = challenge;
    }

    /** Whether the same request would be refused again, even later or with a better key. */
    boolean isFinal() {
        return status / 100 == 4 && status != 401 && status != 408 && status != 429;
    }

    static String describe(Throwable error) {
        return error instanceof Failure ? error.getMessage() : Texts.get("error.other", error);
    }
}
