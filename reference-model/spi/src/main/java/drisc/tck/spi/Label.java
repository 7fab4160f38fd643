package drisc.tck.spi;

/** The microinstructions, and the two labels at which the microprograms end. */
public enum Label {
    TRATT_INT,
    INT1,
    INT2,
    WAIT0,
    WAIT1,
    WAIT2,
    WAIT3,
    CH0,
    TRATT_ECC
}
