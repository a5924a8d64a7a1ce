#include <stdio.h>

int main(void) {
    long n, hash = 0;
    if (scanf("%ld", &n) != 1) return 1;
    for (long i = 0; i < n; i++) hash = (hash * 31 + i) % 1000003;
    printf("%ld\n", hash);
}
