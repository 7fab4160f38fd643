package drisc.tck.spi;

/** A form in which programs can reach a simulator. In Java, the first two are always there. */
public enum Form {
    DECODED,
    WORDS,
    TEXT
}
