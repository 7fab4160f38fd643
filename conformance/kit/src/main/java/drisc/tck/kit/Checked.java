package drisc.tck.kit;

import drisc.tck.assembler.names.ChoiceNames;
import drisc.tck.drivers.Texts;
import drisc.tck.kit.campaign.Misreport;
import drisc.tck.protocol.Greeting;
import drisc.tck.spi.Declaration;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The simulator that a result is about. */
public sealed interface Checked permits Report, QuickLook {
    /** What it says of itself. */
    Greeting offered();

    /** What it was held to. */
    Declaration declaration();

    /** The observations that it declares and gets wrong. */
    List<Misreport> misreports();

    /** Its own name for itself, fit to print. */
    default String name() {
        return Texts.tame(declaration().name(), 100).replace('\n', ' ');
    }

    /** The choices that it was held to, and does not declare. */
    default Map<String, Object> imposedChoices() {
        return ChoiceNames.differences(
                declaration().choices(), offered().declaration().choices());
    }

    /** The arguments with which a command holds it to those choices again. */
    default List<String> choiceArguments() {
        return imposedChoices().entrySet().stream()
                .flatMap(choice -> Stream.of("--choice", choice.getKey() + "=" + choice.getValue()))
                .toList();
    }
}
