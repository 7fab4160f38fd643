/**
 * Faulty and legal simulators, each a small patch on the Java example. Start at
 * {@link drisc.tck.mutation.catalogue.Catalogue}, which also describes the format of the patches.
 */
@NullMarked
package drisc.tck.mutation.catalogue;

import org.jspecify.annotations.NullMarked;
