def check(i: int) -> int:
    if i % 3 == 0:
        raise ValueError("a multiple of three")
    return i % 10


def main(n: int) -> None:
    total = 0
    for i in range(n):
        try:
            total += check(i)
        except ValueError:
            total += 100
    print(total)


main(int(input()))
