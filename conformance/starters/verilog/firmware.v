// The microprogram, one microinstruction a clock (docs/spec.md, "Firmware, clock by clock").
`include "codes.vh"

module firmware (
    input clock, reset,
    input [227:0] first_state,
    input msb_first, input [4:0] unit, input [5:0] a, b, // for WAITINT only
    input int_line, rdyin, input [2:0] esito, input [31:0] datain,
    output reset_int, ackint, reset_rdyin, ackin,        // read just before each rising edge
    output reg [3:0] label,                              // the state is read just after it
    output reg [31:0] ic, n, mask, r60, r61, r62, r63
);
    assign reset_int = label == `TRATT_INT;
    assign ackint = label == `TRATT_INT;
    assign reset_rdyin = 0; // TODO
    assign ackin = 0;       // TODO

    always @(posedge clock)
        if (reset) {label, ic, n, mask, r60, r61, r62, r63} <= first_state;
        else case (label)
            `TRATT_INT: label <= `INT1;
            // TODO: int1 and int2; then add "firmware" to the ports in greeting.json.
            // TODO: wait0 to wait3; then add "waitint" to its features.
        endcase
endmodule
