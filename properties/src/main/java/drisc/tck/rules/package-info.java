/** The rule catalogue, read from docs/spec.md. */
@NullMarked
package drisc.tck.rules;

import org.jspecify.annotations.NullMarked;
