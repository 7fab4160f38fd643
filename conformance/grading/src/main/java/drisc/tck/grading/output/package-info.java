/** Marks as spreadsheets, pages and platforms take them. */
@NullMarked
package drisc.tck.grading.output;

import org.jspecify.annotations.NullMarked;
