package drisc.tck.kit;

import drisc.tck.assembler.names.ChoiceNames;
import drisc.tck.drivers.Texts;
import drisc.tck.protocol.Greeting;
import drisc.tck.spi.Declaration;
import java.util.Map;

/** The simulator that a result is about. */
public sealed interface Checked permits Report, QuickLook {
    /** What it says of itself. */
    Greeting offered();

    /** What it was held to. */
    Declaration declaration();

    /** Its own name for itself, fit to print. */
    default String name() {
        return Texts.tame(declaration().name(), 100).replace('\n', ' ');
    }

    /** The choices that it was held to, and does not declare. */
    default Map<String, Object> imposedChoices() {
        return ChoiceNames.differences(
                declaration().choices(), offered().declaration().choices());
    }
}
