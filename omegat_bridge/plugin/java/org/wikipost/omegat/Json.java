package org.wikipost.omegat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** A JSON value. OmegaT's versions share no JSON library. */
final class Json {
    /** A text is not JSON, or a value is not of the type asked for. */
    static final class Malformed extends RuntimeException {
        private static final long serialVersionUID = 1;

        Malformed(String message) {
            super(message);
        }
    }

    private final Object value;

    private Json(Object value) {
        this.value = value;
    }

    static Json parse(String text) {
        return new Json(new JsonParser(text).document());
    }

    static Json object() {
        return new Json(Collections.emptyMap());
    }

    /** A copy of this object with one more member. A null is left out. */
    Json with(String name, Object member) {
        Map<Object, Object> members = new LinkedHashMap<>((Map<?, ?>) as(Map.class));
        if (member != null) {
            members.put(name, member instanceof Json ? ((Json) member).value : member);
        }
        return new Json(members);
    }

    Json get(String name) {
        return new Json(as(Map.class).get(name));
    }

    boolean isNull() {
        return value == null;
    }

    String text() {
        return as(String.class);
    }

    boolean flag() {
        return as(Boolean.class);
    }

    double number() {
        return as(Number.class).doubleValue();
    }

    long whole() {
        return as(Number.class).longValue();
    }

    List<Json> items() {
        List<Json> items = new ArrayList<>();
        for (Object item : as(List.class)) {
            items.add(new Json(item));
        }
        return items;
    }

    private <T> T as(Class<T> type) {
        if (!type.isInstance(value)) {
            throw new Malformed("expected a JSON " + type.getSimpleName());
        }
        return type.cast(value);
    }

    @Override
    public String toString() {
        return write(value);
    }

    private static String write(Object value) {
        if (value instanceof Map) {
            return ((Map<?, ?>) value).entrySet().stream()
                    .map(member -> write(member.getKey()) + ":" + write(member.getValue()))
                    .collect(Collectors.joining(",", "{", "}"));
        }
        if (value instanceof List) {
            return ((List<?>) value).stream()
                    .map(Json::write)
                    .collect(Collectors.joining(",", "[", "]"));
        }
        return value instanceof String ? quote((String) value) : String.valueOf(value);
    }

    private static String quote(String text) {
        StringBuilder quoted = new StringBuilder("\"");
        for (char c : text.toCharArray()) {
            if (c < ' ') {
                quoted.append(String.format("\\u%04x", (int) c));
            } else {
                quoted.append(c == '"' || c == '\\' ? "\\" : "").append(c);
            }
        }
        return quoted.append('"').toString();
    }
}
