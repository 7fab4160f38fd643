// Says who uses M in each clock. The bench plays M, and holds a source's request at 1 while its accesses wait.
module arbiter (
    input clock, reset,
    input [1:0] arbitration, input [6:0] wait_bound, // the choices; support/codes.vh names the first one's values
    input cpu_request, input [31:0] unit_requests,
    output cpu_grant, output [31:0] unit_grants      // read just before each rising edge
);
    // TODO: grant one request in each clock (docs/spec.md, "ARB"); then add "arbiter" to the ports in greeting.json.
    assign cpu_grant = 0;
    assign unit_grants = 0;
endmodule
