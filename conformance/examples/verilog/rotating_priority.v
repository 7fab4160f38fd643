// Picks one of 32 requests: the lowest, or if it rotates, the first after the last pick that was taken.
module rotating_priority (
    input clock, reset, rotates,
    input [31:0] requests,
    input taken,
    output [31:0] pick
);
    reg [31:0] after_last;
    wire [31:0] favoured = requests & after_last;
    wire [31:0] contenders = favoured != 0 ? favoured : requests;

    assign pick = contenders & -contenders;

    always @(posedge clock)
        if (reset) after_last <= 0;
        else if (rotates && taken) after_last <= ~(pick | (pick - 1));
endmodule
