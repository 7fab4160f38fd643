// The interrupt arbiter, for the choices in greeting.json. Its outputs are read just before each rising edge.
module unint (
    input clock, reset,
    input msb_first,   // TODO: when 1, unit i has bit 31 - i of the mask.
    input round_robin, // TODO: when 1, start from the unit after the last one acknowledged.
    input [31:0] lines, mask,
    input enabled, ackint,
    output int_line,
    output [31:0] acks
);
    wire [31:0] candidates = lines & mask;
    wire [31:0] lowest_candidate = candidates & -candidates;

    assign int_line = enabled && candidates != 0;
    assign acks = int_line && ackint ? lowest_candidate : 0;
endmodule
