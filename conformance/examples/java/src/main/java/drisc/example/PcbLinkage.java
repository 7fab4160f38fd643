package drisc.example;

import drisc.tck.spi.AccessKind;

/** Calls the routine through the four words at the logical address in R58. */
record PcbLinkage(Cpu cpu, Mmu mmu, Memory memory) implements Linkage {
    @Override
    public void callRoutine(Message message) throws Trap {
        // All four are translated first, so that a fault leaves the PCB as it was.
        int routineAt = locate(0, AccessKind.READ);
        int word1At = locate(1, AccessKind.WRITE);
        int word2At = locate(2, AccessKind.WRITE);
        int returnAt = locate(3, AccessKind.WRITE);
        memory.write(word1At, message.word1());
        memory.write(word2At, message.word2());
        memory.write(returnAt, cpu.ic);
        cpu.ic = memory.read(routineAt);
    }

    private int locate(int word, AccessKind kind) throws Trap {
        return mmu.translate(cpu.table, cpu.get(Cpu.PCB) + word, kind);
    }
}
