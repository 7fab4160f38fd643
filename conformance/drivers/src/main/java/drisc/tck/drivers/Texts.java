package drisc.tck.drivers;

import drisc.tck.assembler.Printer;
import drisc.tck.assembler.ScenarioDraft;
import drisc.tck.spi.Declaration;
import drisc.tck.spi.Form;
import drisc.tck.spi.MachineScenario;
import drisc.tck.spi.Scenario;

/** Text on its way to a simulator, and from it. */
public final class Texts {
    private Texts() {}

    /** The scenario with its assembly text, if the simulator asked for that form. */
    public static Scenario attach(Scenario scenario, Declaration declaration) {
        if (!(scenario instanceof MachineScenario s) || !declaration.forms().contains(Form.TEXT)) {
            return scenario;
        }
        return ScenarioDraft.edited(s, draft -> draft.text = Printer.print(s));
    }

    /** A simulator's text, cut short and without the control characters that would steer a terminal or break XML. */
    public static String tame(String text, int longest) {
        String cut = text.length() > longest ? text.substring(0, longest) + "..." : text;
        return cut.replace("\r", "").replace('\t', ' ').replaceAll("[\\p{Cc}\\p{Cs}\\uFFFE\\uFFFF&&[^\\n]]", "?");
    }
}
