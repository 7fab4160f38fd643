/** What a teacher asks for, and what each rule is worth. */
@NullMarked
package drisc.tck.grading.rubric;

import org.jspecify.annotations.NullMarked;
