package org.wikipost.omegat;

import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;

/** The server's ways to finish one prefix of one segment, best first. */
final class Completions {
    private final Object segment;
    private final String prefix;
    private final List<String> endings;

    Completions(Object segment, String prefix, List<String> endings) {
        this.segment = segment;
        this.prefix = prefix;
        this.endings = endings;
    }

    boolean answer(Object segment, String typed) {
        return this.segment == segment && prefix.equals(typed);
    }

    /** What is left of those that the volunteer's typing still follows. */
    List<String> after(Object segment, String typed) {
        if (this.segment != segment || !typed.startsWith(prefix)) {
            return Collections.emptyList();
        }
        String since = typed.substring(prefix.length());
        return endings.stream()
                .filter(ending -> ending.startsWith(since))
                .map(ending -> ending.substring(since.length()))
                .collect(Collectors.toList());
    }
}
