int sign(int n) {
    int result;
    if (n > 0) result = 1;
    if (n != 0) return result;
}

void main() {
    int never;
    int always;
    if (sign(1) == 1) always = 1; else always = 2;
    print(always + never);
    print(sign(-1) + sign(0));
}
