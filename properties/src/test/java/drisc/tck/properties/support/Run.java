package drisc.tck.properties.support;

import static drisc.tck.properties.support.Program.PCB;
import static drisc.tck.properties.support.Program.TRAP;
import static drisc.tck.spi.AccessKind.READ;

import drisc.tck.spi.Cause;
import drisc.tck.spi.Choices.Linkage;
import drisc.tck.spi.Instruction;
import drisc.tck.spi.MachineScenario;
import drisc.tck.spi.MachineTrace;
import drisc.tck.spi.MachineTrace.Access;
import drisc.tck.spi.MachineTrace.DmaWord;
import drisc.tck.spi.MachineTrace.Step;
import drisc.tck.spi.Registers;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** Reads a trace in the terms of the rules. Steps are counted from 1. */
public record Run(MachineScenario scenario, MachineTrace trace) {
    public record Ack(int step, int unit) {}

    /** What the firmware phase leaves for the routine. */
    public record Saved(Message message, int returnAddress) {}

    /** What an exception leaves in R61, R62, R63 and IC. */
    public record Raised(int code, int address, int faultingIc, int ic) {
        public static Raised of(Cause cause, int address, int faultingIc) {
            return new Raised(cause.code(), address, faultingIc, TRAP);
        }
    }

    public int ic() {
        return trace.ic();
    }

    public Registers registers() {
        return trace.registers();
    }

    public int register(int number) {
        return registers().get(number);
    }

    public Step step(int number) {
        return trace.steps().get(number - 1);
    }

    public List<Ack> acks() {
        List<Ack> acks = new ArrayList<>();
        for (int number = 1; number <= trace.steps().size(); number++) {
            for (int unit : step(number).acks()) {
                acks.add(new Ack(number, unit));
            }
        }
        return acks;
    }

    public List<Integer> ackedUnits() {
        return acks().stream().map(Ack::unit).toList();
    }

    public List<Access> accesses() {
        return trace.steps().stream().flatMap(step -> step.accesses().stream()).toList();
    }

    public List<Integer> loaded() {
        return accesses().stream()
                .filter(access -> access.kind() == READ)
                .map(Access::value)
                .toList();
    }

    public List<DmaWord> dma() {
        return trace.steps().stream().flatMap(step -> step.dma().stream()).toList();
    }

    public List<Integer> device(int unit) {
        return trace.devices().get(unit);
    }

    /** The last value of a word, by physical address. */
    public int physicalWord(int address) {
        return trace.memory().getOrDefault(address, firstValue(address));
    }

    /** The last value of a word, by its logical address under the default table. */
    public int word(int logical) {
        return physicalWord(new Addresses(scenario.choices().geometry()).inMain(logical));
    }

    public List<Integer> words(int logical, int count) {
        return IntStream.range(0, count).mapToObj(i -> word(logical + i)).toList();
    }

    /** By physical address. A trace may list unchanged words too, and these are left out. */
    public Map<Integer, Integer> changedWords() {
        Map<Integer, Integer> changed = new TreeMap<>(trace.memory());
        changed.entrySet().removeIf(word -> word.getValue() == firstValue(word.getKey()));
        return changed;
    }

    public Saved saved() {
        return scenario.choices().linkage() == Linkage.PCB
                ? new Saved(new Message(word(PCB + 1), word(PCB + 2)), word(PCB + 3))
                : new Saved(new Message(register(61), register(62)), register(63));
    }

    public Raised raised() {
        return new Raised(register(61), register(62), register(63), ic());
    }

    private int firstValue(int address) {
        Instruction instruction = scenario.code().get(address);
        return instruction == null ? scenario.memory().getOrDefault(address, 0) : instruction.word();
    }
}
