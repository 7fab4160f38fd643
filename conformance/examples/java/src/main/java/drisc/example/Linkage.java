package drisc.example;

/** How the firmware phase hands the message and the return address to the routine. */
sealed interface Linkage permits RegisterLinkage, PcbLinkage {
    void callRoutine(Message message) throws Trap;
}
