Tree = tuple["Tree", int, "Tree"] | None


def grow(label: int, depth: int) -> Tree:
    if depth == 0:
        return None
    return grow(2 * label, depth - 1), label, grow(2 * label + 1, depth - 1)


def total(tree: Tree) -> int:
    if tree is None:
        return 0
    left, label, right = tree
    return total(left) + label + total(right)


def main(count: int) -> None:
    old, result = grow(1, 16), 0
    for depth in range(16, 3, -4):
        for label in range(count, 0, -1):
            result += total(grow(label, depth))
        count *= 16
    print(result + total(old))


main(int(input()))
