// The interrupt arbiter.
module unint (
    input clock, reset,
    input msb_first, round_robin,
    input [31:0] lines, mask,
    input enabled, ackint,
    output int_line,
    output [31:0] acks
);
    wire [31:0] unmasked, selected;
    wire acknowledges = int_line && ackint;

    genvar unit;
    generate
        for (unit = 0; unit < 32; unit = unit + 1) begin : mask_order
            assign unmasked[unit] = msb_first ? mask[31 - unit] : mask[unit];
        end
    endgenerate

    rotating_priority selection (
        .clock(clock), .reset(reset), .rotates(round_robin),
        .requests(lines & unmasked), .taken(acknowledges), .pick(selected)
    );

    assign int_line = enabled && selected != 0;
    assign acks = acknowledges ? selected : 0;
endmodule
