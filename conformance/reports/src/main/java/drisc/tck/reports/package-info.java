/** A check's outcome, for people and for programs. */
@NullMarked
package drisc.tck.reports;

import org.jspecify.annotations.NullMarked;
