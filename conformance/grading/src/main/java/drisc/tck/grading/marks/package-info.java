/** From a simulator's verdicts to its mark. */
@NullMarked
package drisc.tck.grading.marks;

import org.jspecify.annotations.NullMarked;
