package drisc.tck.stress;

import drisc.tck.generators.SeededRandom;
import drisc.tck.generators.Snippets;
import drisc.tck.spi.Feature;
import drisc.tck.spi.Instruction;
import drisc.tck.spi.Opcode;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Code that runs once: a few kinds of instruction and action, in random order, so that every two of them meet many times. */
final class Medley {
    private final Stage stage;
    private final LiveProgram live;
    private final SeededRandom random;
    private final List<Runnable> usual = new ArrayList<>();

    private Medley(Stage stage) {
        this.stage = stage;
        this.live = stage.live;
        this.random = stage.random;
        usual.addAll(stage.onUnits);
        random.repeat(1, live.setting.theme == Setting.Theme.ARITHMETIC ? 4 : 2, () -> usual.add(this::phrases));
        if (live.setting.theme == Setting.Theme.MEMORY || stage.transfers.any()) {
            random.repeat(0, 2, () -> usual.add(this::sandwich));
        }
        random.repeat(0, 2, () -> usual.add(random.pickFrom(rarities())));
    }

    private List<Runnable> rarities() {
        StraightRuns runs = new StraightRuns(stage);
        return List.of(
                this::jump,
                this::jump,
                this::loadOnDemand,
                this::nest,
                this::reassign,
                this::switchTable,
                this::crossAPage,
                runs::patchAhead,
                runs::unrolled,
                stage.routines::relink,
                stage.routines::holdBack);
    }

    static void run(Stage stage, int steps) {
        Medley medley = new Medley(stage);
        stage.until(steps, () -> {
            stage.random.pickFrom(medley.usual).run();
            if (stage.random.oneIn(6)) {
                stage.routines.listen();
            }
        });
    }

    /** They start on new values, as the old ones wear down to zero. */
    private void phrases() {
        Operands operands = stage.operands;
        List<Instruction> code = new ArrayList<>();
        random.repeat(2, 3, () -> code.addAll(stage.phrases.next()));
        Stream.of(code.get(0).a(), code.get(0).b(), code.get(0).c(), code.get(1).a())
                .distinct()
                .filter(register -> operands.variables.contains(register)
                        ? !random.oneIn(3)
                        : operands.pointers.contains(register) && random.coin())
                .limit(2)
                .forEach(register -> stage.assignments.set(register, operands.valueFor(register)));
        live.run(code, 0);
    }

    /** A word is used twice in the same way. In between, it or a word that could be taken for it is written in another way. */
    private void sandwich() {
        Pages pages = live.pages;
        Assignments assignments = stage.assignments;
        int logical = random.coin() ? stage.operands.place() : pages.border() + random.between(0, 9);
        if (random.coin()) {
            live.words.settle(logical);
        }
        int value = random.payload();
        boolean stores = random.oneIn(3);
        Runnable use = () -> {
            if (stores) {
                assignments.store(logical, value);
            } else {
                assignments.load(logical, stage.operands.variable());
            }
        };
        int alias = pages.alias(logical, 1);
        boolean readsTheAlias = stores || random.oneIn(3);
        random.repeat(1, 2, use);
        if (readsTheAlias && random.coin()) {
            assignments.load(alias, stage.operands.variable());
        }
        int way = random.between(0, 3);
        if (way == 0) {
            assignments.store(pages.twin(logical), random.marker());
        } else if (way == 1 && live.setting.has(Opcode.START_PROCESS)) {
            assignments.switchTo(pages.fork(logical));
        } else {
            stage.writes.overwrite(random.coin() ? alias : logical, random.marker(), Setting.SHORT_BLOCK);
            stage.transfers.awaitTheLast();
        }
        use.run();
        if (readsTheAlias) {
            assignments.load(alias, stage.operands.variable());
        }
    }

    /** To the next word or past it; or a call of itself, whose link then leads on. */
    private void jump() {
        int register = stage.operands.variable();
        int link = random.coin() ? register : stage.phrases.destination();
        boolean calls = random.coin();
        if (random.coin()) {
            stage.assignments.set(register, live.here() + 1 + random.between(calls && link == register ? 0 : 1, 2));
        } else {
            stage.assignments.assign(register, live.here() + 4);
        }
        if (random.oneIn(3)) {
            stage.routines.request(0);
        }
        int address = live.here();
        live.run(stage.phrases.flagged(
                calls ? Instruction.of(Opcode.CALL, register, link) : Instruction.of(Opcode.GOTO_R, register)));
        if (live.here() > address + 1) {
            live.write(live.here() - 1, stage.phrases.next().subList(0, 1));
        }
    }

    /** A word is fetched before it holds an instruction, and again after each of two writes, which come by one way. */
    private void loadOnDemand() {
        if (live.setting.has(Feature.EXCEPTIONS) && live.setting.has(Feature.ENCODING)) {
            int address = live.pages.border() + random.between(0, 9);
            int link = stage.assignments.turns;
            live.pages.prepareForCode(address);
            live.words.fillAt(address, () -> random.pick(0, 0, -1));
            if (random.coin()) {
                stage.routines.divert(true);
                live.run(Opcode.GOTO_R, stage.assignments.holding(address));
                stage.routines.restore();
            }
            int way = random.coin() ? address : live.pages.alias(address, 1);
            for (int left = 2; left > 0; left--) {
                int word = Instruction.of(Opcode.CALL, link, random.pick(0, stage.operands.variable()))
                        .word();
                stage.writes.put(way, word);
                live.run(Opcode.CALL, stage.assignments.holding(address), link);
            }
        }
    }

    /** What a register is known to hold stops being so, in any of the ways that it can. */
    private void reassign() {
        int register = stage.operands.variable();
        stage.assignments.assign(register, random.coin() ? 0 : stage.operands.value());
        stage.assignments.assign(register, stage.operands.value());
        live.run(stage.phrases.flagged(
                random.coin()
                        ? Phrases.instruction(random.pickFrom(Snippets.CONDITIONALS), register, 0, 2, 0)
                        : Instruction.of(Opcode.ADD, register, register, stage.operands.variable())));
    }

    /** Calls inside calls, each with a link register of its own, and then their returns. */
    private void nest() {
        List<Integer> links = new ArrayList<>();
        for (int left = random.count(random.between(2, 5)); left > 0 && live.freeRegisters() > 0; left--) {
            links.add(0, live.given(0));
            int target = stage.assignments.scratch();
            stage.assignments.set(target, live.here() + 3);
            live.run(Opcode.CALL, target, links.get(0));
        }
        if (!links.isEmpty() && live.setting.has(Feature.ENCODING) && random.coin()) {
            patchAReturnPoint(live.machine.register(random.pickFrom(links)));
        }
        if (!links.isEmpty() && random.coin()) {
            stage.assignments.assign(random.pick(links.get(0), random.pickFrom(links)), live.spare(8));
        }
        links.forEach(link -> live.run(Opcode.GOTO_R, link));
        live.moveToOpenGround();
    }

    /** A simulator may have fetched ahead there when it made the call. */
    private void patchAReturnPoint(int address) {
        long distance = live.spare(12) - Integer.toUnsignedLong(address);
        if (Opcode.GOTO.holds(distance) && live.words.hasRoomForCode(address)) {
            live.write(address, List.of(Instruction.of(Opcode.NOP)));
            stage.assignments.store(
                    address, Instruction.of(Opcode.GOTO, (int) distance).word());
        }
    }

    private void switchTable() {
        if (live.setting.has(Opcode.START_PROCESS)) {
            stage.assignments.switchTo(
                    random.coin() ? random.recent(live.pages.tables) : live.pages.fork(stage.operands.place()));
        }
    }

    /** Whatever comes next straddles the end of a page. */
    private void crossAPage() {
        if (live.setting.hasPageFaults() && random.oneIn(3)) {
            leaveAtTheBrink();
            return;
        }
        int border = live.pages.border();
        live.pages.prepareForCode(border - 1);
        live.pages.prepareForCode(border);
        live.run(Opcode.GOTO_R, stage.assignments.holding(border - random.between(1, 4)));
        random.pick(this::phrases, this::switchTable, (Runnable) this::jump).run();
    }

    /** The last word before a page that cannot be fetched from is a jump, or starts a process that has the page. */
    private void leaveAtTheBrink() {
        Assignments assignments = stage.assignments;
        int border = live.pages.forbiddenBorder();
        int table = live.setting.hardware.anyTable();
        live.pages.prepareForCode(border - 1);
        live.pages.overlay(table, border, 0);
        boolean stays = random.coin();
        int first = assignments.holding(stays ? live.pages.forkAs(table) : live.spare(8));
        int second = stays ? assignments.holding(border) : stage.phrases.destination();
        live.run(Opcode.GOTO_R, assignments.holding(border - 1));
        live.run(stays ? Opcode.START_PROCESS : Opcode.CALL, first, second);
    }
}
