/** Finds the submissions in a platform's download, and unpacks each within limits. */
@NullMarked
package drisc.tck.grading.roster;

import org.jspecify.annotations.NullMarked;
