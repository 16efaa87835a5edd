package org.wikipost.omegat;

import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/** Adds up the time spent on each segment. A long pause counts only as a short one. */
final class Stopwatch {
    private static final long LONGEST_PAUSE = TimeUnit.SECONDS.toNanos(60);
    private static final long MOST_SECONDS = TimeUnit.DAYS.toSeconds(1);

    private final Map<String, Long> nanos = new HashMap<>();
    private String running;
    private long lastSign;

    void switchTo(String segment) {
        noteActivity();
        running = segment;
    }

    void noteActivity() {
        long now = System.nanoTime();
        if (running != null) {
            nanos.merge(running, Math.min(now - lastSign, LONGEST_PAUSE), Long::sum);
        }
        lastSign = now;
    }

    double seconds(String segment) {
        long millis = TimeUnit.NANOSECONDS.toMillis(nanos.getOrDefault(segment, 0L));
        return Math.min(millis / 1000.0, MOST_SECONDS);
    }
}
