int scale(int n) {
    int factor = 6 * 7;
    int unused = n * n;
    bool debug = factor < 0;
    if (debug) factor = 0;
    while (n > 100) n = n - factor;
    return n * factor;
}

void main() {
    print(scale(150));
    print(9223372036854775807 + 1);
    int zero = 0;
    int dead = 1 / zero;
    print(1);
}
