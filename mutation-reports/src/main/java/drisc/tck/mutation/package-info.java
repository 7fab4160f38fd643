/** Measures what the properties and the kit catch. */
@NullMarked
package drisc.tck.mutation;

import org.jspecify.annotations.NullMarked;
