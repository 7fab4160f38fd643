package drisc.tck.reports;

import drisc.tck.kit.Status;

/** Whether text for a terminal has colour. */
public enum Style {
    PLAIN,
    COLOUR;

    String bold(String text) {
        return paint("1", text);
    }

    String of(Status status, String text) {
        return paint(
                switch (status) {
                    case PASS -> "32";
                    case FAIL -> "1;31";
                    case BLOCKED -> "33";
                    case NOT_CHECKED -> "2";
                },
                text);
    }

    private String paint(String code, String text) {
        return this == PLAIN ? text : "\u001B[" + code + "m" + text + "\u001B[0m";
    }
}
