/** The names that users type for the SPI's values, shared by scenario files, the protocol, rubrics and flags. */
@NullMarked
package drisc.tck.assembler.names;

import org.jspecify.annotations.NullMarked;
