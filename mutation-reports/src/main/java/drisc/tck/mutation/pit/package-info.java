/** PIT's mutants of the reference: against the properties, and as black boxes against the kit. */
@NullMarked
package drisc.tck.mutation.pit;

import org.jspecify.annotations.NullMarked;
