# Reads what the cases print. Shows each fault with its input, then counts the outcomes.
function close_case(   outcome) {
    if (name == "") return
    if (agree == "0" || (agree == "1" && expected == "refusal")) outcome = "FAULT"
    else if (stopped) outcome = expected == "" ? "Singular too slow" : "too slow"
    else if (crashed || broken) outcome = "FAULT"
    else if (refused) outcome = expected == "answer" ? "FAULT" : "refused"
    else outcome = agree == "1" ? "agreed" : "FAULT"
    if (outcome == "FAULT" || outcome == "too slow") printf "%s: %s", outcome, transcript
    count[outcome]++
    total++
    if (outcome == "agreed") agreed[name " " algorithm " " size]++
}
$1 == "case" {
    close_case()
    name = $3
    size = $4
    expected = algorithm = agree = transcript = ""
    stopped = crashed = broken = refused = 0
}
name == "" { print; stray = 1 }
{ transcript = transcript $0 "\n" }
$1 == "expect" { expected = $2; algorithm = $3 }
$1 == "agree" && agree != "0" { agree = $2 }
$1 == "stopped" { stopped = 1 }
$1 == "crashed" { crashed = 1 }
$1 == "?" && !refused && !broken {
    if ($2 == "idealift:" && $0 !~ /internal fault/) refused = 1
    else broken = 1
}
END {
    close_case()
    for (kind in agreed) printf "%6d agreed: %s\n", agreed[kind], kind | "sort -k3"
    close("sort -k3")
    printf "%d cases", total
    for (outcome in count) printf ", %d %s", count[outcome], outcome
    print ""
    # A run in which many cases time out shows little.
    exit stray || count["FAULT"] > 0 || count["agreed"] < total / 2 || total == 0
}
