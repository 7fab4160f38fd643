package drisc.tck.spi;

/**
 * The shape of the physical address space. One that cannot exist is refused, with the arithmetic.
 *
 * @param ioModules how many of the first modules are units' local memories; also the number of units
 * @param pageBits a page has 2^pageBits words
 */
public record Geometry(int addressBits, int moduleBits, int ioModules, int pageBits) {
    public static final Geometry DEFAULT = new Geometry(30, 7, 32, 10);

    public Geometry {
        require(
                addressBits >= 2 && addressBits <= 32,
                "an address of " + addressBits + " bits is not from 2 bits to one 32-bit word");
        require(
                moduleBits >= 1 && moduleBits < addressBits,
                moduleBits + " module bits of " + addressBits + " address bits leave " + addressBits + " - "
                        + moduleBits + " = " + (addressBits - moduleBits)
                        + " for the word in a module; both fields need at least 1");
        require(
                ioModules >= 1 && ioModules <= 32,
                ioModules + " I/O modules are not from 1 to 32, the bits of the mask");
        require(
                ioModules < 1L << moduleBits,
                moduleBits + " module bits name 2^" + moduleBits + " = " + (1L << moduleBits) + " modules, and "
                        + ioModules + " I/O modules leave none for M");
        require(
                pageBits >= 1 && pageBits <= addressBits - moduleBits,
                "a page of 2^" + pageBits + " words is not from 2 words to one module, which has 2^(" + addressBits
                        + " - " + moduleBits + ") = " + (1L << (addressBits - moduleBits)) + " words");
    }

    /** The width of the word's number in its module. */
    public int offsetBits() {
        return addressBits - moduleBits;
    }

    public long moduleWords() {
        return 1L << offsetBits();
    }

    public long pageWords() {
        return 1L << pageBits;
    }

    /** The physical address of M's first word. */
    public int mainBase() {
        return ioModules << offsetBits();
    }

    /** The size of M. */
    public long mainWords() {
        return (1L << addressBits) - ioModules * moduleWords();
    }

    /** The capacity of a unit that a scenario does not list: 2M words, or a module if that is less. */
    public int defaultCapacity() {
        return (int) Math.min(1 << 21, moduleWords());
    }

    private static void require(boolean holds, String otherwise) {
        if (!holds) {
            throw new IllegalArgumentException("impossible geometry: " + otherwise);
        }
    }
}
