package drisc.tck.cli;

import static java.util.stream.Collectors.joining;

import drisc.tck.assembler.names.Names;
import drisc.tck.protocol.JsonOut;
import drisc.tck.rules.Rule;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "rules",
        description = "Lists and explains the rules.",
        footer = "%nExamples:%n  drisc-tck rules MASK-5%n  drisc-tck rules 'WAIT-*' --json")
final class RulesCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Parameters(arity = "0..1", paramLabel = "ID", description = "A rule, a group, or a pattern such as 'MASK-*'.")
    String glob = "*";

    @Option(names = "--json", description = "Prints a JSON list.")
    boolean json;

    RulesCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() {
        Set<Rule> rules = Rule.matching(glob);
        if (json) {
            terminal.print(JsonOut.indentedList(
                    rules,
                    (out, rule) -> out.put("id", rule.id())
                            .put("basis", rule.basis())
                            .put("port", rule.port())
                            .put("statement", rule.statement())
                            .put("source", rule.source())
                            .values("features", rule.features())
                            .values("observations", rule.observations())));
        } else if (rules.size() == 1) {
            explain(rules.iterator().next());
        } else {
            rules.forEach(
                    rule -> terminal.out().printf("%-9s%-9s%s%n", rule.id(), Names.of(rule.basis()), rule.statement()));
        }
        return Exit.OK;
    }

    private void explain(Rule rule) {
        String needs = Stream.<Enum<?>>concat(rule.features().stream(), rule.observations().stream())
                .map(need -> ", " + Names.of(need))
                .collect(joining());
        terminal.out()
                .printf(
                        "%s (%s)%n  %s%n  Basis: %s%n  Needs: the %s port%s%n",
                        rule.id(), rule.groupTitle(), rule.statement(), rule.source(), Names.of(rule.port()), needs);
    }
}
