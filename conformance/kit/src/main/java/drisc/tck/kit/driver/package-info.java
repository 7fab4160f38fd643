/** Drivers bring scenarios to a simulator and traces back, and survive whatever it does. */
@NullMarked
package drisc.tck.kit.driver;

import org.jspecify.annotations.NullMarked;
