package drisc.example;

import drisc.tck.spi.Geometry;

/** The fields of a physical address. Addresses are unsigned, and may use all 32 bits. */
record Layout(Geometry geometry) {
    int module(int physical) {
        return physical >>> geometry.offsetBits();
    }

    int offset(int physical) {
        return physical & ((1 << geometry.offsetBits()) - 1);
    }

    int address(int module, int offset) {
        return (module << geometry.offsetBits()) + offset;
    }

    boolean isIo(int physical) {
        return module(physical) < geometry.ioModules();
    }

    boolean isMain(int physical) {
        return !isIo(physical) && Integer.toUnsignedLong(physical) < (1L << geometry.addressBits());
    }
}
