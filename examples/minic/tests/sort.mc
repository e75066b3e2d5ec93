void sort(int a[], int length) {
    int i = 1;
    while (i < length) {
        int moving = a[i];
        int j = i;
        while (j > 0 && a[j - 1] > moving) {
            a[j] = a[j - 1];
            j = j - 1;
        }
        a[j] = moving;
        i = i + 1;
    }
}

// The last loop goes one step too far.
void main() {
    int a[5];
    int i = 0;
    while (i < 5) { a[i] = (i * 7 + 3) % 5 - 2; i = i + 1; }
    sort(a, 5);
    i = 0;
    while (i <= 5) { print(a[i]); i = i + 1; }
}
