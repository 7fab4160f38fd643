package drisc.tck.spi;

/** The instructions: each one's number in the encoding, its mnemonic, and its operands. */
public enum Opcode {
    ADD(1, "ADD", "abc"),
    SUB(2, "SUB", "abc"),
    MUL(3, "MUL", "abc"),
    DIV(4, "DIV", "abc"),
    MOD(5, "MOD", "abc"),
    AND(6, "AND", "abc"),
    OR(7, "OR", "abc"),
    ADDI(8, "ADDI", "a#c"),
    SUBI(9, "SUBI", "a#c"),
    MULI(10, "MULI", "a#c"),
    DIVI(11, "DIVI", "a#c"),
    MODI(12, "MODI", "a#c"),
    ANDI(13, "ANDI", "a#c"),
    ORI(14, "ORI", "a#c"),
    LOAD(15, "LOAD", "abc"),
    STORE(16, "STORE", "abc"),
    LOADI(17, "LOADI", "a#c"),
    STOREI(18, "STOREI", "a#c"),
    IF_EQ(19, "IF=", "ab@"),
    IF_NE(20, "IF!=", "ab@"),
    IF_LT(21, "IF<", "ab@"),
    IF_LE(22, "IF<=", "ab@"),
    IF_GT(23, "IF>", "ab@"),
    IF_GE(24, "IF>=", "ab@"),
    IF_EQ0(25, "IF=0", "a@"),
    IF_NE0(26, "IF!=0", "a@"),
    IF_LT0(27, "IF<0", "a@"),
    IF_LE0(28, "IF<=0", "a@"),
    IF_GT0(29, "IF>0", "a@"),
    IF_GE0(30, "IF>=0", "a@"),
    GOTO(31, "GOTO", "@"),
    GOTO_R(32, "GOTO", "a"),
    CALL(33, "CALL", "ac"),
    CLEAR(34, "CLEAR", "c"),
    INC(35, "INC", "c"),
    DEC(36, "DEC", "c"),
    MOVE(37, "MOVE", "ac"),
    NOP(38, "NOP", ""),
    END(39, "END", ""),
    DI(40, "DI", ""),
    EI(41, "EI", ""),
    MASKINT(42, "MASKINT", "a"),
    WAITINT(43, "WAITINT", "abcd"),
    START_PROCESS(44, "START_PROCESS", "ab");

    private final int number;
    private final String mnemonic;
    private final String operands;
    private final String registers;

    Opcode(int number, String mnemonic, String operands) {
        this.number = number;
        this.mnemonic = mnemonic;
        this.operands = operands;
        this.registers = operands.replace("#", "").replace("@", "");
    }

    public int number() {
        return number;
    }

    public String mnemonic() {
        return mnemonic;
    }

    /** The operands as written, a character each: a register field a to d, # a constant, or {@literal @} a label. */
    public String operands() {
        return operands;
    }

    /** The register fields alone, in the order written, which is their order in the word. */
    public String registers() {
        return registers;
    }

    /** The width of the constant or offset: every bit that the registers leave, or 0 if there is none. */
    public int constantBits() {
        return registers.length() == operands.length() ? 0 : 24 - 6 * registers.length();
    }

    /** Whether k can be this instruction's constant or offset. */
    public boolean holds(long k) {
        int bits = constantBits();
        return bits == 0 ? k == 0 : k >= -(1L << (bits - 1)) && k < 1L << (bits - 1);
    }
}
