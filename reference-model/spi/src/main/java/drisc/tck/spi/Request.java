package drisc.tck.spi;

/**
 * An interrupt request and its message.
 *
 * @param step when it is due, counted from 1
 * @param failingWord 0, or the word (1 or 2) whose transfer fails
 */
public record Request(int step, int unit, int word1, int word2, int failingWord) {
    public static Request of(int step, int unit, int word1, int word2) {
        return new Request(step, unit, word1, word2, 0);
    }
}
