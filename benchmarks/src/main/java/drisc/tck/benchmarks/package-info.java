/** Measures speed, and grades a synthetic class. */
@NullMarked
package drisc.tck.benchmarks;

import org.jspecify.annotations.NullMarked;
