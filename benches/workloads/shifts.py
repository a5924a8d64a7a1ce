from collections.abc import Iterator


def residues(n: int) -> Iterator[int]:
    for i in range(n):
        yield i * i % 7


def main(n: int) -> None:
    total = 0
    for item in residues(n):
        total += item
    print(total)


main(int(input()))
