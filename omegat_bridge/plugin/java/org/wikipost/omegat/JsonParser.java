package org.wikipost.omegat;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads JSON into maps, lists, strings, doubles, booleans and nulls. */
final class JsonParser {
    private static final Pattern NUMBER = Pattern.compile("-?\\d+(\\.\\d+)?([eE][-+]?\\d+)?");
    private static final Pattern HEX = Pattern.compile("\\p{XDigit}{4}");
    private static final Pattern SPACE = Pattern.compile("[ \t\r\n]*");

    private final String text;
    private int at;

    JsonParser(String text) {
        this.text = text;
    }

    Object document() {
        Object value = value();
        match(SPACE);
        if (at < text.length()) {
            throw fault();
        }
        return value;
    }

    private Object value() {
        if (take("{")) {
            return members();
        } else if (take("[")) {
            return items();
        } else if (take("\"")) {
            return string();
        } else if (take("true")) {
            return true;
        } else if (take("false")) {
            return false;
        }
        return take("null") ? null : Double.valueOf(match(NUMBER));
    }

    private Map<String, Object> members() {
        Map<String, Object> members = new LinkedHashMap<>();
        while (!take("}")) {
            if (!members.isEmpty()) {
                expect(",");
            }
            expect("\"");
            String name = string();
            expect(":");
            members.put(name, value());
        }
        return members;
    }

    private List<Object> items() {
        List<Object> items = new ArrayList<>();
        while (!take("]")) {
            if (!items.isEmpty()) {
                expect(",");
            }
            items.add(value());
        }
        return items;
    }

    private String string() {
        StringBuilder string = new StringBuilder();
        for (char c = next(); c != '"'; c = next()) {
            string.append(c == '\\' ? escaped() : c);
        }
        return string.toString();
    }

    private char escaped() {
        char c = next();
        if (c == 'u') {
            return (char) Integer.parseInt(match(HEX), 16);
        }
        int known = "\"\\/bfnrt".indexOf(c);
        if (known < 0) {
            throw fault();
        }
        return "\"\\/\b\f\n\r\t".charAt(known);
    }

    private char next() {
        if (at == text.length()) {
            throw fault();
        }
        return text.charAt(at++);
    }

    private boolean take(String token) {
        match(SPACE);
        boolean found = text.startsWith(token, at);
        at += found ? token.length() : 0;
        return found;
    }

    private void expect(String token) {
        if (!take(token)) {
            throw fault();
        }
    }

    private String match(Pattern pattern) {
        Matcher matcher = pattern.matcher(text).region(at, text.length());
        if (!matcher.lookingAt()) {
            throw fault();
        }
        at = matcher.end();
        return matcher.group();
    }

    private Json.Malformed fault() {
        return new Json.Malformed("not JSON at character " + at);
    }
}
