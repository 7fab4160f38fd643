package drisc.tck.kit;

/** A rule's verdict. Only the first is a pass. */
public enum Status {
    PASS,
    FAIL,
    /** It could not be judged, because a rule that it leans on fails. */
    BLOCKED,
    /** It needs a port, a feature, an instruction or an observation that the simulator does not offer. */
    NOT_CHECKED
}
