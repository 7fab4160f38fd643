package drisc.tck.kit.oracle;

/** A part of a step's outcome, which some rules decide. */
enum Facet {
    /** The instruction's destination registers. */
    RESULT,
    /** The IC that the instruction leaves, before any interrupt. */
    NEXT_IC,
    ACCESS,
    /** The word that a store leaves in memory. */
    STORED,
    /** That an exception is raised, and its cause. */
    TRAP,
    /** R62, R63 and IC after an exception. */
    TRAP_LINK,
    MESSAGE,
    RETURN,
    ROUTINE,
    /** Every register that nothing should have written. */
    BYSTANDER
}
