#!/bin/sh
# Prints what drisc-tools prints, for MOVE, IF<0, GOTO Ra and END. The arguments are the program and its last step.
exec awk -v last="$2" '
function dump(   i) {
    printf "PC:%.0f\n", pc
    for (i = 0; i < 60; i++) printf "%s %.0f%s", (i % 10 ? "" : "R" i "-" (i + 9) "\t"), r[i], (i % 10 == 9 ? "\n" : "")
}
$1 == "start" { pc = $2 }
$1 == "regval" { r[$2] = $3 + 0 }
$1 == "loc" { here = $2 }
$1 ~ /:$/ {
    place[$1] = here; op[here] = $2; operands[here] = $3
    if ($0 !~ /: (MOVE|IF<0|GOTO R|END|ADD R0,R0,R0)/) print "DRisc parser: syntax error"
}
END {
    dump()
    for (step = 0; step <= last; step++) {
        if (op[pc] == "END") { print "Fatal error: exception Interp.EndOfProgram"; exit 2 }
        split(operands[pc], word, ",")
        a = substr(word[1], 2); c = substr(word[2], 2)
        if (op[pc] == "MOVE" && c != 0) r[c] = r[a]
        if (op[pc] == "GOTO") pc = r[a] + 0
        else if (op[pc] == "IF<0" && r[a] < 0) pc = place[word[2] ":"]
        else pc++
        dump()
    }
    print "DRisc parser: syntax error"
}' "$1"
