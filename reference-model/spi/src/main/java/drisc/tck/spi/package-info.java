/** All that a simulator compiles against. Start at {@link drisc.tck.spi.Simulator}; the semantics are in docs/spec.md. */
@NullMarked
package drisc.tck.spi;

import org.jspecify.annotations.NullMarked;
