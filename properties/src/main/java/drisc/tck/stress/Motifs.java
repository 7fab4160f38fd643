package drisc.tck.stress;

import java.util.List;

/** What compiled code is made of, and so what a simulator is likely to optimise. {@link Motif} explains the notation. */
final class Motifs {
    static final List<Motif> SINGLES = Motif.deck("""
            ALU* x y u
            DIV|MOD|DIVI|MODI x y 0
            MULI|DIVI|MODI|MUL|DIV|MOD x power t
            ADDI|SUBI|MULI|ANDI/ORI|DIVI/MODI x -2048 t
            ADD/SUB|MUL|DIV|MOD|ADDI/SUBI|MULI|DIVI|MODI|ANDI|ORI x edge u
            ADDI|SUBI x 1 x
            INC|DEC x
            CLEAR|MOVE x t
            COMPARE* x y
            TEST* x
            IF_EQ0|IF_NE0 flag
            """);

    static final List<Motif> IDIOMS = Motif.deck("""
            SUB x y t; IF_LT0|IF_GE0|IF_GT0|IF_LE0|IF_EQ0/IF_NE0 t
            ADD|ADDI|SUBI|MUL/MULI|AND/ANDI|MOD/MODI x y t; TEST t
            SUB x y t; IF_LT|IF_GE|IF_GT/IF_LE x y
            INC|DEC x; IF_LT|IF_GT|IF_EQ/IF_NE|IF_LT0/IF_GE0|IF_GT0/IF_LE0 x y
            IF_LT0 x; NOP; INC x; IF_LT0 x
            IF_GT0 x; NOP; DEC/INC x; IF_GT0/IF_LE0 x
            MUL x y t; MOD|DIV|ADD t z t
            MULI x y t; MODI|DIVI|MULI/ADDI t y t
            MUL|MULI x y t; ADD/ADDI t z t; MOD/MODI t z t
            DIV x y t; MOD x y u
            MOD x y t; DIV x y u
            DIVI x y|power t; MULI|MODI t y t
            DIVI x y t; MODI x y u
            DIV x y t; MUL t y t; SUB x t t
            MOVE y t; DIV/MOD x t t; DIV/MOD x t u
            MOVE x t; DIV t y t; MOD t y u
            ADD x y t; DIVI t 2 t
            ADDI|SUBI x edge t; ADDI/SUBI t edge t
            CLEAR t; ADDI|ORI|ADD/INC t y t
            ADDI 0 y t; ALU|DIV/MOD|COMPARE x t u
            MOVE x t; ALU|COMPARE|TEST t y t
            MOVE x t; MOVE y x; MOVE t y
            IF_EQ0 y; DIV|MOD x y t
            IF_LT x y; IF_LT|IF_GE/IF_EQ y x
            IF_LT/IF_GT x y; IF_EQ|COMPARE x y
            IF_GE0 x; SUB 0 x t
            SUB 0 x t; ADD/DIV/MUL t y t
            """);

    static final List<Motif> PAIRS = Motif.deck("""
            WRITER x y t; ANY t y|z t/t/u
            WRITER x y t; ANY z|t t t/t/u
            ANY x y t; ANY x y u
            ANY x y t; ANY y x u
            WRITER x y x/y; ANY x y u
            ADDI 0 y t; MULI t y t; MUL t t t; ANY t z u
            ALU x y t; WRITER t z t; ANY t y t/u
            """);

    /** The first instruction tells something about a register, which the second could use. */
    static final List<Motif> FACTS = Motif.deck("""
            CLEAR|WRITER x y t; IF_EQ0/IF_NE0|TEST|ANY t y u
            ADDI 0 y t; ANY t z u
            TEST x; TEST x
            COMPARE|SUB x y t; COMPARE x y
            DIV/MOD x y t; DIV/MOD x y u
            ANY x y t; ANY x y u
            """);

    private static final String ONE_ACCESS = """
            LOAD|LOADI pointer index t|t|0
            STORE|STOREI pointer index count|x/0
            """;

    static final List<Motif> LONE_ACCESSES = Motif.deck(ONE_ACCESS);

    static final List<Motif> ACCESSES = Motif.deck(ONE_ACCESS + """
            LOAD|LOADI|STORE/STOREI bad index t
            LOAD/LOADI pointer index t; DIV|MOD/ADD/MUL x t u
            LOAD/LOADI pointer index t; IF_EQ0/IF_NE0|COMPARE|CLEAR/INC t y t
            LOAD pointer index t; INC/DEC/ADD t y t; STORE pointer index t
            LOADI pointer index t; INC/DEC|ADD/ADDI t y t; STOREI pointer index t
            LOAD pointer index t; INC index; STORE pointer index t; DEC index
            STOREI pointer index count; LOADI pointer index t
            STOREI pointer index count; STORE other 0 x; LOADI pointer index t
            LOADI pointer 0 t; LOADI pointer 1 u
            STOREI pointer 0 count; STOREI pointer 0/1 x
            LOAD/LOADI pointer index t; STORE/STOREI other 0 t|count
            LOADI pointer index t; STOREI other index count; LOADI pointer index u
            LOADI linked index t; LOADI|STOREI t 0 u
            ADD|ADDI pointer index t; LOADI/STOREI t 0 u
            ADDI pointer 2047/1500 t; LOADI|STOREI t 2047/1000 u
            IF_EQ0/IF_NE0 flag; LOADI|STOREI pointer index t
            MOVE x 62; DIV 62 y t; LOADI bad 0 0; MOD/DIV 62 y u
            """);

    static final List<Motif> STREAMS = Motif.deck("""
            LOADI stream 0 t; INC|INC|DEC|ADDI|ADD stream stride stream
            STOREI stream 0 count/0; INC|DEC|ADD/ADDI stream stride stream
            INC|DEC|ADDI stream stride stream; LOADI|STOREI stream 0 t
            LOAD|STORE index stream t; INC|DEC stream
            LOADI stream 0 t; STOREI stream 1|2/3/4 count; INC stream
            LOADI stream 0 t; STOREI stream -1/-2 t/count; DEC stream
            LOADI stream 0 t; STOREI stream stride count; ADDI stream stride stream
            """);

    static final List<Motif> GATES = Motif.deck("""
            MASKINT open|mask
            MASKINT mask; MASKINT open
            EI|DI
            DI; ALU x y t; EI
            EI; NOP/ADD x y t; DI
            ALU x y t EI|DI
            ALU x y t DI; WRITER x y u EI
            NOP/EI/ADD x y t DI EI
            WAITINT unit 0 t u/0
            WAITINT unit 0 t u
            """);

    static final List<Motif> JUMPS = Motif.deck("""
            GOTO 1
            GOTO 2; GOTO 2; GOTO -1
            GOTO_R next
            CALL callee|callee|relay link
            MOVE callee link; CALL link link
            START_PROCESS table/count next; LOADI/STOREI pointer 0 t
            START_PROCESS table next; LOADI pointer 0 t; START_PROCESS 0 next; LOADI pointer 0 u
            """);

    private Motifs() {}
}
