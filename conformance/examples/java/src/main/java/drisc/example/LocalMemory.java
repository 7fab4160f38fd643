package drisc.example;

/** A unit's view of its own module, which starts at the physical address {@code base}. */
record LocalMemory(Memory memory, int base) {
    int read(int offset) {
        return memory.read(base + offset);
    }

    void write(int offset, int value) {
        memory.write(base + offset, value);
    }
}
