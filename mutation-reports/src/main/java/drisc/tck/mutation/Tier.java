package drisc.tck.mutation;

/**
 * How much to measure.
 *
 * @param seeds on how many each fault must be caught, at the default budget
 * @param blamedSeeds on how many of those the check runs to its end, with blame and shrinking
 * @param legalSeeds on how many each legal simulator must pass, at {@link #LEGAL_BUDGET}; the first also at the default
 */
record Tier(int seeds, int blamedSeeds, int legalSeeds) {
    static final int LEGAL_BUDGET = 10;
    static final Tier FULL = new Tier(20, 3, 200);
    static final Tier CI = new Tier(2, 1, 10);
}
