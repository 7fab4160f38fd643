/** The kit inside a simulator's own JUnit 5 build. */
@NullMarked
package drisc.tck.junit;

import org.jspecify.annotations.NullMarked;
