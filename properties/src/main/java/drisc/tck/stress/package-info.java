/** Scenarios so crowded that coincidences without a name happen in them. Start at {@link drisc.tck.stress.Stress}. */
@NullMarked
package drisc.tck.stress;

import org.jspecify.annotations.NullMarked;
