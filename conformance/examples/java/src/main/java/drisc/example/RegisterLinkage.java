package drisc.example;

/** Calls the routine through R60 to R63. */
record RegisterLinkage(Cpu cpu) implements Linkage {
    @Override
    public void callRoutine(Message message) {
        cpu.set(Cpu.WORD1, message.word1());
        cpu.set(Cpu.WORD2, message.word2());
        cpu.set(Cpu.RETURN, cpu.ic);
        cpu.ic = cpu.get(Cpu.ROUTINE);
    }
}
