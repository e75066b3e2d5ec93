int sum(int n, int total) {
    if (n == 0) return total;
    return sum(n - 1, total + n);
}

void main() {
    print(sum(100000, 0));
}
