from collections.abc import Iterator


def is_safe(column: int, placed: list[int]) -> bool:
    for distance, other in enumerate(placed, 1):
        if other == column or abs(other - column) == distance:
            return False
    return True


def place(n: int, placed: list[int]) -> Iterator[list[int]]:
    if len(placed) == n:
        yield placed
        return
    for column in range(1, n + 1):
        if is_safe(column, placed):
            yield from place(n, [column] + placed)


print(sum(1 for _ in place(int(input()), [])))
