/** Grades a class. */
@NullMarked
package drisc.tck.grading;

import org.jspecify.annotations.NullMarked;
