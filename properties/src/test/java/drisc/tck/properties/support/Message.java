package drisc.tck.properties.support;

/** The two words that a unit sends. */
public record Message(int word1, int word2) {}
