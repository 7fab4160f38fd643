// Says who uses M in each clock: first which interface, then which unit on the DMA bus.
`include "codes.vh"

module arbiter (
    input clock, reset,
    input [1:0] arbitration, input [6:0] wait_bound,
    input cpu_request, input [31:0] unit_requests,
    output cpu_grant, output [31:0] unit_grants
);
    reg [6:0] cpu_waited;
    wire [31:0] bus_owner;
    wire cpu_has_priority = arbitration == `CPU_FIRST || (arbitration == `VARIABLE && cpu_waited >= wait_bound);

    rotating_priority dma_bus (
        .clock(clock), .reset(reset), .rotates(1'b1),
        .requests(unit_requests), .taken(unit_grants != 0), .pick(bus_owner)
    );

    assign cpu_grant = cpu_request && (cpu_has_priority || unit_requests == 0);
    assign unit_grants = cpu_grant ? 0 : bus_owner;

    always @(posedge clock)
        if (reset || cpu_grant) cpu_waited <= 0;
        else if (cpu_request) cpu_waited <= cpu_waited + 1;
endmodule
