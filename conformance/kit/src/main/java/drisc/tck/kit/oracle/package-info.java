/** Judges a trace: runs the reference along it, follows its legal choices, and names the rules behind the first difference. */
@NullMarked
package drisc.tck.kit.oracle;

import org.jspecify.annotations.NullMarked;
