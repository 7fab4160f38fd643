/** Scenario text to values ({@link drisc.tck.assembler.Assembler}) and back ({@link drisc.tck.assembler.Printer}). */
@NullMarked
package drisc.tck.assembler;

import org.jspecify.annotations.NullMarked;
