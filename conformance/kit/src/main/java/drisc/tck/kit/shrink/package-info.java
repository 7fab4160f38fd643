/** Makes a failing scenario small. */
@NullMarked
package drisc.tck.kit.shrink;

import org.jspecify.annotations.NullMarked;
