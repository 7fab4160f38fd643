package drisc.tck.assembler;

/** For Jazzer and for a seeded property: any bytes give mistakes, or a file that prints and reads back the same. */
public final class AssemblerFuzzer {
    private AssemblerFuzzer() {}

    public static void fuzzerTestOneInput(byte[] bytes) {
        ScenarioFile file;
        try {
            file = Assembler.assemble("fuzz", SourceText.decode(bytes));
        } catch (AssemblyException mistakes) {
            return;
        }
        String printed = Printer.print(file);
        if (!Assembler.assemble("printed", printed).equals(file)) {
            throw new AssertionError("does not round-trip:\n" + printed);
        }
    }
}
