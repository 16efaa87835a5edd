package org.wikipost.omegat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.HttpURLConnection;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import javax.swing.SwingUtilities;

/** Calls a Wikipost server's API. Every call blocks, so none may be made on the UI thread. */
final class Server {
    private static final int CONNECT_MILLIS = 10_000;
    private static final int READ_MILLIS = 180_000;
    /** The Date header is coarse. Following its jitter could swap two quick edits. */
    private static final int CLOCK_TOLERANCE_MILLIS = 5_000;

    final String address;
    final String key;
    private final Set<String> recognised = ConcurrentHashMap.newKeySet();
    private volatile long aheadMillis;

    private Server(String address, String key) {
        this.address = address;
        this.key = key;
    }

    /** A server as the volunteer typed it. The key is empty for a personal one. */
    static Server at(String address, String key) throws Failure {
        // Java would quote a header that it refuses in its exception, and so in the log.
        if (!key.trim().matches("\\p{Graph}*")) {
            throw new Failure(Texts.get("error.key"));
        }
        return new Server(normalise(address.trim()), key.trim());
    }

    private static String normalise(String address) throws Failure {
        try {
            URI uri = new URI(address);
            if (!address.matches("(?i)https?://[^@?#]+") || uri.getHost() == null) {
                throw new Failure(Texts.get("error.address"));
            }
            String site = uri.getScheme() + "://" + uri.getRawAuthority();
            return site.toLowerCase(Locale.ROOT) + uri.getRawPath().replaceAll("/+$", "");
        } catch (URISyntaxException error) {
            throw new Failure(Texts.get("error.address"));
        }
    }

    /**
     * Whether an article is this server's. Asking gives away only its number, and catches a
     * project that names no server, and a new campaign at an old address.
     */
    boolean owns(Origin origin) throws Failure {
        if (!origin.mayBeFrom(this)) {
            return false;
        }
        String identity = origin.toJson().toString();
        try {
            if (!recognised.contains(identity) && origin.is(get(origin.route("")))) {
                recognised.add(identity);
            }
        } catch (Failure failure) {
            if (failure.status != HttpURLConnection.HTTP_NOT_FOUND) {
                throw failure;
            }
        }
        return recognised.contains(identity);
    }

    /** A time on this computer's clock, as the server's clock had it, going by its last reply. */
    Instant timeOf(long localMillis) {
        return Instant.ofEpochMilli(localMillis + aheadMillis);
    }

    Json get(String route) throws Failure {
        return parse(download(route));
    }

    Json post(String route, Json body) throws Failure {
        byte[] bytes = body.toString().getBytes(StandardCharsets.UTF_8);
        return parse(exchange(route, "application/json", bytes));
    }

    Json upload(String route, byte[] file) throws Failure {
        return parse(exchange(route, "application/octet-stream", file));
    }

    byte[] download(String route) throws Failure {
        return exchange(route, null, null);
    }

    private byte[] exchange(String route, String type, byte[] body) throws Failure {
        assert !SwingUtilities.isEventDispatchThread();
        int status;
        byte[] reply;
        try {
            HttpURLConnection http = open(route);
            if (body != null) {
                http.setDoOutput(true);
                http.setRequestProperty("Content-Type", type);
                try (OutputStream out = http.getOutputStream()) {
                    out.write(body);
                }
            }
            status = http.getResponseCode();
            noteClock(http.getDate());
            reply = readAll(status < 400 ? http.getInputStream() : http.getErrorStream());
        } catch (IOException error) {
            throw new Failure(Texts.get("error.unreachable", address, error.getMessage()));
        }
        if (status / 100 != 2) {
            throw refusal(status, reply);
        }
        return reply;
    }

    private HttpURLConnection open(String route) throws IOException {
        URI uri = URI.create(address + "/api/v1" + route);
        HttpURLConnection http = (HttpURLConnection) uri.toURL().openConnection();
        // A redirect could take the key, or a wiki password, to another host.
        http.setInstanceFollowRedirects(false);
        http.setUseCaches(false);
        http.setConnectTimeout(CONNECT_MILLIS);
        http.setReadTimeout(READ_MILLIS);
        http.setRequestProperty("Accept", "*/*");
        http.setRequestProperty("Accept-Language", Texts.LANGUAGE);
        if (!key.isEmpty()) {
            http.setRequestProperty("Authorization", "Bearer " + key);
        }
        return http;
    }

    private void noteClock(long serverMillis) {
        long measured = serverMillis - System.currentTimeMillis();
        if (serverMillis > 0 && Math.abs(measured - aheadMillis) > CLOCK_TOLERANCE_MILLIS) {
            aheadMillis = measured;
        }
    }

    private Failure refusal(int status, byte[] reply) {
        if (status / 100 == 3) {
            return new Failure(Texts.get("error.redirect", address));
        }
        if (status == HttpURLConnection.HTTP_UNAUTHORIZED) {
            return new Failure(Texts.get("error.key"), status);
        }
        try {
            Json body = parse(reply);
            Json challenge = body.get("challenge");
            return new Failure(body.get("detail").text(), status,
                    challenge.isNull() ? null : new Challenge(challenge));
        } catch (Failure | Json.Malformed notOurs) {
            // A proxy's or a hotspot's 4xx is not the server's verdict on the request.
            String message = Texts.get("error.status", address, status);
            return new Failure(message, status < 500 ? 0 : status);
        }
    }

    private Json parse(byte[] reply) throws Failure {
        try {
            return Json.parse(new String(reply, StandardCharsets.UTF_8));
        } catch (Json.Malformed error) {
            throw new Failure(Texts.get("error.foreign", address));
        }
    }

    private static byte[] readAll(InputStream stream) throws IOException {
        ByteArrayOutputStream all = new ByteArrayOutputStream();
        try (InputStream in = stream) {
            byte[] block = new byte[8192];
            for (int count; in != null && (count = in.read(block)) >= 0; ) {
                all.write(block, 0, count);
            }
        }
        return all.toByteArray();
    }
}
