/** The reference model. Start at {@link drisc.tck.machine.Machine#step()}, with docs/spec.md beside it. */
@NullMarked
package drisc.tck.machine;

import org.jspecify.annotations.NullMarked;
