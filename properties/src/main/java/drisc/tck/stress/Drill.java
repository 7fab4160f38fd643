package drisc.tck.stress;

import drisc.tck.generators.SeededRandom;
import drisc.tck.spi.Feature;
import drisc.tck.spi.Instruction;
import drisc.tck.spi.Opcode;
import drisc.tck.spi.Unit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * A loop of independent {@link Site}s. It runs unchanged until a simulator may rely on that, and then each round changes every site.
 * So the many turns, which are the cost, are shared by many trials.
 */
final class Drill {
    enum Round {
        /** Every site is changed. */
        OF_SITES,

        /** Something that all sites depend on is changed. */
        OF_THE_WHOLE,

        /** An interrupt stops the loop after each instruction, and its site is changed in the routine. */
        OF_INTERRUPTS,

        /** A jump enters each site in its middle. */
        OF_ENTRIES
    }

    /** Those that a site may need, and a few for the rounds. */
    private static final int LEAST_REGISTERS = 6;

    private static final int MOST_STOPS = 40;

    /** The steps of the sites' first turns, which must leave some for the rounds. */
    private static final int MOST_WARMING = 5000;

    private final Stage stage;
    private final LiveProgram live;
    private final SeededRandom random;
    private final Loop loop;
    private final List<Site> sites = new ArrayList<>();

    /** For each of the loop's first instructions, the site that it belongs to. */
    private final List<Site> owners = new ArrayList<>();

    private final Optional<Interlude> interlude;
    private final Runner runner;
    private final Disturbances disturbances;

    private Drill(Stage stage, List<Motif> motifs) {
        this.stage = stage;
        this.live = stage.live;
        this.random = stage.random;
        this.loop = new Loop(stage, 3 * motifs.size() + 1);
        int usual = random.pick(
                random.between(3, 120), random.between(16, 2047), random.between(3, 2047), 1 << random.between(1, 10));
        for (Motif motif : motifs) {
            boolean fits = live.freeRegisters() > LEAST_REGISTERS && loop.code.size() * stage.size() < MOST_WARMING;
            if (sites.isEmpty() || fits) {
                add(new Site(stage, motif, loop.end(), usual));
            }
        }
        loop.addDetours();
        this.interlude = stage.size() > 3 && random.oneIn(sites.size() > 4 ? 3 : 2)
                ? Optional.of(new Interlude(stage, loop))
                : Optional.empty();
        loop.close();
        this.runner = new Runner(stage, loop);
        this.disturbances = new Disturbances(stage, loop, runner);
    }

    private void add(Site site) {
        sites.add(site);
        for (Instruction i : site.code) {
            loop.code.add(i.di() || i.ei() ? i : stage.phrases.flagged(i));
            owners.add(site);
        }
    }

    /** The loop turns as often as the program's size says. Then come that many rounds, the first of the first kind. */
    static void run(Stage stage, List<Motif> motifs, int rounds, List<Round> kinds) {
        LiveProgram live = stage.live;
        SeededRandom random = stage.random;
        live.quiet = true;
        if (random.oneIn(3)) {
            live.words.fillSpareBits();
        }
        List<Motif> shuffled = new ArrayList<>(motifs);
        Collections.shuffle(shuffled, new Random(random.bits()));
        Drill drill = new Drill(stage, shuffled);
        for (Unit.Queue queue : live.setting.units(Unit.Queue.class)) {
            live.run(random.pick(Opcode.DI, Opcode.NOP));
            stage.devices.send(queue, random.pick(0, 1, 2, stage.size() + 9));
        }
        if (random.coin()) {
            // Data often lies next to code, and a second store there may take a faster way.
            stage.assignments.store(drill.loop.end(), random.marker());
        }
        drill.warmUp();
        for (int nth = 0; nth < rounds; nth++) {
            stage.beginAction();
            drill.round(nth == 0 ? kinds.get(0) : random.pickFrom(kinds));
        }
        drill.end();
    }

    /** In one run; or, as an inner loop, in many runs of one length and then a longer one. */
    private void warmUp() {
        if (stage.size() < 20 || !random.oneIn(stage.size() < 100 ? 8 : 16)) {
            turn(stage.size());
            return;
        }
        int turns = random.between(2, 4);
        for (int left = stage.size() / 2; left > 0; left--) {
            runner.run(turns);
        }
        runner.run(turns + random.between(1, 2));
    }

    private void round(Round round) {
        switch (round) {
            case OF_SITES -> {
                sites.stream()
                        .filter(site -> sites.size() == 1 || !random.oneIn(5))
                        .forEach(Site::change);
                turnBriefly();
            }
            case OF_THE_WHOLE -> {
                live.quiet = false;
                disturbances.next();
                turnBriefly();
            }
            case OF_INTERRUPTS -> stopAfterEachInstruction();
            case OF_ENTRIES -> {
                for (int place = 1; place < owners.size(); place++) {
                    if (owners.get(place).equals(owners.get(place - 1))) {
                        changeAt(place, true);
                        runner.enterAt(place);
                    }
                }
            }
        }
    }

    /** Runs that many turns, and may then stop in the middle of one, so that the next change is made there. */
    private void turn(int turns) {
        if (interlude.isPresent() && !runner.isStopped() && (turns > 3 || random.oneIn(3))) {
            interlude.get().runAfter(turns, runner);
        } else if (!random.oneIn(turns > 3 ? 2 : 6)) {
            runner.run(turns);
        } else {
            runner.runAndStop(turns);
        }
    }

    /** A turn or two, or as many as meet a transfer's last word. */
    private void turnBriefly() {
        int turns = random.pick(1, 1, 1, 2) + stage.transfers.wordsLeft() / loop.code.size();
        if (live.setting.theme == Setting.Theme.INTERRUPTS || random.oneIn(12)) {
            turnAmongRequests(turns);
        } else {
            turn(turns);
        }
        live.quiet = true;
    }

    /** The enable bit and the mask show only while a request is raised. */
    private void turnAmongRequests(int turns) {
        Routines routines = stage.routines;
        if (!runner.isStopped()) {
            if (random.oneIn(4)) {
                routines.holdBack();
            } else if (random.coin()) {
                routines.listen();
            } else if (!live.machine.enabled()) {
                live.run(Opcode.EI);
            }
        }
        int oneIn = random.pick(1, 2, 6);
        loop.closing.setTurns(turns);
        live.meanwhile(
                () -> {
                    if (routines.isIdle() && random.oneIn(oneIn) && !routines.isAtItsStart()) {
                        routines.request(0);
                    }
                },
                runner::finish);
    }

    private void stopAfterEachInstruction() {
        if (!stage.routines.canInterrupt()) {
            round(Round.OF_SITES);
            return;
        }
        loop.closing.setTurns(1);
        runner.step();
        for (int left = MOST_STOPS; runner.isStopped() && left > 0; left--) {
            runner.stoppedAt().ifPresent(place -> changeAt(place, random.coin()));
            runner.step();
        }
    }

    /** The site that is about to go on there changes. If it is {@code fromWithin}, what it has just worked out or tested may. */
    private void changeAt(int place, boolean fromWithin) {
        if (place >= owners.size()) {
            return;
        }
        if (fromWithin && owners.get(place).computes()) {
            Instruction i = loop.code.get(place);
            int first = i.op().operands().equals("c") ? i.c() : i.a();
            stage.assignments.assign(
                    i.b() != 0 && random.coin() ? i.b() : first,
                    random.pick(0, Values.second(random), Values.first(random, live.machine.register(i.b()))));
        } else {
            owners.get(place).change();
        }
    }

    /** A simulator mostly forgets all about code that is overwritten, so that comes last. */
    private void end() {
        stage.beginAction();
        if (live.setting.has(Feature.ENCODING)) {
            // Whatever a simulator has made of the loop, its words must read as they were written.
            int base = stage.assignments.holding(loop.entry);
            IntStream.range(0, stage.size() > 3 ? loop.code.size() : 0)
                    .forEach(place -> live.run(Opcode.LOADI, base, place, stage.operands.variable()));
        }
        if (!stage.transfers.any() && stage.size() > 3 && random.oneIn(3)) {
            runner.runLast();
        } else {
            random.repeat(1, 2, () -> {
                random.repeat(1, owners.size() / 2 + 1, disturbances::instruction);
                turnBriefly();
            });
        }
    }
}
