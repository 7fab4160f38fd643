/** The protocol of docs/protocol.md. A simulator's JVM has this package on its class path, so it holds no semantics. */
@NullMarked
package drisc.tck.protocol;

import org.jspecify.annotations.NullMarked;
