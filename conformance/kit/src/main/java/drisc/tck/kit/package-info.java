/** A check from end to end: generate, run, judge, blame, shrink. Start at {@link drisc.tck.kit.Check}. */
@NullMarked
package drisc.tck.kit;

import org.jspecify.annotations.NullMarked;
