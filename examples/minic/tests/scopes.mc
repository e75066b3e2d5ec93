int shadow(int x, bool flags[]) {
    {
        int x = x + 1;
        { bool x = flags[0]; print(x); }
        print(x);
    }
    { int y = 7; print(y); }
    return x;
}

void main() {
    bool flags[1];
    print(shadow(10, flags));
}
