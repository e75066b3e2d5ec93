if iffy <= 12 /* a
comment */ && x[0] // another
é 99999999999999999999 != /* never closed
