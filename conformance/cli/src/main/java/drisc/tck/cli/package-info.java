/** The commands. */
@NullMarked
package drisc.tck.cli;

import org.jspecify.annotations.NullMarked;
