/** Scenarios: a generator aimed at each rule, mixed ones for interactions, and the exhaustive families. */
@NullMarked
package drisc.tck.generators;

import org.jspecify.annotations.NullMarked;
