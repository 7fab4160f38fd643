package drisc.tck.stress;

import drisc.tck.generators.SeededRandom;
import drisc.tck.generators.Snippets;
import drisc.tck.spi.Feature;
import drisc.tck.spi.Instruction;
import drisc.tck.spi.Opcode;
import drisc.tck.spi.Unit;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** The code of a counted loop that returns through the link register, and where it lies. */
final class Loop {
    final List<Instruction> code = new ArrayList<>();
    final Closing closing;
    final int entry;

    /** Its address, and those of its aliases and copies. */
    final List<Integer> entries = new ArrayList<>();

    private final Stage stage;
    private final LiveProgram live;
    private final SeededRandom random;

    /** Its body, of about that length, is then to be added to its code. */
    Loop(Stage stage, int length) {
        this.stage = stage;
        this.live = stage.live;
        this.random = stage.random;
        this.closing = new Closing(stage, length > 2000);
        this.entry = address(length + 3);
        entries.add(entry);
    }

    /** Often with the end of a page, or of a local memory, somewhere inside it. */
    private int address(int length) {
        Setting setting = live.setting;
        List<Unit.Memory> memories = setting.units(Unit.Memory.class);
        if (!memories.isEmpty() && stage.size() < 10 && random.coin()) {
            return live.pages.map(setting.hardware.local(
                    memories.get(0).id(), Math.max(0, memories.get(0).capacity() - random.between(2, 3 * length))));
        }
        int border = live.pages.border();
        int address = random.coin() ? border + random.between(0, 200) : border - random.between(1, length);
        live.pages.prepareForCode(address);
        return address;
    }

    /** The address of the next instruction that is added. */
    int end() {
        return entry + code.size();
    }

    /** Adds the closing and a return, and writes it all. */
    void close() {
        closing.after(code.size()).forEach(i -> code.add(stage.phrases.flagged(i)));
        code.add(stage.phrases.flagged(Instruction.of(Opcode.GOTO_R, stage.operands.link)));
        // A few cold ones run into whatever the next page happens to be.
        IntStream.range(0, stage.size() < 10 && random.oneIn(8) ? 0 : code.size())
                .forEach(i -> live.pages.prepareForCode(entry + i));
        live.write(entry, code);
    }

    /** Some jumps go to a distant jump, ahead or behind, which leads back. */
    void addDetours() {
        for (int place = 0; place < code.size(); place++) {
            Instruction i = code.get(place);
            if (i.op().operands().endsWith("@") && random.oneIn(3)) {
                int far =
                        random.count(live.setting.has(Feature.MMU) && !random.oneIn(4) ? i.op().constantBits() - 2 : 8);
                boolean hasRoomBelow = Integer.toUnsignedLong(entry) - far > Pages.PLAIN;
                int distance = hasRoomBelow && random.oneIn(3) ? -far : far;
                live.pages.prepareForCode(entry + place + distance);
                live.write(entry + place + distance, List.of(Instruction.of(Opcode.GOTO, i.k() - distance)));
                code.set(
                        place,
                        Phrases.instruction(i.op(), i.a(), i.b(), distance, 0).withFlags(i.di(), i.ei()));
            }
        }
    }

    /** Mostly a recent one. Where the loop has never been, a slightly different copy is put. */
    int anyEntry() {
        int address = random.recent(entries);
        if (live.words.hasRoomForCode(address) || live.words.hasRoomForCode(address + code.size() - 1)) {
            writeACopy(address);
        }
        return address;
    }

    private void writeACopy(int address) {
        List<Integer> variables = stage.operands.variables;
        live.write(
                address,
                code.stream()
                        .map(i -> Snippets.writes(i) && variables.contains(i.c()) && random.coin()
                                ? Phrases.varied(i)
                                : i)
                        .toList());
    }
}
