from collections.abc import Iterator


def residues() -> Iterator[int]:
    i = 0
    while True:
        yield i * i % 7
        i += 1


def main(n: int) -> None:
    source, total = residues(), 0
    for _ in range(n):
        total += next(source)
    print(total)


main(int(input()))
