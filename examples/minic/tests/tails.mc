// The arguments change places.
int swap(int a, int b, int times) {
    if (times == 0) return 10 * a + b;
    return swap(b, a, times - 1);
}

// Each call starts with `seen` unset, and with an array of its own.
void fresh(int n, int outer[]) {
    int seen;
    int inner[1];
    inner[0] = n;
    print(seen + outer[0]);
    seen = 100;
    if (n > 0) fresh(n - 1, inner); else print(-1);
}

// Not a tail call.
int factorial(int n) {
    if (n == 0) return 1;
    return n * factorial(n - 1);
}

void main() {
    int start[1];
    print(swap(1, 2, 3));
    fresh(2, start);
    print(factorial(10));
}
