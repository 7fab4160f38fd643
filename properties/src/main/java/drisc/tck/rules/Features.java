package drisc.tck.rules;

import drisc.tck.spi.Feature;
import java.util.EnumSet;
import java.util.Set;

/** Which features of the machine port build on which. */
public final class Features {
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
}
