int collatz(int n) {
    int steps = 0;
    while (n != 1) {
        if (n % 2 == 0) n = n / 2; else n = 3 * n + 1;
        steps = steps + 1;
    }
    return steps;
}

// The loop has two ways in.
void tangle(int n) {
    if (n % 2 == 1) goto odd;
    even: n = n - 1;
    odd: print(n);
    n = n - 1;
    if (n > 0) goto even;
}

void main() {
    print(collatz(27));
    tangle(4);
}
