package drisc.tck.mutation;

/**
 * How much to measure.
 *
 * @param seeds on how many each fault must be caught, at the default budget
 * @param legalSeeds on how many each legal simulator must pass, at {@link #LEGAL_BUDGET}; and on one more at the default
 * @param combinations how many simulators with two to four faults are checked
 * @param asProcesses how many of those go through the command line
 * @param listedSurvivors whether the black boxes that are known to survive are checked, which takes most of their time
 */
public record Tier(int seeds, int legalSeeds, int combinations, int asProcesses, boolean listedSurvivors) {
    public static final int LEGAL_BUDGET = 10;
    static final Tier FULL = new Tier(20, 40, 60, 6, true);
    static final Tier CI = new Tier(1, 1, 12, 2, false);
}
