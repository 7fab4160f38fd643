package drisc.example;

/** How an instruction ended. Only a completed one is followed by its flags and the interrupt test. */
enum Outcome {
    COMPLETED,
    WAITING,
    FAULTED,
    ENDED
}
