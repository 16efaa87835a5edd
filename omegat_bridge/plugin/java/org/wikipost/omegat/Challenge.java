package org.wikipost.omegat;

import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import javax.imageio.ImageIO;
import javax.swing.ImageIcon;
import javax.swing.JLabel;
import javax.swing.JTextField;

/** An edit filter's warning or a CAPTCHA, which the wiki wants answered before it saves a page. */
final class Challenge {
    private final boolean isCaptcha;
    private final String text;
    private final String image;
    private final String ticket;

    /** The reply's HTML is left unused, because Swing would fetch whatever it refers to. */
    Challenge(Json challenge) {
        isCaptcha = challenge.get("kind").text().equals("captcha");
        text = challenge.get("text").text();
        image = challenge.get("image").text();
        ticket = challenge.get("ticket").text();
    }

    /** The request with the volunteer's answer in it, or null if they would rather not go on. */
    Json answer(Json request, boolean again) throws Failure {
        JTextField answer = new JTextField();
        List<Object> rows = new ArrayList<>();
        String captcha = again ? "challenge.captchaAgain" : "challenge.captcha";
        rows.add(Dialogs.block(Texts.get(isCaptcha ? captcha : "challenge.warning")));
        if (!text.isEmpty()) {
            rows.add(Dialogs.block(text));
        }
        if (!image.isEmpty()) {
            rows.add(picture());
        }
        if (isCaptcha) {
            rows.add(Dialogs.labelled("challenge.answer", answer));
        }
        String action = Texts.get(isCaptcha ? "publish.publish" : "challenge.anyway");
        if (!Dialogs.ask(action, isCaptcha ? answer : null, rows.toArray())) {
            return null;
        }
        return request.with("ticket", ticket).with("answer", answer.getText().trim());
    }

    boolean isCaptcha() {
        return isCaptcha;
    }

    private JLabel picture() throws Failure {
        BufferedImage picture;
        try {
            byte[] bytes = Base64.getDecoder().decode(image.replaceFirst("^data:[^,]*,", ""));
            picture = ImageIO.read(new ByteArrayInputStream(bytes));
        } catch (IOException | IllegalArgumentException error) {
            picture = null;
        }
        if (picture == null) {
            throw new Failure(Texts.get("error.picture"));
        }
        JLabel label = new JLabel(new ImageIcon(picture));
        label.getAccessibleContext().setAccessibleName(Texts.get("challenge.picture"));
        return label;
    }
}
