package drisc.tck.drivers;

import java.util.Optional;

/** What a driver gives to a caller who knows some right replies already. */
public sealed interface Reply {
    /** It was not read, since it is the same as a known one. */
    record Known(Fingerprint fingerprint) implements Reply {}

    record Fresh(Outcome outcome, Optional<Fingerprint> fingerprint) implements Reply {}
}
