package org.wikipost.omegat;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Another wording for a stretch of a translation. Offsets count Java's chars, tags included. */
final class Alternative {
    private static final Pattern TAG = Pattern.compile("</?[a-zA-Z]\\d{1,4}/?>");
    private static final String LETTERS = "[\\p{L}\\p{M}\\p{N}]+";
    private static final Pattern WORD = Pattern.compile(LETTERS + "(?:['’·-]" + LETTERS + ")*");
    private static final Pattern SIGN = Pattern.compile("\\S");

    final int start;
    final int end;
    final String replacement;
    final String reason;

    private final String text;

    /** The server counts code points. */
    Alternative(String text, Json offer) throws Failure {
        long first = offer.get("start").whole();
        long last = offer.get("end").whole();
        if (first < 0 || last < first || last > text.codePointCount(0, text.length())) {
            throw new Failure(offer.toString());
        }
        this.text = text;
        start = text.offsetByCodePoints(0, (int) first);
        end = text.offsetByCodePoints(0, (int) last);
        replacement = offer.get("replacement").text();
        reason = offer.get("reason").text();
    }

    String result() {
        return text.substring(0, start) + replacement + text.substring(end);
    }

    /** What to call it among the choices at `caret`, or null if it does not reach the word there. */
    String labelAt(int caret) {
        String plain = plain(text);
        int[] word = around(WORD, plain, plainOffset(caret));
        word = word == null ? around(SIGN, plain, plainOffset(caret)) : word;
        int from = plainOffset(start);
        int to = plainOffset(end);
        if (word == null || !reaches(plain, from, to, word)) {
            return null;
        }
        String head = plain.substring(Math.min(from, word[0]), from);
        String tail = plain.substring(to, Math.max(to, word[1]));
        String before = (head + plain.substring(from, to) + tail).trim();
        String after = (head + plain(replacement) + tail).trim();
        if (after.isEmpty()) {
            return Texts.get("suggestion.alternatives.without", before);
        }
        return before.equals(plain.substring(word[0], word[1])) ? after : before + " → " + after;
    }

    /** An insertion belongs to the words on both sides of it. */
    private static boolean reaches(String plain, int from, int to, int[] word) {
        if (from < word[1] && word[0] < to) {
            return true;
        }
        boolean isBefore = to <= word[0];
        return plain.substring(isBefore ? from : word[1], isBefore ? word[0] : to).trim().isEmpty();
    }

    private static int[] around(Pattern pattern, String plain, int offset) {
        int[] found = null;
        for (Matcher match = pattern.matcher(plain); match.find() && match.start() <= offset; ) {
            found = offset <= match.end() ? new int[] {match.start(), match.end()} : null;
        }
        return found;
    }

    private int plainOffset(int offset) {
        int hidden = 0;
        for (Matcher tag = TAG.matcher(text); tag.find() && tag.start() < offset; ) {
            hidden += Math.min(tag.end(), offset) - tag.start();
        }
        return offset - hidden;
    }

    private static String plain(String tagged) {
        return TAG.matcher(tagged).replaceAll("");
    }
}
