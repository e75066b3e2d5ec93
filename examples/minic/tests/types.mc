int twice(int n) {
    bool n;
    if (n) return;
    return n > 1;
}

void twice() { return 1; }

int main() {
    int a[0];
    { int inner = true; }
    inner = missing(a) + 1;
    a = 1;
    a[true] = twice(1, 2) + twice(a);
    int n = n[0];
    n[0] = -false;
    print(a == a);
    here: here: goto there;
}
