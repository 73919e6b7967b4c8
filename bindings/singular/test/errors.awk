function fail(reason) { print reason; failed = 1 }
/^expect / { if (expected != "") fail("no error: " expected); expected = substr($0, 8); next }
/^ *\? (error occurred|leaving|last reserved|wrong type decl|expected .*-expression)/ { next }
/^ *\? / {
    if (expected == "" || !index($0, expected)) fail("unexpected: " $0)
    expected = ""
}
/^\/\/ \*\*/ { fail("warning: " $0) }
/^reached the end$/ { ended = 1 }
END { if (expected != "") fail("no error: " expected); exit failed || !ended }
