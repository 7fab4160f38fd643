package drisc.tck.generators;

import static drisc.tck.rules.Rule.ABSENT_FAULT;
import static drisc.tck.rules.Rule.ADDRESS_FIELDS;
import static drisc.tck.rules.Rule.CAPACITY_FAULT;
import static drisc.tck.rules.Rule.DEFAULT_TABLE;
import static drisc.tck.rules.Rule.FAULT_ORDER;
import static drisc.tck.rules.Rule.IO_OR_MAIN;
import static drisc.tck.rules.Rule.PAGE_ENTRY;
import static drisc.tck.rules.Rule.RIGHTS_FAULT;
import static drisc.tck.rules.Rule.TABLES_APART;
import static drisc.tck.rules.Rule.UNMAPPED_FAULT;

import drisc.tck.rules.Rule;
import drisc.tck.spi.AccessKind;
import drisc.tck.spi.AddressScenario;
import drisc.tck.spi.AddressScenario.Query;
import drisc.tck.spi.Declaration;
import drisc.tck.spi.Geometry;
import drisc.tck.spi.Page;
import drisc.tck.spi.Scenario;
import drisc.tck.spi.Unit;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Scenarios for the address port. */
final class AddressScenarios {
    private final Dice dice;
    private final Board board;
    private final List<Query> queries = new ArrayList<>();

    private AddressScenarios(Dice dice, Geometry geometry) {
        this.dice = dice;
        this.board = new Board(dice, geometry);
    }

    static Scenario aimed(Rule rule, Dice dice, Declaration declaration) {
        AddressScenarios scenario =
                new AddressScenarios(dice, declaration.choices().geometry());
        scenario.add(rule);
        return scenario.finish(declaration);
    }

    /** Many entries and units side by side, with the same queries again, in any order. */
    static Scenario mixed(Dice dice, Declaration declaration) {
        AddressScenarios scenario =
                new AddressScenarios(dice, declaration.choices().geometry());
        List<Rule> rules = List.copyOf(Rule.matching("ADDR"));
        for (int left = dice.between(2, dice.pick(6, 6, 30)); left > 0 && scenario.board.hasFreeUnit(); left--) {
            scenario.add(dice.pickFrom(rules));
        }
        dice.repeat(2, 10, () -> {
            Query again = dice.pickFrom(scenario.queries);
            int table = dice.pickFrom(scenario.queries).table();
            scenario.queries.add(
                    new Query(table, again.address() + dice.between(-1, 1), dice.pick(AccessKind.values())));
        });
        // Neighbours of entries, in table and page at once, which a packed key would confuse with them.
        for (Page page : List.copyOf(scenario.board.pages)) {
            dice.repeat(
                    3,
                    3,
                    () -> scenario.ask(
                            page.table() + dice.between(-1, 1),
                            scenario.board.inPage(page.page(), 0) + (dice.pick(1, -1) << dice.between(0, 31)),
                            dice.pick(AccessKind.values())));
        }
        return scenario.finish(declaration);
    }

    private Scenario finish(Declaration declaration) {
        return new AddressScenario(declaration.choices(), board.pages, board.units, queries);
    }

    private void add(Rule rule) {
        AccessKind kind = dice.pick(AccessKind.values());
        Geometry geometry = board.geometry;
        switch (rule) {
            case ADDRESS_FIELDS -> ask(0, dice.coin() ? (int) board.farWord() : board.reach(localWord()), kind);
            case IO_OR_MAIN -> {
                int nearBorder = dice.pick(
                        localWord(), localWord(), board.main(dice.between(0, 1)), board.main(board.farWord()));
                ask(0, board.reach(nearBorder), kind);
                ask(0, (int) dice.edgy(0, Math.min(Board.PROGRAM_SPACE, geometry.moduleWords()) - 1), kind);
            }
            case DEFAULT_TABLE ->
                ask(dice.oneIn(4) ? board.anyTable() : 0, (int) dice.edgy(0, geometry.mainWords() - 1), kind);
            case PAGE_ENTRY -> {
                int logical = board.reach(board.inPage(
                        board.frame(board.main(board.farWord())), (int) dice.edgy(0, geometry.pageWords() - 1)));
                ask(0, logical, kind);
            }
            case TABLES_APART -> {
                int table = board.anyTable();
                boolean entryInZero = dice.coin();
                int logical = board.map(entryInZero ? 0 : table, board.main(board.farWord()), true, true, true);
                if (dice.coin()) {
                    board.pages.add(Page.of(
                            entryInZero ? table : 0, board.frame(logical), board.frame(board.main(board.farWord()))));
                }
                ask(0, logical, kind);
                ask(table, logical, kind);
            }
            case UNMAPPED_FAULT -> ask(0, board.unmappedAddress(0), kind);
            case RIGHTS_FAULT -> {
                int logical = board.map(0, board.main(board.farWord()), kind, false);
                Stream.of(AccessKind.values()).forEach(each -> ask(0, logical, each));
            }
            case ABSENT_FAULT -> ask(0, board.reach(board.absentWord()), kind);
            case CAPACITY_FAULT -> {
                Unit unit = board.smallUnit();
                if (board.hasFreeUnit() && dice.oneIn(4)) {
                    Unit whole =
                            new Unit.Memory(board.unit(), (int) Math.min(geometry.moduleWords(), Integer.MAX_VALUE));
                    board.units.add(whole);
                    ask(0, board.reach(board.local(whole.id(), dice.edgy(0, whole.capacity() - 1L))), kind);
                }
                ask(0, board.reach(board.local(unit.id(), unit.capacity() - 1L)), kind);
                ask(0, board.reach(board.pastCapacity(unit)), kind);
            }
            case FAULT_ORDER ->
                ask(
                        0,
                        board.map(
                                0,
                                dice.coin() ? board.absentWord() : board.pastCapacity(board.smallUnit()),
                                kind,
                                false),
                        kind);
            default -> throw Generators.noGenerator(rule);
        }
        // A "must not" is paired with a "must": an MMU that only ever faults passes nothing.
        ask(0, dice.between(0, Board.PROGRAM_SPACE - 1), AccessKind.READ);
    }

    private int localWord() {
        int unit = board.anyUnit();
        return board.local(unit, dice.edgy(0, board.geometry.defaultCapacity() - 1));
    }

    private void ask(int table, int address, AccessKind kind) {
        queries.add(new Query(table, address, kind));
    }
}
