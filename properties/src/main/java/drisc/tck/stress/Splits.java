package drisc.tck.stress;

import drisc.tck.generators.SeededRandom;
import drisc.tck.spi.Feature;
import drisc.tck.spi.Instruction;
import drisc.tck.spi.Opcode;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntUnaryOperator;

/** A motif whose last part is the start of a routine. The interrupt or exception that leads there overwrites one of its operands. */
final class Splits {
    private static final int REGISTERS_OF_A_SITE = 4;

    private Splits() {}

    static void run(Stage stage) {
        LiveProgram live = stage.live;
        SeededRandom random = stage.random;
        live.quiet = true;
        boolean interrupts = stage.routines.canInterrupt() && !live.setting.linksThroughAPcb();
        boolean exceptions = live.setting.has(Feature.EXCEPTIONS);
        while ((interrupts || exceptions) && live.freeRegisters() > REGISTERS_OF_A_SITE) {
            stage.beginAction();
            Motif motif = random.pickFrom(random.pick(Motifs.FACTS, Motifs.FACTS, Motifs.IDIOMS));
            Site site = new Site(stage, motif, 0, random.between(3, 99));
            split(stage, site.code, exceptions && (!interrupts || random.coin()));
        }
    }

    private static void split(Stage stage, List<Instruction> whole, boolean byAnException) {
        LiveProgram live = stage.live;
        SeededRandom random = stage.random;
        Instruction second = whole.get(1);
        int shared = second.b() != 0 && random.oneIn(3) ? second.b() : second.a() != 0 ? second.a() : second.c();
        int overwritten = random.between(61, 63);
        IntUnaryOperator renamed = register -> register == shared && register != 0 ? overwritten : register;
        List<Instruction> code = new ArrayList<>(whole.stream()
                .map(i -> new Instruction(
                        i.op(),
                        renamed.applyAsInt(i.a()),
                        renamed.applyAsInt(i.b()),
                        renamed.applyAsInt(i.c()),
                        i.d(),
                        i.k(),
                        false,
                        false))
                .toList());
        live.run(Opcode.MOVE, shared, overwritten);
        stage.assignments.set(byAnException ? 59 : 60, live.here() + (byAnException ? 3 : 2));
        if (byAnException) {
            code.add(1, Instruction.of(Opcode.DIV, 0, 0, 0));
        } else {
            stage.routines.request(0, random.pick(0, Values.second(random)), random.pick(0, random.word()));
        }
        live.run(code, 0);
    }
}
