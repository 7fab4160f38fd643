package drisc.example;

import drisc.tck.spi.Cause;

/**
 * What a unit sends once its request is acknowledged.
 *
 * @param failingWord 0, or the word (1 or 2) that does not arrive
 */
record Message(int word1, int word2, int failingWord) {
    Message(int word1, int word2) {
        this(word1, word2, 0);
    }

    void checkArrived() throws Trap {
        if (failingWord != 0) {
            throw new Trap(Cause.TRANSFER_FAILED);
        }
    }
}
