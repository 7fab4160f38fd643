package drisc.tck.kit;

import drisc.tck.rules.Rule;

/**
 * One rule's verdict.
 *
 * @param hits the scenarios in which its condition arose and the simulator was seen to keep it
 * @param reason why it is blocked or not checked; empty otherwise
 */
public record RuleResult(Rule rule, Status status, long hits, String reason) {}
