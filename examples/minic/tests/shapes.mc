void main() {
    int a[2];
    bool b = 1 + 2 * -3 < 4 - 5 - 6 || !true && false;
    if (b) if (!b) print(1); else a[0] = a[1];
    again: while (b) { main(); goto again; }
    return;
}
