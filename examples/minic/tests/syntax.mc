int first(int a int b) {
    int c = a + ;
    if (a < b < c) return 1;
    return c
}

stray;

void main() {
    print(1 @ 2);
    print(3);
}
