package drisc.tck.rules;

import drisc.tck.spi.Choices;
import drisc.tck.spi.Declaration;
import drisc.tck.spi.Feature;
import drisc.tck.spi.Observation;
import drisc.tck.spi.Opcode;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Which features of the machine port build on which. */
public final class Features {
    /** Without the MMU feature, logical addresses stay below this. */
    public static final int REACH_WITHOUT_MMU = 65536;

    private Features() {}

    public static Set<Feature> foundations(Feature feature) {
        return switch (feature) {
            case INTERRUPTS, EXCEPTIONS, MMU, ENCODING -> Set.of();
            case WAITINT -> EnumSet.of(Feature.INTERRUPTS);
            case TRANSFER_FAILURES -> EnumSet.of(Feature.INTERRUPTS, Feature.EXCEPTIONS);
            case COMMAND_UNIT -> EnumSet.of(Feature.MMU);
            case QUEUE_UNIT, DISK, DISK_MMU -> EnumSet.of(Feature.MMU, Feature.INTERRUPTS);
        };
    }

    public static Set<Feature> withFoundations(Set<Feature> features) {
        Set<Feature> all = EnumSet.noneOf(Feature.class);
        for (Feature feature : features) {
            all.add(feature);
            all.addAll(foundations(feature));
        }
        return all;
    }

    /** The rules that name this feature and no other, the most basic first. */
    public static List<Rule> rulesOf(Feature feature) {
        return Stream.of(Rule.values())
                .filter(rule -> rule.ownFeatures().equals(Set.of(feature)))
                .toList();
    }

    /** Those to suspect if the feature may be unwritten. The two disks share DMA-1, and each has one rule to itself. */
    public static List<Rule> basicRulesOf(Feature feature) {
        return switch (feature) {
            case DISK -> List.of(Rule.DMA_1_READS, Rule.DMA_8_PHYSICAL);
            case DISK_MMU -> List.of(Rule.DMA_1_READS, Rule.DMA_9_LOGICAL);
            default -> rulesOf(feature).subList(0, 1);
        };
    }

    /** Whether it has and shows so much that a run can be judged wherever a free choice leads it. */
    public static boolean suitAnyRun(Declaration declaration) {
        return declaration
                        .features()
                        .containsAll(List.of(
                                Feature.INTERRUPTS, Feature.WAITINT, Feature.EXCEPTIONS, Feature.MMU, Feature.ENCODING))
                && declaration.missingOpcodes().isEmpty()
                && declaration.observations().containsAll(List.of(Observation.DMA, Observation.ACKS));
    }

    /** Generated programs never fetch from a device, so for such a simulator only a PCB could stray where nothing is specified. */
    public static boolean needNoScreening(Declaration declaration) {
        return suitAnyRun(declaration) && declaration.choices().linkage() == Choices.Linkage.REGISTERS;
    }

    /** Whether the instruction is neither declared missing nor part of a feature that is not declared. */
    public static boolean offers(Declaration declaration, Opcode op) {
        return !declaration.missingOpcodes().contains(op)
                && switch (op) {
                    case DI, EI, MASKINT -> declaration.features().contains(Feature.INTERRUPTS);
                    case WAITINT -> declaration.features().contains(Feature.WAITINT);
                    case START_PROCESS -> declaration.features().contains(Feature.MMU);
                    default -> true;
                };
    }
}
