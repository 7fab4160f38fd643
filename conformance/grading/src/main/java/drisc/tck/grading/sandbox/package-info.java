/** Runs a student's code within limits, and out of sight of everything else. */
@NullMarked
package drisc.tck.grading.sandbox;

import org.jspecify.annotations.NullMarked;
