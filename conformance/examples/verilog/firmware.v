// The microprograms of the firmware phase and of WAITINT, one microinstruction a clock.
`include "codes.vh"

module firmware (
    input clock, reset,
    input [227:0] first_state,
    input msb_first, input [4:0] unit, input [5:0] a, b,
    input int_line, rdyin, input [2:0] esito, input [31:0] datain,
    output reset_int, ackint, reset_rdyin, ackin,
    output reg [3:0] label,
    output reg [31:0] ic, n, mask,
    output [31:0] r60, r61, r62, r63
);
    reg [31:0] rg [60:63];
    reg [31:0] saved, temp;

    wire receives_for_waitint = label == `WAIT2 || label == `WAIT3;
    wire receives = label == `INT1 || label == `INT2 || receives_for_waitint;
    wire transfer_fails = reset_rdyin && esito != 0;

    assign {r60, r61, r62, r63} = {rg[60], rg[61], rg[62], rg[63]};
    assign ackint = label == `TRATT_INT || (label == `WAIT1 && int_line);
    assign reset_int = ackint;
    assign reset_rdyin = receives && rdyin;
    assign ackin = reset_rdyin && !transfer_fails;

    always @(posedge clock)
        if (reset) begin
            {label, ic, n, mask, rg[60], rg[61], rg[62], rg[63]} <= first_state;
        end else if (transfer_fails) begin
            n[2:0] <= esito;
            if (receives_for_waitint) mask <= saved;
            label <= `TRATT_ECC;
        end else case (label)
            `TRATT_INT: label <= `INT1;
            `INT1: if (rdyin) begin
                rg[61] <= datain;
                label <= `INT2;
            end
            `INT2: if (rdyin) begin
                rg[62] <= datain;
                rg[63] <= ic;
                ic <= rg[60];
                label <= `CH0;
            end
            `WAIT0: begin
                saved <= mask;
                mask <= msb_first ? 32'h8000_0000 >> unit : 32'h1 << unit;
                label <= `WAIT1;
            end
            `WAIT1: if (int_line) label <= `WAIT2;
            `WAIT2: if (rdyin) begin
                temp <= datain;
                label <= `WAIT3;
            end
            `WAIT3: if (rdyin) begin
                rg[a] <= temp;
                rg[b] <= datain; // the later assignment wins if a = b
                mask <= saved;
                ic <= ic + 1;
                label <= `CH0;
            end
            default: ;
        endcase
endmodule
