bool noisy(int id, bool value) {
    print(id);
    return value;
}

void main() {
    if (noisy(1, false) && noisy(2, true) || !noisy(3, false)) print(10); else print(20);
    bool either = noisy(4, true) || noisy(5, true);
    while (either && 1 < 2) either = !either;
    print(either);
}
